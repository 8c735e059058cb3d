#include "ui/figures/drawing/polygon_drawing.h"

#include <fmt/format.h>

#include "core/kinematics/rails.h"
#include "core/model/text.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

using Piece = PolygonArrow::Part;

constexpr double least_width_for_key = 400;
constexpr double row_height = 16;
/// Only so many arrows and images are searched for others that lie on them. Later ones get no label anyway.
constexpr Index most_compared = 1000;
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
    const std::array<Text, 6> names{Text::tr("absolute"),   Text::tr("relative"), Text::tr("normal"),
                                    Text::tr("tangential"), Text::tr("slip"),     Text::tr("Coriolis")};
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
void draw_images(Sheet& sheet, const Scene& scene, const Polygon& polygon) {
    constexpr Index most_names = 4;
    std::vector<std::pair<Vec2, std::vector<std::string>>> spots{{sheet.at({0, 0}), {}}};
    Vec2 middle;
    for (const PolygonImage& image : polygon.images) {
        const Vec2 pixel = sheet.at(image.at);
        if (!is_finite(pixel) || only_marks_a_rail(*scene.linkage, image.point)) {
            continue;
        }
        const auto is_here = [&](const auto& known) { return distance(known.first, pixel) < 1; };
        auto spot = spots.size() < most_compared ? std::ranges::find_if(spots, is_here) : spots.end();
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
        sheet.labels.add({text, spot.first, sheet.theme.ink, spot.first - middle, 5, 3, 12, true});
    }
}

/// Whether two arrows lie on each other, as a steady crank's normal part does on its whole.
bool coincide(const Sheet& sheet, const PolygonArrow& a, const PolygonArrow& b) {
    return (distance(a.from, b.from) + distance(a.to(), b.to())) * sheet.view.scale < 1e-3;
}

/// Returns the symbols of those that are zero, which cannot be drawn.
std::vector<std::string> draw_arrows(Sheet& sheet, const Scene& scene, const Polygon& polygon) {
    const std::optional<Index> lit = scene.lit_link ? scene.lit_link : scene.selected_link();
    const std::span<const PolygonArrow> arrows = polygon.arrows;
    const auto compared = arrows.first(std::min(arrows.size(), most_compared));
    std::vector<std::string> zeros;
    for (Index i = 0; i < arrows.size(); ++i) {
        const PolygonArrow& arrow = arrows[i];
        const auto twin = [&](const PolygonArrow& other) { return coincide(sheet, arrow, other); };
        if (norm(arrow.vector) * sheet.view.scale < sketch_tolerance) {
            zeros.push_back(arrow.symbol);
            continue;
        }
        const Segment pixels{sheet.at(arrow.from), sheet.at(arrow.to())};
        const auto visible = clip(pixels, box_of(sheet.view.rect));
        if (!visible || std::ranges::any_of(compared.first(std::min(i, compared.size())), twin)) {
            continue;
        }
        std::string text = arrow.symbol;
        for (const PolygonArrow& later : compared.subspan(std::min(i + 1, compared.size()))) {
            text += twin(later) ? " = " + later.symbol : "";
        }
        const bool is_lit = lit == arrow.link;
        const QColor color = sheet.theme.link(arrow.link);
        sheet.arrow(pixels[0], pixels[1], stroke_of(arrow.part, color, is_lit ? 1.1 : 0));
        sheet.marks.push_back(
            {.kind = Mark::Kind::Vector, .at = pixels, .radius = 5, .links = {arrow.link, i}});
        const Vec2 outward = mean_of(*visible) - from_qt(sheet.view.rect.center());
        sheet.labels.add({.text = text,
                          .anchor = mean_of(*visible),
                          .color = color,
                          .toward = outward,
                          .gap = 2,
                          .priority = 1,
                          .own = visible});
    }
    return zeros;
}

/// In the lower right corner, clear of the scale bar.
void draw_zeros(Sheet& sheet, const std::vector<std::string>& zeros) {
    constexpr double bar_room = 150;
    if (zeros.empty()) {
        return;
    }
    const std::vector<std::string> lines = wrapped(fmt::format("{} = 0", fmt::join(zeros, ", ")),
                                                   figure_font(11), sheet.view.rect.width() - bar_room);
    Vec2 at = from_qt(sheet.view.rect.bottomRight()) -
              Vec2{8, 13 + row_height * static_cast<double>(lines.size() - 1)};
    for (const std::string& line : lines) {
        sheet.text(at, line, sheet.theme.faint, Qt::AlignRight, 11);
        at.y += row_height;
    }
}

