#include "ui/figures/drawing/working_drawing.h"

#include "ui/figures/drawing/formula.h"

namespace centrode {
namespace {

constexpr double margin = 10;
constexpr double tag_width = 34;
constexpr double leading = 20;

std::vector<std::string> pieces_of(const WorkingLine& line) {
    if (line.kind != WorkingLine::Kind::Note) {
        return line.pieces;
    }
    std::vector<std::string> words;
    for (const QString& word : qt(line.text()).split(' ')) {
        words.push_back(word.toStdString());
    }
    return words;
}

double gap_above(const WorkingLine& line, bool first) {
    const bool parts = line.kind == WorkingLine::Kind::Heading && !first;
    return (parts ? 12 : 0) + (line.kind == WorkingLine::Kind::Note || !line.tag.empty() ? 3 : 0);
}

}  // namespace

double draw_working(QPainter* painter, const Theme& theme, const QRectF& column,
                    const std::vector<WorkingLine>& lines) {
    using Kind = WorkingLine::Kind;
    const QRectF visible =
        painter != nullptr && painter->hasClipping() ? painter->clipBoundingRect() : QRectF();
    const auto put = [&](QPointF at, const std::string& text, const QFont& font, const QColor& color) {
        if (painter != nullptr &&
            (visible.isNull() || (at.y() > visible.top() - leading && at.y() < visible.bottom() + leading))) {
            painter->setPen(color);
            draw_formula(*painter, at, text, font);
        }
    };
    double y = column.top();
    for (const WorkingLine& line : lines) {
        if (!visible.isNull() && y > visible.bottom() + leading) {
            break;
        }
        const bool heading = line.kind == Kind::Heading;
        const bool prose = heading || line.kind == Kind::Note;
        const QFont font = figure_font(line.kind == Kind::Equation || heading ? 13 : 12, heading);
        const std::array colors{theme.ink, theme.faint, theme.ink, theme.accent};
        y += leading + gap_above(line, y == column.top());
        put({column.left() + margin, y}, line.tag, figure_font(12), theme.faint);
        const double left = column.left() + margin + (prose ? 0 : tag_width);
        double x = left;
        for (const std::string& piece : pieces_of(line)) {
            const double width = formula_size(piece, font).width();
            if (x > left && x + width > column.right() - margin) {
                x = left + (prose ? 0 : 14);
                y += leading - 1;
            }
            put({x, y}, piece, font, colors[static_cast<Index>(line.kind)]);
            x += width + 4;
        }
    }
    return y + leading - column.top();
}

}  // namespace centrode
