#include "core/dynamics/balancing.h"
#include "core/editing/dimensions.h"
#include "core/model/text.h"
#include "ui/drawing/mechanism_drawing.h"

namespace centrode {
namespace {

constexpr double force_length = 52;

QPen stroke_of(const Sheet& sheet, const Scene& scene, const Part& part) {
    return scene.selected(part) ? pen(sheet.theme.accent, 2.6) : pen(sheet.theme.ink, 1.8);
}

/// `along` is in the world.
void draw_force(Sheet& sheet, const Part& part, Vec2 at, Vec2 along, const QPen& stroke,
                const std::string& text) {
    const Vec2 tail = sheet.at(at) + 5 * on_screen(along);
    const Vec2 tip = sheet.at(at) + force_length * on_screen(along);
    sheet.arrow(tail, tip, stroke);
    sheet.labels.add({text, tip, stroke.color(), tip - tail, 3, 1});
    sheet.marks.push_back(
        {.kind = Mark::Kind::ForceTip, .at = {tail + 0.3 * (tip - tail), tip}, .part = part});
}

void draw_damper(Sheet& sheet, Vec2 from, Vec2 to, const QPen& stroke) {
    const Vec2 middle = (from + to) / 2;
    const Vec2 along = unit(to - from);
    const auto place = [&](double x, double y) { return middle + rotate({x, y}, along); };
    sheet.line(from, place(-10, 0), stroke);
    sheet.polyline(std::array{place(10, 6), place(-10, 6), place(-10, -6), place(10, -6)}, stroke);
    sheet.line(place(0, 4), place(0, -4), stroke);
    sheet.line(middle, to, stroke);
}

void draw_spring(Sheet& sheet, const Spring& spring, const AppliedLoad& applied, QPen stroke) {
    const Vec2 from = sheet.at(applied.at[0]);
    const Vec2 to = sheet.at(applied.at[1]);
    stroke.setWidthF(stroke.widthF() - 0.5);
    if (spring.damping == 0) {
        sheet.coil(from, to, stroke);
    } else if (spring.stiffness == 0) {
        draw_damper(sheet, from, to, stroke);
    } else {
        const Vec2 joint = from + 0.62 * (to - from);
        sheet.coil(from, joint, stroke);
        draw_damper(sheet, joint, to, stroke);
    }
    sheet.labels.add({spring.name, (from + to) / 2, stroke.color(), perp(to - from), 9, -1});
    sheet.marks.push_back({.at = {from + 0.2 * (to - from), from + 0.8 * (to - from)},
                           .radius = 7,
                           .part = Part::load(spring.name)});
}

void draw_load(Sheet& sheet, const Scene& scene, const Load& load, const AppliedLoad& applied) {
    const Part part = Part::load(name_of(load));
    QPen stroke = stroke_of(sheet, scene, part);
    if (const auto* spring = std::get_if<Spring>(&load)) {
        draw_spring(sheet, *spring, applied, stroke);
        return;
    }
    if (applied.magnitude == 0 && !scene.selected(part)) {
        stroke.setColor(sheet.theme.tint(sheet.theme.ink, 0.4));
    }
    const double sign = applied.magnitude < 0 ? -1 : 1;
    const std::string text = point_symbol(part.name) + " = " +
                             scene.units().format(std::abs(applied.magnitude), dimension_of(load));
    if (const auto* force = std::get_if<Force>(&load)) {
        if (force->fixed_line) {
            const Line line{applied.at[0], applied.unit[0].force};
            const Vec2 nearest = line.nearest(scene.states[applied.links[0]].origin);
            sheet.line(sheet.at(line.point), sheet.at(nearest), pen(sheet.theme.faint, 1, Qt::DashLine));
        }
        draw_force(sheet, part, applied.at[0], sign * applied.unit[0].force, stroke, text);
        return;
    }
    const Vec2 center = sheet.at(applied.at[0]);
    sheet.curved_arrow(center, 19, pi / 2 - sign * 2, sign * 4, stroke);
    sheet.labels.add({text, center, stroke.color(), {0.5, -1}, 22, 1});
    for (const double side : {-1.0, 1.0}) {
        sheet.marks.push_back(
            {.at = {center + Vec2{18 * side, 0}, center + Vec2{8 * side, -17}}, .radius = 5, .part = part});
    }
}

void draw_hand(Sheet& sheet, const Scene& scene, Index driver) {
    const Constraint& constraint = scene.linkage->driver(driver);
    std::array<Reaction, 1> hand{};
    constraint.react(scene.states, 1, hand);
    std::string text = effort_symbol(*scene.linkage, driver);
    double effort = 0;
    if (scene.study != nullptr) {
        effort = scene.study->forces(scene.position).efforts[driver];
        text += " = " + scene.units().format(std::abs(effort), Dimension::Force);
    }
    const Part part = Part::driver(driver);
    draw_force(sheet, part, constraint.location(scene.states), (effort < 0 ? -1 : 1) * hand[0].along[0].force,
               stroke_of(sheet, scene, part), text);
}

void draw_masses(Sheet& sheet, const Scene& scene, Index link, bool with_center) {
    const Link& definition = scene.mechanism().links[link];
    const LinkState& state = scene.states[link];
    const QColor color = sheet.theme.link(link);
    for (const Lump& lump : definition.lumps) {
        const Vec2 pixel = sheet.at(state.at(place_of(*scene.linkage, link, lump)));
        if (lump.point.empty()) {
            const Index pivot = counterweight_on(*scene.linkage, link).pivot;
            const Vec2 root = sheet.at(scene.point(pivot));
            sheet.line(root + 6 * unit(pixel - root), pixel, pen(color, 3));
        }
        sheet.circle(pixel, 11, pen(color, 1.4), lump.point.empty() ? color : translucent(color, 0.3));
        sheet.keep_clear(pixel, 10);
    }
    const bool selected = scene.selected(Part::link(definition.name));
    const MassProperties mass =
        with_center || selected ? bare_mass_of(*scene.linkage, link) : MassProperties{};
    if (!mass.present() || (definition.points.size() == 1 && mass.center == Vec2{})) {
        return;
    }
    const Vec2 center = sheet.at(state.at(mass.center));
    sheet.mass_center(center, sheet.theme.ink);
    sheet.marks.push_back({.kind = Mark::Kind::MassCenter,
                           .at = {center, center},
                           .radius = 5,
                           .part = Part::link(definition.name)});
}

void draw_padlock(Sheet& sheet, Vec2 center, const QColor& color) {
    sheet.circle(center - Vec2{0, 2}, 2.5, pen(color, 1.2), Qt::NoBrush);
    sheet.painter.fillRect(QRectF(center.x - 4, center.y - 1.5, 8, 6.5), color);
}

void draw_dimension(Sheet& sheet, const Scene& scene, Index link, const NamePair& pair) {
    const Link& definition = scene.mechanism().links[link];
    const Vec2 from = sheet.at(scene.point(pair[0]));
    const Vec2 to = sheet.at(scene.point(pair[1]));
    Vec2 side = perp(unit(to - from));
    const std::vector<Vec2> outline = scene.outline(link);
    const bool plate = link != ground && convex_hull(outline).size() > 2;
    if (dot(side,
            (from + to) / 2 - sheet.at(plate ? mean_of(outline) : scene.mechanism().bounds().center())) < 0) {
        side = -side;
    }
    // Dimensions of one bar stand side by side.
    const auto rank = std::ranges::find(definition.points, pair[1]) - definition.points.begin();
    double offset = link == ground ? 42 : 26;
    if (!plate && link != ground) {
        offset += 20 * static_cast<double>(std::max<std::ptrdiff_t>(rank - 1, 0));
        side = pair[0] == definition.points[0] ? side : -side;
    }
    const double length = length_between(scene.mechanism(), definition, pair);
    const bool locked = definition.lock_between(pair[0], pair[1]) != nullptr;
    const bool met = std::abs(length - distance(scene.point(pair[0]), scene.point(pair[1]))) <
                     1e-6 * scene.linkage->size();
    const QColor color = met ? sheet.theme.faint : sheet.theme.warning;
    const Vec2 middle = (from + to) / 2 + offset * side;
    for (const Vec2 end : {from, to}) {
        sheet.line(end + 10 * side, end + (offset + 4) * side, pen(color, 0.7));
        sheet.arrow(middle, end + offset * side, pen(color, 0.7));
    }
    const std::string text = scene.units().format(length, Dimension::Length, 5);
    const double half = formula_size(text, figure_font()).width() / 2 + (locked ? 9 : 3);
    if (!sheet.shows(middle)) {
        return;
    }
    const QRectF area(middle.x - half, middle.y - 8, 2 * half, 16);
    sheet.painter.fillRect(area, sheet.theme.paper);
    sheet.labels.avoid(area);
    sheet.text(middle + Vec2{half - 3, 0}, text, met ? sheet.theme.ink : color, Qt::AlignRight);
    if (locked) {
        draw_padlock(sheet, middle - Vec2{half - 7, 0}, color);
    }
    sheet.marks.push_back({Mark::Kind::Dimension,
                           {middle - Vec2{half - 8, 0}, middle + Vec2{half - 8, 0}},
                           8,
                           Part::link(definition.name),
                           pair});
}

}  // namespace

void draw_loads(Sheet& sheet, const Scene& scene, bool with_centers) {
    const Mechanism& mechanism = scene.mechanism();
    for (Index link = 1; link < mechanism.links.size(); ++link) {
        draw_masses(sheet, scene, link, with_centers);
    }
    for (Index index = 0; index < mechanism.loads.size(); ++index) {
        const Load& load = mechanism.loads[index];
        draw_load(sheet, scene, load,
                  scene.study != nullptr
                      ? scene.study->forces(scene.position).loads[index]
                      : LoadModel(*scene.linkage, load).apply({scene.states, scene.states}));
    }
    for (Index driver = 0; driver < mechanism.drivers.size(); ++driver) {
        if (mechanism.drivers[driver].hand) {
            draw_hand(sheet, scene, driver);
        }
    }
    if (mechanism.gravity != Vec2{} && with_centers) {
        const Vec2 middle = from_qt(sheet.view.rect.topRight()) + Vec2{-34, 40};
        const Vec2 half = 15 * on_screen(unit(mechanism.gravity));
        sheet.arrow(middle - half, middle + half, pen(sheet.theme.faint, 1.4));
        sheet.labels.add({"g", middle, sheet.theme.faint, {1, 0}, 5});
    }
}

void draw_dimensions(Sheet& sheet, const Scene& scene, bool all) {
    const Mechanism& mechanism = scene.mechanism();
    for (Index link = 0; link < mechanism.links.size(); ++link) {
        const bool alone =
            scene.selection.size() == 1 && scene.selected(Part::link(mechanism.links[link].name));
        for (const NamePair& pair : all || alone || scene.problem != nullptr
                                        ? dimension_pairs(mechanism, link)
                                        : std::vector<NamePair>()) {
            const double miss = length_between(mechanism, mechanism.links[link], pair) -
                                distance(scene.point(pair[0]), scene.point(pair[1]));
            if (all || alone || std::abs(miss) > 1e-6 * scene.linkage->size()) {
                draw_dimension(sheet, scene, link, pair);
            }
        }
    }
}

}  // namespace centrode
