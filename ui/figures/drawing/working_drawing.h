#pragma once

#include <QPainter>

#include "core/analysis/working.h"
#include "ui/figures/drawing/theme.h"

namespace centrode {

/// Typesets the working in a column, breaking long equations between their terms. Returns its height.
/// With no painter it only measures; with a clipped one it stops a little below the clip.
double draw_working(QPainter* painter, const Theme& theme, const QRectF& column,
                    const std::vector<WorkingLine>& lines);

}  // namespace centrode
