#pragma once

#include <QStringList>
#include <QWidget>

#include <ostream>

#include "core/io/results.h"
#include "core/model/progress.h"
#include "ui/document/document.h"
#include "ui/figures/pictures/figures.h"
#include "ui/widgets/file_dialogs.h"

namespace centrode {

/// Shows progress and a Cancel button if the work takes long. Then says `done`, or why it failed.
bool run_export(QWidget* parent, Document& document, const std::string& done,
                const std::function<Result<void>(const Progress&)>& work);

/// In the user's style, and so that Excel reads it.
Result<void> save_csv(const std::string& path, const std::function<void(std::ostream&, CsvStyle)>& write);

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

}  // namespace centrode
