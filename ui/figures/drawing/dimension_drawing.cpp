#include "core/editing/dimensions.h"
#include "core/kinematics/rails.h"
#include "core/model/text.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/mechanism_drawing.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr Index most_lengths_of_a_link = 40;

/// A number that hides something is better than one that is not seen.
constexpr double cost_off_the_sheet = 1e4;

void draw_padlock(Sheet& sheet, Vec2 center, const QColor& color) {
    sheet.circle(center - Vec2{0, 2}, 2.5, pen(color, 1.2), Qt::NoBrush);
    sheet.painter.fillRect(QRectF(center.x - 4, center.y - 1.5, 8, 6.5), color);
}

/// One length or angle, placed on the sheet.
struct Callout {
    Part part;
    NamePair points;
    std::string text;
    bool locked = false;
    bool met = true;
    QRectF area;
    Mark::Kind kind = Mark::Kind::Dimension;
};

double miss_of(const Scene& scene, Index link, const NamePair& pair) {
    const double wanted = length_between(scene.mechanism(), scene.mechanism().links[link], pair);
    return std::abs(wanted - distance(scene.point(pair[0]), scene.point(pair[1]))) / scene.linkage->size();
}

/// From the two points to their dimension line, in pixels: out of a plate, and away from the mechanism's
/// middle.
Vec2 usual_offset(const Sheet& sheet, const Scene& scene, Index link, const NamePair& pair) {
    const Link& definition = scene.mechanism().links[link];
    const Vec2 from = sheet.at(scene.point(pair[0]));
    const Vec2 to = sheet.at(scene.point(pair[1]));
    const std::vector<Vec2> outline = scene.outline(link);
    const bool plate = link != ground && convex_hull(outline).size() > 2;
    const Vec2 middle = sheet.at(plate ? mean_of(outline) : scene.mechanism().bounds().center());
    Vec2 side = perp(unit(to - from));
    side = dot(side, (from + to) / 2 - middle) < 0 ? -side : side;
    if (plate || link == ground) {
        return (link == ground ? 42 : 26) * side;
    }
    // Dimensions of one bar stand side by side.
    const auto rank = std::ranges::find(definition.points, pair[1]) - definition.points.begin();
    const double offset = 26 + 20 * static_cast<double>(std::max<std::ptrdiff_t>(rank - 1, 0));
    return (pair[0] == definition.points[0] ? offset : -offset) * side;
}

/// Draws the lines, and finds the place on them where the text hides the least.
Callout draw_lines(Sheet& sheet, const Scene& scene, Index link, const NamePair& pair) {
    const Link& definition = scene.mechanism().links[link];
    Callout callout{
        Part::link(definition.name), pair,
        scene.units().format(length_between(scene.mechanism(), definition, pair), Dimension::Length, 5),
        scene.is_edited && definition.lock_between(pair[0], pair[1]) != nullptr,
        miss_of(scene, link, pair) < sketch_tolerance};
    const Vec2 from = sheet.at(scene.point(pair[0]));
    const Vec2 to = sheet.at(scene.point(pair[1]));
    const Vec2 usual = usual_offset(sheet, scene, link, pair);
    const Vec2 side = unit(usual);

    QRectF area(0, 0, formula_size(callout.text, figure_font()).width() + (callout.locked ? 18 : 6), 16);
    Vec2 offset = usual;
    double least = infinity;
    for (const double farther : {0.0, 18.0, 36.0}) {
        for (const double share : {0.5, 0.36, 0.64, 0.22, 0.78}) {
            area.moveCenter(to_qt(from + share * (to - from) + usual + farther * side));
            const double cost = sheet.labels.crowding(area) + farther / 12 + 2 * std::abs(share - 0.5) +
                                (sheet.view.rect.contains(area) ? 0 : cost_off_the_sheet);
            if (cost < least) {
                least = cost;
                callout.area = area;
                offset = usual + farther * side;
            }
        }
    }
    const QPen stroke = pen(callout.met ? sheet.theme.faint : sheet.theme.warning, 0.7);
    for (const Vec2 end : {from, to}) {
        sheet.line(end + 10 * side, end + offset + 4 * side, stroke);
        sheet.arrow((from + to) / 2 + offset, end + offset, stroke);
    }
    sheet.labels.avoid(callout.area);
    return callout;
}

/// A text beside a place, on the side and at the distance that hide the least.
Callout callout_near(Sheet& sheet, std::string text, Vec2 pixel, Vec2 side) {
    Callout callout{.text = std::move(text)};
    QRectF area(0, 0, formula_size(callout.text, figure_font()).width() + 6, 16);
    double least = infinity;
    for (const double turn : {0.0, 0.6, -0.6, 1.2, -1.2, pi / 2, -pi / 2, pi}) {
        for (const double gap : {4.0, 16.0, 28.0, 44.0}) {
            const Vec2 way = rotate(side, direction(turn));
            area.moveCenter(to_qt(pixel + gap * way + Vec2{way.x * area.width(), way.y * area.height()} / 2));
            const double cost = sheet.labels.crowding(area) + gap / 12 + std::abs(turn) +
                                (sheet.view.rect.contains(area) ? 0 : cost_off_the_sheet);
            if (cost < least) {
                least = cost;
                callout.area = area;
            }
        }
    }
    sheet.labels.avoid(callout.area);
    return callout;
}

/// An arc from the direction of the x axis.
Callout draw_angle(Sheet& sheet, Vec2 center, double radius, double angle, std::string text) {
    const QColor color = sheet.theme.accent;
    sheet.line(center + Vec2{8, 0}, center + Vec2{radius + 14, 0}, pen(color, 0.8, Qt::DashLine));
    if (std::abs(angle) * radius > 10) {
        sheet.curved_arrow(center, radius, 0, angle, pen(color, 1.1));
    }
    const Vec2 middle = on_screen(direction(angle / 2));
    return callout_near(sheet, std::move(text), center + radius * middle, middle);
}

