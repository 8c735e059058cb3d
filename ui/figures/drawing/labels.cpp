#include "ui/figures/drawing/labels.h"

#include "ui/figures/drawing/formula.h"

namespace centrode {
namespace {

constexpr Index most_labels = 250;  // More could not be read, and would be slow to place.

constexpr Index most_obstacles = 1200;  // Among more, no place is free anyway.

// A label is offered places beside its line, if it has one, and then in rings round its anchor.
constexpr std::array shares{0.5, 0.36, 0.64, 0.22, 0.78, 0.88};
constexpr std::array turns{0, 1, -1, 2, -2, 6, 3, -3, 4, -4, 5, -5};  // In steps of 30°.
constexpr Index offers_beside = 2 * shares.size();
constexpr double ring_step = 11;

/// Farther than this from what it names, a label has a leader.
constexpr double near_enough = 9;

/// What a label's last place is worth over a new one.
constexpr double loyalty = 1.1;

Index offer_count(const Label& label) {
    const Index rings = label.own ? 8 : 5;
    return offers_beside + turns.size() * (label.priority < 0 ? 2 : rings);
}

Vec2 nearest_in(const QRectF& rect, Vec2 to) {
    return {std::clamp(to.x, rect.left(), rect.right()), std::clamp(to.y, rect.top(), rect.bottom())};
}

/// They miss each other where x, y or the line's normal parts them.
bool crosses(const Segment& line, const QRectF& rect) {
    const Vec2 half{rect.width() / 2, rect.height() / 2};
    const Vec2 reach = (line[1] - line[0]) / 2;
    const Vec2 apart = line[0] + reach - from_qt(rect.center());
    return std::abs(apart.x) < std::abs(reach.x) + half.x && std::abs(apart.y) < std::abs(reach.y) + half.y &&
           std::abs(cross(reach, apart)) < half.x * std::abs(reach.y) + half.y * std::abs(reach.x);
}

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
    double cost = 0;
    for (Index i = 0; i < lines_.size() && cost < enough; ++i) {
        cost += crosses(lines_[i], rect) ? 1.5 : 0;
    }
    for (const Segment& leader : leaders_) {
        cost += crosses(leader, rect) ? 3 : 0;
    }
    return cost;
}

double Labels::crowding(const QRectF& rect) const {
    return area_cost(rect) + line_cost(rect);
}

bool Labels::is_misread(const QRectF& rect, const Segment& own) const {
    const Vec2 center = from_qt(rect.center());
    const Vec2 foot = nearest_on_segment(own, center);
    const double to_own = distance(foot, center);
    const auto nearer = [&](const Segment& line) {
        return distance(nearest_on_segment(line, center), center) < to_own - 0.01;
    };
    return distance(nearest_in(rect, foot), foot) > near_enough || std::ranges::any_of(lines_, nearer);
}

bool Labels::is_by_another_dot(const QRectF& rect, Vec2 own) const {
    const auto apart = [&](Vec2 dot) { return distance(nearest_in(rect, dot), dot); };
    return std::ranges::any_of(dots_, [&](Vec2 dot) { return apart(dot) < apart(own) - 1; });
}

double Labels::leader_cost(const Segment& leader) const {
    const auto in_the_way = [&](const QRectF& area) {
        return !area.contains(to_qt(leader[0])) && crosses(leader, area);
    };
    const bool too_short_to_see = distance(leader[0], leader[1]) < 7;
    return (too_short_to_see ? 3 : 0.4) + 3 * static_cast<double>(std::ranges::count_if(areas_, in_the_way));
}

Labels::Offer Labels::offer(const Label& label, Index number) {
    if (number < offers_beside) {
        if (!label.own) {
            return {.cost = infinity};
        }
        const Vec2 span = label.own->back() - label.own->front();
        const Vec2 side = dot(perp(span), label.toward) < 0 ? -perp(span) : perp(span);
        return {label.own->front() + shares[number / 2] * span, unit(number % 2 == 0 ? side : -side),
                label.gap, 0.07 * static_cast<double>(number) + (label.beside ? 0 : 0.5)};
    }
    const Index ring = (number - offers_beside) / turns.size();
    const int turn = turns[(number - offers_beside) % turns.size()];
    return {label.anchor, rotate(unit(label.toward), direction(turn * pi / 6)),
            label.gap + ring_step * static_cast<double>(ring),
            0.12 * std::abs(turn) + (label.own ? 0.45 : 1.3) * static_cast<double>(ring) +
                (label.own && label.beside ? 0.7 : 0)};
}

Labels::Place Labels::weigh(const Label& label, const Offer& offer, QSizeF size, const QRectF& bounds,
                            double enough) const {
    const Vec2 half{size.width() / 2, size.height() / 2};
    Vec2 to_center{std::clamp(1.6 * offer.way.x, -1.0, 1.0) * half.x,
                   std::clamp(1.6 * offer.way.y, -1.0, 1.0) * half.y};
    if (label.own && label.beside) {  // Just far enough for its corner to clear the line.
        to_center = (std::abs(offer.way.x) * half.x + std::abs(offer.way.y) * half.y) * offer.way;
    }
    Place place{QRectF({}, size), offer.cost};
    place.rect.moveCenter(to_qt(offer.from + offer.gap * offer.way + to_center));
    place.rect = moved_inside(place.rect, bounds);
    const double hidden = area_cost(place.rect);
    place.crowded = hidden > 0;
    place.cost += hidden;
    place.cost += line_cost(place.rect, enough - place.cost);
    if (label.own && label.beside && place.cost < enough) {
        // Where two arrows lie on one line, the longer is named on the stretch that it has to itself.
        const auto passes = [&](const Segment& line) {
            return distance(nearest_on_segment(line, offer.from), offer.from) < 2;
        };
        place.cost += std::ranges::count_if(lines_, passes) > 1 ? 1.2 : 0;
    }
    const bool misleads = is_by_another_dot(place.rect, label.anchor);
    place.cost += misleads ? 3 : 0;
    if (place.cost < enough &&
        (label.own ? is_misread(place.rect, *label.own) : misleads || offer.gap > label.gap + ring_step)) {
        place.leader = Segment{offer.from, nearest_in(place.rect, offer.from)};
        place.cost += leader_cost(*place.leader);
    }
    return place;
}

Labels::Place Labels::best_place(const Label& label, const QRectF& bounds, LabelMemory& chosen) const {
    const QSizeF size = formula_size(label.text, figure_font(label.size, label.bold)) + QSizeF(3, 1);
    Place best;
    const auto consider = [&](Index number, double bonus) {
        Offer next = offer(label, number);
        next.cost -= bonus;
        if (next.cost >= best.cost) {
            return;
        }
        if (const Place place = weigh(label, next, size, bounds, best.cost); place.cost < best.cost) {
            best = place;
            chosen[label.text] = number;
        }
    };
    if (memory_ != nullptr && memory_->contains(label.text)) {
        consider(memory_->at(label.text), loyalty);
    }
    for (Index number = 0; number < offer_count(label) && best.cost > 0; ++number) {
        consider(number, 0);
    }
    return best;
}

std::vector<PlacedLabel> Labels::draw(QPainter& painter, const Theme& theme, const QRectF& bounds) {
    std::erase_if(labels_, [&](const Label& label) { return !box_of(bounds).contains(label.anchor); });
    std::ranges::stable_sort(labels_, std::greater(), &Label::priority);
    labels_.resize(std::min(labels_.size(), most_labels));
    lines_.resize(std::min(lines_.size(), most_obstacles));
    areas_.resize(std::min(areas_.size(), most_obstacles));
    std::vector<PlacedLabel> placed;
    LabelMemory chosen;
    for (const Label& label : labels_) {
        const Place place = best_place(label, bounds, chosen);
        if (place.crowded && label.priority < 0) {
            continue;
        }
        if (line_cost(place.rect, 1) > 0) {
            painter.fillRect(place.rect.toRect(), translucent(theme.paper, 0.75));
        }
        if (place.leader) {
            painter.setPen(QPen(translucent(label.color, 0.8), 0.9));
            painter.drawLine(to_qt(place.leader->front()), to_qt(place.leader->back()));
            leaders_.push_back(*place.leader);
        }
        painter.setPen(label.color);
        draw_formula(painter, place.rect.center(), label.text, figure_font(label.size, label.bold),
                     Qt::AlignCenter);
        areas_.push_back(place.rect);
        placed.push_back({label.text, place.rect, place.leader});
    }
    if (memory_ != nullptr) {
        *memory_ = std::move(chosen);
    }
    labels_.clear();
    return placed;
}

}  // namespace centrode
