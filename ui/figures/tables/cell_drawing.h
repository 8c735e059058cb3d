#pragma once

#include <QPainter>

#include "ui/figures/drawing/theme.h"
#include "ui/figures/tables/result_tables.h"

namespace centrode {

/// One cell's text, and a hairline under a heading. A number stands at the right, in digits of one width.
void draw_cell(QPainter& painter, const Theme& theme, const QRectF& cell, const TableRow& row, Index column,
               bool is_number);

}  // namespace centrode
