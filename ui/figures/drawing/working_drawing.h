#pragma once

#include <QPainter>

#include "core/analysis/working.h"
#include "ui/figures/drawing/theme.h"

namespace centrode {

/// Typesets one line in a column, breaking a long equation between its terms. A wide matrix is set smaller;
/// in a view that can scroll, only a little.
/// Returns its height, with the space above it. With no painter it only measures.
double draw_working_line(QPainter* painter, const Theme& theme, const QRectF& column, const WorkingLine& line,
                         bool can_scroll = false);

/// All lines, inside a margin. With a clipped painter it stops a little below the clip.
double draw_working(QPainter* painter, const Theme& theme, const QRectF& column,
                    const std::vector<WorkingLine>& lines, bool can_scroll = false);

/// The width in which its matrices and tables can still be read.
double least_working_width(const std::vector<WorkingLine>& lines);

}  // namespace centrode
