#pragma once

#include <QStringList>
#include <QWidget>

#include <ostream>

#include "core/io/results.h"
#include "core/model/progress.h"
#include "ui/document/document.h"
#include "ui/export/figures.h"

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

/// Shows progress and a Cancel button if the work takes long. Then says `done`, or why it failed.
bool run_export(QWidget* parent, Document& document, const std::string& done,
                const std::function<Result<void>(const Progress&)>& work);

/// Something that can be exported, and the choices that it has.
struct Figure {
    QString name;
    std::function<Picture(const FigureOptions&)> make;
    bool is_mechanism = false;           ///< It can have dimensions and ghosts.
    std::optional<PolygonKind> polygon;  ///< It can have a stated scale.
    std::function<void(std::ostream&, CsvStyle)> write_table;
};

/// The dialog that shows a figure as it will be, and copies or saves it.
void export_figure(QWidget* parent, Document& document, const Figure& figure);

// These ask for their settings first.
void export_report(QWidget* parent, Document& document);
void export_animation(QWidget* parent, Document& document);
void export_parts(QWidget* parent, Document& document);

}  // namespace centrode
