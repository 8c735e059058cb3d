#include "ui/figures/drawing/working_drawing.h"

#include <numeric>

#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/sheet.h"
#include "ui/figures/drawing/typeface.h"

namespace centrode {
namespace {

using Kind = WorkingLine::Kind;

constexpr double margin = 10;
constexpr double tag_width = 30;
constexpr double leading = 19;
constexpr double cell_gap = 12;
constexpr double least_grid_scale = 0.8;

QFont cell_font() {
    return figure_font(11);
}

std::vector<double> column_widths(const WorkingGrid& grid) {
    const double gap = grid.kind == WorkingGrid::Kind::Table ? 2 * cell_gap : cell_gap;
    std::vector<double> widths(grid.rows.front().size());
    for (const std::vector<std::string>& row : grid.rows) {
        for (Index column = 0; column < row.size(); ++column) {
            widths[column] = std::max(widths[column], formula_size(row[column], cell_font()).width() + gap);
        }
    }
    return widths;
}

QSizeF size_of(const WorkingGrid& grid) {
    const std::vector<double> widths = column_widths(grid);
    return {std::accumulate(widths.begin(), widths.end(), 0.0),
            leading * static_cast<double>(grid.rows.size())};
}

QSizeF size_of(const std::vector<WorkingGrid>& grids) {
    QSizeF size(0, 0);
    for (const WorkingGrid& grid : grids) {
        const QSizeF own = size_of(grid);
        size = {size.width() + own.width() + cell_gap / 2, std::max(size.height(), own.height())};
    }
    return size;
}

void draw_brackets(QPainter& painter, const QRectF& area) {
    for (const auto& [x, inward] : {std::pair{area.left(), 4.0}, std::pair{area.right(), -4.0}}) {
        painter.drawPolyline(QPolygonF(
            {{x + inward, area.top()}, {x, area.top()}, {x, area.bottom()}, {x + inward, area.bottom()}}));
    }
}

void draw_grid(QPainter& painter, const Theme& theme, const QRectF& area, const WorkingGrid& grid) {
    const bool is_table = grid.kind == WorkingGrid::Kind::Table;
    const std::vector<double> widths = column_widths(grid);
    painter.setPen(pen(is_table ? theme.faint : theme.ink, 0.8));
    if (is_table) {
        painter.drawLine(
            QLineF(area.left(), area.top() + leading, area.right() - cell_gap, area.top() + leading));
    } else if (grid.kind == WorkingGrid::Kind::Matrix) {
        draw_brackets(painter, area);
    }
    QPointF corner(area.left(), area.top() + leading / 2);
    for (const std::vector<std::string>& row : grid.rows) {
        corner.setX(area.left());
        for (Index column = 0; column < row.size(); ++column) {
            const bool is_faint = is_table ? &row == &grid.rows.front() : row[column] == "0";
            painter.setPen(is_faint ? theme.faint : theme.ink);
            draw_formula(painter, corner + QPointF(is_table ? 0 : widths[column] / 2, 0), row[column],
                         cell_font(), Qt::AlignVCenter | (is_table ? Qt::AlignLeft : Qt::AlignHCenter));
            corner.rx() += widths[column];
        }
        corner.ry() += leading;
    }
}

double draw_grids(QPainter* painter, const Theme& theme, const QRectF& column,
                  const std::vector<WorkingGrid>& grids, bool can_scroll) {
    constexpr double space = 5;
    const QSizeF size = size_of(grids);
    const double scale = std::clamp(column.width() / size.width(), can_scroll ? least_grid_scale : 0.0, 1.0);
    if (painter != nullptr) {
        painter->save();
        painter->translate(column.left() + std::clamp(column.width() - scale * size.width(), 0.0, tag_width),
                           column.top() + space);
        painter->scale(scale, scale);
        double left = 0;
        for (const WorkingGrid& grid : grids) {
            const QSizeF own = size_of(grid);
            draw_grid(*painter, theme, {QPointF(left, (size.height() - own.height()) / 2), own}, grid);
            left += own.width() + cell_gap / 2;
        }
        painter->restore();
    }
    return scale * size.height() + 2 * space;
}

double draw_prose(QPainter* painter, const Theme& theme, const QRectF& column, const WorkingLine& line) {
    const bool is_heading = line.kind == Kind::Heading;
    const bool is_major = is_heading && !line.is_minor;
    const QFont font = figure_font(is_major ? 14 : 12, is_heading);
    double height = is_major ? 12 : 4;
    for (const std::string& text : wrapped(line.text(), font, column.width())) {
        if (painter != nullptr) {
            painter->setPen(is_heading ? theme.ink : theme.faint);
            draw_formula(*painter, column.topLeft() + QPointF(0, height + leading / 2), text, font);
        }
        height += leading;
    }
    return height;
}

double draw_equation(QPainter* painter, const Theme& theme, const QRectF& column, const WorkingLine& line) {
    constexpr double blank = 4;
    const std::vector<std::string>& pieces = line.pieces;
    const auto starts_side = [](const std::string& piece) { return piece.starts_with("= "); };
    const bool is_list = std::ranges::none_of(pieces, starts_side);
    const auto is_answer = [&](Index i) {
        return line.is_answer && (is_list || i == 0 || i + 1 == pieces.size());
    };
    std::vector<double> widths;
    for (Index i = 0; i < pieces.size(); ++i) {
        widths.push_back(formula_size(pieces[i], figure_font(12, is_answer(i))).width() +
                         (is_list ? 3 : 1) * blank);
    }
    // A side of the equation that does not fit starts a line, unless it is the first.
    const auto width_kept_together = [&](Index first) {
        double width = widths[first];
        for (Index i = first + 1;
             first > 1 && starts_side(pieces[first]) && i < pieces.size() && !starts_side(pieces[i]); ++i) {
            width += widths[i];
        }
        return width;
    };

    const double left = column.left() + tag_width;
    QPointF at(left, column.top() + 1 + leading / 2);
    if (painter != nullptr) {
        painter->setPen(theme.faint);
        draw_formula(*painter, {column.left(), at.y()}, line.tag, figure_font(11));
    }
    for (Index i = 0; i < pieces.size(); ++i) {
        if (i > 0 && at.x() + width_kept_together(i) > column.right() + blank) {
            at = {left + (is_list ? 0 : 16), at.y() + leading};
        }
        if (painter != nullptr) {
            painter->setPen(is_answer(i) ? theme.accent : theme.ink);
            const QFont font = figure_font(12, is_answer(i));
            draw_formula(*painter, at, elided(pieces[i], font, column.right() + margin - at.x()), font);
        }
        at.rx() += widths[i];
    }
    return at.y() + leading / 2 - column.top();
}

}  // namespace

double draw_working_line(QPainter* painter, const Theme& theme, const QRectF& column, const WorkingLine& line,
                         bool can_scroll) {
    if (!line.grids.empty()) {
        return draw_grids(painter, theme, column, line.grids, can_scroll);
    }
    const bool is_prose = line.kind == Kind::Heading || line.kind == Kind::Note;
    return is_prose ? draw_prose(painter, theme, column, line) : draw_equation(painter, theme, column, line);
}

double draw_working(QPainter* painter, const Theme& theme, const QRectF& column,
                    const std::vector<WorkingLine>& lines, bool can_scroll) {
    const QRectF visible =
        painter != nullptr && painter->hasClipping() ? painter->clipBoundingRect() : QRectF();
    QRectF rest = column.adjusted(margin, 0, -margin, 0);
    for (const WorkingLine& line : lines) {
        if (!visible.isNull() && rest.top() > visible.bottom()) {
            break;
        }
        const double height = draw_working_line(nullptr, theme, rest, line, can_scroll);
        if (painter != nullptr && (visible.isNull() || rest.top() + height > visible.top())) {
            draw_working_line(painter, theme, rest, line, can_scroll);
        }
        rest.translate(0, height);
    }
    return rest.top() + margin - column.top();
}

double least_working_width(const std::vector<WorkingLine>& lines) {
    double widest = 0;
    for (const WorkingLine& line : lines) {
        widest = std::max(widest, least_grid_scale * size_of(line.grids).width());
    }
    return widest + 2 * margin;
}

}  // namespace centrode
