#include "ui/figures/tables/cell_drawing.h"

#include "ui/figures/drawing/formula.h"

namespace centrode {

void draw_cell(QPainter& painter, const Theme& theme, const QRectF& cell, const TableRow& row, Index column,
               bool is_number) {
    QColor color = column == 0 && row.link ? theme.link(*row.link) : theme.ink;
    if (row.is_heading) {
        color = theme.faint;
        painter.fillRect(QRectF(cell.left(), cell.bottom() - 1, cell.width(), 1), theme.grid);
    }
    const QFont font = column == 0 || row.is_heading ? figure_font(row.is_heading ? 11 : 12) : table_font();
    // A long number takes the margins rather than lose its digits.
    const std::string text = elided(row.cells[column], font, cell.width() + (is_number ? 4 : -8));
    painter.setPen(row.warning ? theme.warning : color);
    draw_formula(painter, {is_number ? cell.right() - 8 : cell.left() + 8, cell.center().y()}, text, font,
                 Qt::AlignVCenter | (is_number ? Qt::AlignRight : Qt::AlignLeft));
}

}  // namespace centrode