/// At the link's origin, up to its axis.
Callout draw_link_angle(Sheet& sheet, const Scene& scene, Index link) {
    const Link& definition = scene.mechanism().links[link];
    const Vec2 origin = scene.point(definition.points[0]);
    const Vec2 axis = scene.point(definition.points[1]) - origin;
    const double angle = without_noise(
        scene.study != nullptr ? std::fmod(scene.pose().angle(link), full_turn) : angle_of(axis), 1);
    Callout callout = draw_angle(
        sheet, sheet.at(origin), std::clamp(0.45 * norm(axis) * sheet.view.scale, 24.0, 46.0), angle,
        subscript("θ", std::to_string(link + 1)) + " = " + scene.units().format(angle, Dimension::Angle));
    callout.kind = Mark::Kind::Part;
    callout.part = Part::link(definition.name);
    return callout;
}

/// The rail's distance from the crank's pivot, and its angle.
void draw_rail_place(Sheet& sheet, const Scene& scene, const Slide& slide, const RailPlace& place,
                     std::vector<Callout>& callouts) {
    const Vec2 along = on_screen(direction(place.angle));
    const Vec2 pivot = sheet.at(scene.point(place.pivot));
    const Vec2 foot = sheet.at(line_of(scene.mechanism(), slide).nearest(scene.point(place.pivot)));
    const Vec2 slider = sheet.at(scene.point(slide.point));
    // The dimension line stands behind the pivot, as seen from the slider.
    const Vec2 back = dot(slider - foot, along) < 0 ? along : -along;
    const QPen stroke = pen(sheet.theme.faint, 0.7);
    sheet.line(slider, foot + 44 * back, pen(sheet.theme.faint, 0.7, Qt::DashDotLine));
    if (distance(pivot, foot) > 1) {
        sheet.line(pivot + 10 * back, pivot + 44 * back, stroke);
        sheet.arrow(pivot + 40 * back, foot + 40 * back, stroke);
    }
    const auto keep = [&](Callout callout, Mark::Kind kind) {
        callout.kind = kind;
        callout.part = Part::joint(slide.name);
        callouts.push_back(std::move(callout));
    };
    const std::string offset =
        Text::tr("offset {}").with(scene.units().format(place.offset, Dimension::Length, 5));
    sheet.keep_clear(pivot, 26);  // The crank and its arrow are there.
    keep(callout_near(sheet, offset, (pivot + foot) / 2 + 42 * back, back), Mark::Kind::RailOffset);
    keep(draw_angle(sheet, slider, 52, place.angle,
                    "∠ " + scene.units().format(place.angle, Dimension::Angle)),
         Mark::Kind::RailAngle);
}

/// Whether the slider, its block or its pin is the one thing selected.
bool is_in_hand(const Scene& scene, const Slide& slide) {
    const bool is_block = scene.mechanism().link(slide.links[0]).points.size() == 1;
    return scene.selection.size() == 1 &&
           (scene.selected(Part::joint(slide.name)) || scene.selected(Part::point(slide.point)) ||
            (is_block && scene.selected(Part::link(slide.links[0]))));
}

void draw_text(Sheet& sheet, const Callout& callout) {
    const Vec2 middle = from_qt(callout.area.center());
    const double half = callout.area.width() / 2;
    if (!sheet.shows(middle)) {
        return;
    }
    sheet.painter.fillRect(callout.area, sheet.theme.paper);
    sheet.text(middle + Vec2{half - 3, 0}, callout.text, callout.met ? sheet.theme.ink : sheet.theme.warning,
               Qt::AlignRight);
    if (callout.locked) {
        draw_padlock(sheet, middle - Vec2{half - 7, 0},
                     callout.met ? sheet.theme.faint : sheet.theme.warning);
    }
    sheet.marks.push_back({callout.kind,
                           {middle - Vec2{half - 8, 0}, middle + Vec2{half - 8, 0}},
                           8,
                           callout.part,
                           callout.points});
}

}  // namespace

void draw_dimensions(Sheet& sheet, const Scene& scene, bool all) {
    const Mechanism& mechanism = scene.mechanism();
    std::vector<Callout> callouts;
    for (Index link = 0; link < mechanism.links.size(); ++link) {
        const bool wanted =
            all || (scene.selection.size() == 1 && scene.selected(Part::link(mechanism.links[link].name)));
        if (!wanted && scene.problem == nullptr) {
            continue;
        }
        const Index room = callouts.size() + most_lengths_of_a_link;
        for (const NamePair& pair : dimension_pairs(mechanism, link)) {
            if (callouts.size() < room && (wanted || miss_of(scene, link, pair) > sketch_tolerance)) {
                callouts.push_back(draw_lines(sheet, scene, link, pair));
            }
        }
    }
    if (const auto link = scene.selection.size() == 1 ? scene.selected_link() : std::nullopt;
        link && *link != ground && mechanism.links[*link].points.size() > 1) {
        callouts.push_back(draw_link_angle(sheet, scene, *link));
    }
    for (const auto& entry : scene.linkage->slides()) {
        const Slide& slide = *entry.second;
        if (const auto place =
                all || is_in_hand(scene, slide) ? rail_place(mechanism, slide) : std::nullopt) {
            draw_rail_place(sheet, scene, slide, *place, callouts);
        }
    }
    for (const Callout& callout : callouts) {
        draw_text(sheet, callout);  // Last, so that no line runs through a number.
    }
}

}  // namespace centrode
