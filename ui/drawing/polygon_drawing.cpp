#include "ui/drawing/polygon_drawing.h"

#include "core/model/text.h"

namespace centrode {
namespace {

using Piece = PolygonArrow::Part;

constexpr double shortest_labelled = 12;
constexpr double longest_point_arrow = 110;

QPen stroke_of(Piece part, const QColor& color, double emphasis) {
    switch (part) {
    case Piece::Absolute:
        return pen(color, 2.4 + emphasis);
    case Piece::Tangential:
        return pen(color, 1.3 + emphasis, Qt::DashLine);
    case Piece::Slip:
        return pen(color, 1.5 + emphasis, Qt::DashDotLine);
    case Piece::Coriolis:
        return pen(color, 1.8 + emphasis, Qt::DotLine);
    default:
        return pen(color, 1 + emphasis);
    }
}

void draw_key(Sheet& sheet, const Polygon& polygon) {
    constexpr std::array names{"absolute", "relative", "normal", "tangential", "slip", "Coriolis"};
    Vec2 at = from_qt(sheet.view.rect.topLeft()) + Vec2{10, 12};
    for (Index i = 0; i < names.size(); ++i) {
        const auto part = static_cast<Piece>(i);
        if (std::ranges::count(polygon.arrows, part, &PolygonArrow::part) > 0) {
            sheet.line(at, at + Vec2{18, 0}, stroke_of(part, sheet.theme.faint, 0));
            at.x = sheet.text(at + Vec2{22, 0}, names[i], sheet.theme.faint, Qt::AlignLeft, 10).right() + 9;
        }
    }
}

/// The images that fall on one spot share a label: "o₂, o₄".
void draw_images(Sheet& sheet, const Polygon& polygon) {
    constexpr Index most_names = 4;
    std::vector<std::pair<Vec2, std::vector<std::string>>> spots{{sheet.at({0, 0}), {}}};
    Vec2 middle;
    for (const PolygonImage& image : polygon.images) {
        const Vec2 pixel = sheet.at(image.at);
        if (!is_finite(pixel)) {
            continue;
        }
        auto spot =
            std::ranges::find_if(spots, [&](const auto& known) { return distance(known.first, pixel) < 1; });
        if (spot == spots.end()) {
            spot = spots.insert(spot, {pixel, {}});
        }
        spot->second.push_back(image.name);
    }
    for (const auto& spot : spots) {
        middle += spot.first / static_cast<double>(spots.size());
    }
    for (const auto& spot : spots) {
        const bool pole = &spot == &spots.front();
        sheet.circle(spot.first, pole ? 4 : 2.5, pen(sheet.theme.ink, 1.2),
                     pole ? sheet.theme.paper : sheet.theme.ink);
        sheet.keep_clear(spot.first, 4);
        std::string text;
        for (Index i = 0; i < std::min(spot.second.size(), most_names); ++i) {
            text += (i > 0 ? ", " : "") + spot.second[i];
        }
        text += spot.second.size() > most_names ? " …" : "";
        sheet.labels.add({text, spot.first, sheet.theme.ink, spot.first - middle, 5, 3, 13, true});
    }
}

/// Whether an arrow would only lie on an earlier one, as a crank's normal part does on its whole.
bool repeats(const Sheet& sheet, const Polygon& polygon, const PolygonArrow& arrow) {
    return std::any_of(polygon.arrows.data(), &arrow, [&](const PolygonArrow& earlier) {
        return distance(sheet.at(earlier.from), sheet.at(arrow.from)) +
                   distance(sheet.at(earlier.to()), sheet.at(arrow.to())) <
               1e-3;
    });
}

/// Short arrows go unlabelled unless they are pointed at, or are the slip or Coriolis part.
void label_arrow(Sheet& sheet, const PolygonArrow& arrow, const Segment& visible, const QColor& color,
                 bool lit, bool repeated) {
    const bool needed = lit || arrow.part == Piece::Coriolis || arrow.part == Piece::Slip;
    if (distance(visible[0], visible[1]) < (needed ? 1 : 2.5) * shortest_labelled) {
        return;
    }
    const int priority = repeated ? -3 : -1;
    const Vec2 side = perp(visible[1] - visible[0]);
    sheet.labels.add(
        {arrow.symbol, mean_of(visible), color, repeated ? -side : side, 3, needed ? 1 : priority});
}

}  // namespace

void draw_polygon(Sheet& sheet, const Scene& scene, PolygonKind kind) {
    const Pose pose = scene.pose();
    const Polygon polygon = make_polygon(pose, kind);
    const Theme& theme = sheet.theme;
    const std::optional<Index> lit = scene.lit_link ? scene.lit_link : scene.selected_link();
    const auto moves = [](const PolygonArrow& arrow) { return norm(arrow.vector) > 0; };
    if (pose.kind == PoseKind::Locked || std::ranges::none_of(polygon.arrows, moves)) {
        const std::string why = pose.kind == PoseKind::Locked
                                    ? "At a locking position the polygon is unbounded."
                                    : "Nothing moves. Give the driver a speed.";
        sheet.text(from_qt(sheet.view.rect.center()), why, theme.faint, Qt::AlignHCenter);
        return;
    }
    for (const auto& plate : polygon.plates) {
        sheet.polygon(convex_hull(sheet.at(plate.second)), pen(theme.tint(theme.link(plate.first), 0.4), 0.7),
                      translucent(theme.link(plate.first), 0.13));
    }
    for (const PolygonArrow& arrow : polygon.arrows) {
        const bool is_lit = lit == arrow.link;
        const QColor color = theme.tint(theme.link(arrow.link), lit && !is_lit ? 0.45 : 1);
        const Segment pixels{sheet.at(arrow.from), sheet.at(arrow.to())};
        const auto visible = clip(pixels, box_of(sheet.view.rect));
        if (!visible) {
            continue;
        }
        const bool repeated = repeats(sheet, polygon, arrow);
        if (!repeated) {
            sheet.arrow(pixels[0], pixels[1], stroke_of(arrow.part, color, is_lit ? 0.9 : 0));
            sheet.marks.push_back(
                {.kind = Mark::Kind::Vector, .at = pixels, .radius = 5, .links = {arrow.link, 0}});
        }
        label_arrow(sheet, arrow, *visible, color, is_lit, repeated);
    }
    draw_images(sheet, polygon);
    draw_key(sheet, polygon);
    if (!std::ranges::all_of(polygon.arrows,
                             [&](const PolygonArrow& arrow) { return sheet.shows(sheet.at(arrow.to())); })) {
        sheet.text(from_qt(sheet.view.rect.bottomRight()) - Vec2{8, 13}, "runs beyond the view here",
                   theme.warning, Qt::AlignRight, 11);
    }
    sheet.scale_bar(sheet.view.scale, dimension_of(kind), scene.units());
}

void draw_point_arrows(Sheet& sheet, const Scene& scene, PolygonKind kind, int scale_row) {
    const Box& box = scene.study->polygon_box(kind);
    const double largest = std::max({-box.x.from, box.x.to, -box.y.from, box.y.to});
    if (!(largest > 0)) {
        return;
    }
    const double scale = longest_point_arrow / largest;
    const bool velocity = kind == PolygonKind::Velocity;
    const QColor color = velocity ? sheet.theme.accent : sheet.theme.warning;
    for (Index point = 0; point < scene.mechanism().points.size(); ++point) {
        const PointState state = scene.pose().point(point);
        const Vec2 vector = scale * on_screen(velocity ? state.first : state.second);
        if (norm(vector) > 2) {
            const Vec2 tail = sheet.at(state.position);
            sheet.arrow(tail, tail + vector, pen(color, 1.7));
            sheet.labels.add({subscript(velocity ? "v" : "a", scene.mechanism().points[point].name),
                              tail + vector, color, vector, 2, -1});
        }
    }
    sheet.scale_bar(scale, dimension_of(kind), scene.units(), scale_row);
}

}  // namespace centrode