/// Why there is nothing to draw, if so.
std::string why_empty(const Pose& pose, PolygonKind kind) {
    if (pose.kind == PoseKind::Locked) {
        return Text::tr("At a locking position the polygon is unbounded.");
    }
    for (Index point = 0; point < pose.mechanism().points.size(); ++point) {
        const PointState state = pose.point(point);
        if (norm(kind == PolygonKind::Velocity ? state.first : state.second) > 0) {
            return "";
        }
    }
    const auto driven = [](const Driver& driver) { return driver.speed != 0 || !driver.law.empty(); };
    if (!pose.source().is_free() && std::ranges::none_of(pose.mechanism().drivers, driven)) {
        return Text::tr("Nothing moves. Give the driver a speed.");
    }
    return kind == PolygonKind::Velocity ? Text::tr("Every point is at rest at this position.")
                                         : Text::tr("No point accelerates at this position.");
}

}  // namespace

PolygonFigure PolygonFigure::whole(const Pose& pose, PolygonKind kind) {
    return {kind, polygon_by_hand(pose, kind)};
}

void PolygonFigure::keep_steps(std::span<const PolygonStep> steps) {
    std::vector<PolygonArrow> arrows;
    std::vector<bool> found(polygon.images.size());
    for (const PolygonStep& step : steps) {
        for (const Index arrow : step.arrows) {
            arrows.push_back(polygon.arrows[arrow]);
        }
        for (const Index image : step.images) {
            found[image] = true;
        }
        // Lines stay until the step after they have met.
        std::erase_if(loci, [&](const PolygonLocus& locus) {
            return found[locus.image] && std::ranges::count(step.images, locus.image) == 0;
        });
        if (step.locus) {
            loci.push_back(*step.locus);
        }
    }
    polygon.arrows = std::move(arrows);
    polygon.plates.clear();
    for (Index image = 0; image < found.size(); ++image) {
        polygon.images[image].at = found[image] ? polygon.images[image].at : Vec2{undefined, undefined};
    }
}

Box PolygonFigure::bounds() const {
    Box box;
    box.include({});
    for (const PolygonArrow& arrow : polygon.arrows) {
        box.include(arrow.from);
        box.include(arrow.to());
    }
    return box;
}

Viewport polygon_viewport(const QRectF& rect, const Box& box) {
    const QRectF room =
        rect.adjusted(8, rect.width() < least_width_for_key ? 0 : row_height, -8, -row_height);
    Viewport view =
        Viewport::fitting(room, box, std::clamp(0.09 * std::min(rect.width(), rect.height()), 22.0, 44.0));
    view.center = view.world(from_qt(rect.center()));
    view.rect = rect;
    return view;
}

void draw_polygon(Sheet& sheet, const Scene& scene, const PolygonFigure& figure) {
    const Theme& theme = sheet.theme;
    const Polygon& polygon = figure.polygon;
    if (const std::string why = why_empty(scene.pose(), figure.kind); !why.empty()) {
        Vec2 at = from_qt(sheet.view.rect.center());
        for (const std::string& line : wrapped(why, figure_font(), sheet.view.rect.width() - 24)) {
            at.y += sheet.text(at, line, theme.faint, Qt::AlignHCenter).height();
        }
        return;
    }
    for (const auto& plate : polygon.plates) {
        const QColor color = theme.link(plate.first);
        sheet.wash(convex_hull(sheet.at(plate.second)), pen(theme.tint(color, 0.3), 0.7),
                   translucent(color, 0.11));
    }
    for (const PolygonLocus& locus : figure.loci) {
        sheet.endless_line(locus.line, pen(theme.link(locus.link), 1, Qt::DashLine));
    }
    draw_zeros(sheet, draw_arrows(sheet, scene, polygon));
    draw_images(sheet, scene, polygon);
    if (sheet.view.rect.width() >= least_width_for_key) {
        draw_key(sheet, polygon);
    }
    if (!std::ranges::all_of(polygon.arrows,
                             [&](const PolygonArrow& arrow) { return sheet.shows(sheet.at(arrow.to())); })) {
        sheet.text(from_qt(sheet.view.rect.bottomRight()) - Vec2{8, 13 + row_height},
                   Text::tr("runs beyond the view here"), theme.warning, Qt::AlignRight, 11);
    }
    sheet.scale_bar(sheet.view.scale, dimension_of(figure.kind), scene.units());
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
