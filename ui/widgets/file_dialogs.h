#pragma once

#include <QStringList>
#include <QWidget>

#include "core/io/results.h"

namespace centrode {

/// Asks for a file to write. Its ending is added from the chosen filter where the user typed none.
/// Empty if the user cancels.
QString ask_save_path(QWidget* parent, const QString& title, const QString& suggested,
                      const QStringList& filters);

/// The folder that the last file dialog ended in.
QString last_folder();
void remember_folder(const QString& file);

/// The separator and decimal mark that the user chose last; at first, those of the locale.
CsvStyle chosen_csv_style();
void remember_csv_style(CsvStyle style);

}  // namespace centrode
