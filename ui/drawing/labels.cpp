#include "ui/drawing/labels.h"

#include "ui/drawing/formula.h"

namespace centrode {
namespace {

constexpr Index most_labels = 250;  // More could not be read, and would be slow to place.

QRectF moved_inside(QRectF rect, const QRectF& bounds) {
    rect.moveLeft(std::max(bounds.left() + 2, std::min(rect.left(), bounds.right() - rect.width() - 2)));
    rect.moveTop(std::max(bounds.top() + 2, std::min(rect.top(), bounds.bottom() - rect.height() - 2)));
    return rect;
}

}  // namespace

double Labels::area_cost(const QRectF& rect) const {
    double cost = 0;
    for (const QRectF& area : areas_) {
        const double width = std::min(area.right(), rect.right()) - std::max(area.left(), rect.left());
        const double height = std::min(area.bottom(), rect.bottom()) - std::max(area.top(), rect.top());
        cost += std::min(width, height) > 0 ? 8 + width * height / 10 : 0;
    }
    return cost;
}

double Labels::line_cost(const QRectF& rect, double enough) const {
    const Vec2 center = from_qt(rect.center());
    const Vec2 half{rect.width() / 2, rect.height() / 2};
    double cost = 0;
    for (Index i = 0; i < lines_.size() && cost < enough; ++i) {
        // They miss each other where x, y or the line's normal parts them.
        const Vec2 reach = (lines_[i][1] - lines_[i][0]) / 2;
        const Vec2 apart = lines_[i][0] + reach - center;
        const double gap = std::max(
            {std::abs(apart.x) - std::abs(reach.x) - half.x, std::abs(apart.y) - std::abs(reach.y) - half.y,
             std::abs(cross(reach, apart)) - half.x * std::abs(reach.y) - half.y * std::abs(reach.x)});
        cost += gap < 0 ? 1.5 : 0;
    }
    return cost;
}

double Labels::crowding(const QRectF& rect) const {
    return area_cost(rect) + line_cost(rect);
}

Labels::Place Labels::best_place(const Label& label, const QRectF& bounds) const {
    const QSizeF size = formula_size(label.text, figure_font(label.size, label.bold)) + QSizeF(3, 1);
    const int rings = label.priority < 0 ? 2 : 5;
    Place best;
    for (int ring = 0; ring < rings; ++ring) {
        for (const int turn : {0, 1, -1, 2, -2, 6, 3, -3, 4, -4, 5, -5}) {
            Place place{.cost = 0.12 * std::abs(turn) + 1.3 * ring, .far = ring > 1};
            if (place.cost >= best.cost) {
                continue;
            }
            const Vec2 way = rotate(unit(label.toward), direction(turn * pi / 6));
            const Vec2 to_edge{std::clamp(1.6 * way.x, -1.0, 1.0) * size.width() / 2,
                               std::clamp(1.6 * way.y, -1.0, 1.0) * size.height() / 2};
            place.rect.setSize(size);
            place.rect.moveCenter(to_qt(label.anchor + (label.gap + 11 * ring) * way + to_edge));
            place.rect = moved_inside(place.rect, bounds);
            const double hidden = area_cost(place.rect);
            place.crowded = hidden > 0;
            place.cost += hidden;
            place.cost += line_cost(place.rect, best.cost - place.cost);
            best = place.cost < best.cost ? place : best;
        }
    }
    return best;
}

std::vector<QRectF> Labels::draw(QPainter& painter, const Theme& theme, const QRectF& bounds) {
    std::erase_if(labels_, [&](const Label& label) { return !box_of(bounds).contains(label.anchor); });
    std::ranges::stable_sort(labels_, std::greater(), &Label::priority);
    labels_.resize(std::min(labels_.size(), most_labels));
    std::vector<QRectF> placed;
    for (const Label& label : labels_) {
        const Place place = best_place(label, bounds);
        if (place.crowded && label.priority < 0) {
            continue;
        }
        areas_.push_back(place.rect);
        placed.push_back(place.rect);
        if (place.far) {
            const QPointF edge(std::clamp(label.anchor.x, place.rect.left(), place.rect.right()),
                               std::clamp(label.anchor.y, place.rect.top(), place.rect.bottom()));
            painter.setPen(QPen(translucent(label.color, 0.5), 0.7));
            painter.drawLine(to_qt(label.anchor), edge);
        }
        painter.setPen(Qt::NoPen);
        painter.setBrush(translucent(theme.paper, 0.7));
        painter.drawRoundedRect(place.rect, 3, 3);
        painter.setPen(label.color);
        draw_formula(painter, place.rect.center(), label.text, figure_font(label.size, label.bold),
                     Qt::AlignCenter);
    }
    labels_.clear();
    return placed;
}

}  // namespace centrode
