#include "ui/widgets/file_dialogs.h"

#include <QFileDialog>
#include <QLocale>
#include <QSettings>

#include "ui/figures/text.h"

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

}  // namespace centrode
