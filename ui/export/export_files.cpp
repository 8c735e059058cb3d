#include <QFileDialog>
#include <QLocale>
#include <QMessageBox>
#include <QProgressDialog>
#include <QSettings>

#include "ui/drawing/formula.h"
#include "ui/export/export_dialog.h"

namespace centrode {

QString last_folder() {
    return QSettings().value("folder", QDir::currentPath()).toString();
}

void remember_folder(const QString& file) {
    QSettings().setValue("folder", QFileInfo(file).absolutePath());
}

QString ask_save_path(QWidget* parent, const QString& title, const QString& suggested,
                      const QStringList& filters) {
    QFileDialog dialog(parent, title, last_folder());
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto use_ending = [&dialog](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", 1).section(')', 0, 0));
    };
    use_ending(filters.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, use_ending);
    dialog.selectFile(suggested);
    if (dialog.exec() != QDialog::Accepted) {
        return {};
    }
    remember_folder(dialog.selectedFiles().front());
    return dialog.selectedFiles().front();
}

CsvStyle chosen_csv_style() {
    const QByteArray marks = QSettings().value("export/csv").toString().toLatin1();
    if (marks.size() == 2 && marks[0] != marks[1]) {
        return {marks[0], marks[1]};
    }
    return QLocale().decimalPoint() == "," ? CsvStyle{';', ','} : CsvStyle{};
}

void remember_csv_style(CsvStyle style) {
    QSettings().setValue("export/csv", qt({style.separator, style.decimal_mark}));
}

bool run_export(QWidget* parent, Document& document, const std::string& done,
                const std::function<Result<void>(const Progress&)>& work) {
    constexpr int steps = 1000;
    QProgressDialog bar("Exporting…", "Cancel", 0, steps, parent);
    bar.setWindowTitle("Export");
    bar.setWindowModality(Qt::ApplicationModal);  // So that it takes events while the work holds the thread.
    bar.setMinimumDuration(300);
    const Result<void> outcome = work([&bar](double share) {
        bar.setValue(static_cast<int>(share * (steps - 1)));
        return !bar.wasCanceled();
    });
    bar.reset();
    if (outcome) {
        document.announce(done, false);
    } else if (was_cancelled(outcome.error())) {
        document.announce("The export was cancelled. No file was changed.", false);
    } else {
        QMessageBox::warning(parent, "Not exported", formula_html(outcome.error().message));
    }
    return outcome.has_value();
}

}  // namespace centrode
