#pragma once

#include <QWidget>

#include "ui/document/document.h"
#include "ui/export/picture.h"

namespace centrode {

/// Asks for a file to write. Its ending is added from the chosen filter where the user typed none.
/// Empty if the user cancels.
QString ask_save_path(QWidget* parent, const QString& title, const QString& suggested,
                      const QStringList& filters);

/// The folder that the last file dialog ended in.
QString last_folder();
void remember_folder(const QString& file);

/// Asks for a file and saves the figure as it was when asked. With `save_table`, CSV is offered too.
void export_figure(QWidget* parent, Document& document, const QString& name,
                   const std::function<Picture()>& make,
                   const std::function<Result<void>(const std::string& path)>& save_table = {});

}  // namespace centrode
