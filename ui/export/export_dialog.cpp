#include "ui/export/export_dialog.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

#include "core/model/text.h"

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

void export_figure(QWidget* parent, Document& document, const QString& name,
                   const std::function<Picture()>& make,
                   const std::function<Result<void>(const std::string& path)>& save_table) {
    QStringList filters{"PNG picture (*.png)", "SVG drawing (*.svg)", "PDF document (*.pdf)"};
    if (save_table) {
        filters << "CSV table (*.csv)";
    }
    const double position = document.position();
    const std::string path = ask_save_path(parent, "Export", name, filters).toStdString();
    if (path.empty()) {
        return;
    }
    document.set_position(position);  // It may have been playing.
    const Result<void> saved =
        save_table && lower_case(path).ends_with(".csv") ? save_table(path) : save_picture(make(), path);
    if (saved) {
        document.announce("Saved " + path, false);
    } else {
        QMessageBox::warning(parent, "Not exported", formula_html(saved.error().message));
    }
}

}  // namespace centrode
