#include "core/dynamics/balancing.h"
#include "core/model/text.h"
#include "ui/figures/drawing/mechanism_drawing.h"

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
    // A dimension's text may cross a line, but not hide a load.
    for (const double share : {0.3, 0.6, 0.85}) {
        sheet.keep_clear(tail + share * (tip - tail), 3);
    }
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

/// Its tube is at its second end, as it is best mounted: rod down.
void draw_strut(Sheet& sheet, const GasStrut& gas, Vec2 from, Vec2 to, const QPen& stroke) {
    const Vec2 along = unit(to - from);
    const Vec2 mouth =
        to - std::min(0.85 * (gas.extended - gas.stroke) * sheet.view.scale, distance(from, to)) * along;
    sheet.line(from, to, pen(stroke.color(), 2.4));
    sheet.rounded_hull(std::array{mouth + 3 * along, to - 11 * along}, 4.5, stroke,
                       sheet.theme.tint(stroke.color(), 0.55));
    sheet.labels.avoid(Segment{from, to});
    draw_pin(sheet, from, stroke.color());
    draw_pin(sheet, to, stroke.color());
}

void draw_torsion_spring(Sheet& sheet, const Scene& scene, const Spring& spring, const AppliedLoad& applied,
                         const QPen& stroke) {
    constexpr int pieces = 72;
    constexpr double outer = 19;
    const Vec2 center = sheet.at(applied.at[0]);
    const double end = angle_of(mean_of(scene.outline(applied.links[0])) - applied.at[0]);
    std::vector<Vec2> spiral;
    for (int i = 0; i <= pieces; ++i) {
        const double share = static_cast<double>(i) / pieces;
        spiral.push_back(center + std::lerp(7.0, outer, share) *
                                      on_screen(direction(end + 3 * full_turn * (share - 1))));
    }
    sheet.polyline(spiral, stroke);
    sheet.keep_clear(center, outer - 3);
    sheet.labels.add({spring.name, center, stroke.color(), -on_screen(direction(end)), outer + 3, -1});
    sheet.marks.push_back({.at = {center, center}, .radius = outer, .part = Part::load(spring.name)});
}

void draw_spring(Sheet& sheet, const Spring& spring, const AppliedLoad& applied, QPen stroke) {
    const Vec2 from = sheet.at(applied.at[0]);
    const Vec2 to = sheet.at(applied.at[1]);
    stroke.setWidthF(stroke.widthF() - 0.5);
    if (spring.kind == SpringKind::Gas) {
        draw_strut(sheet, spring.gas, from, to, stroke);
    } else if (spring.damping == 0) {
        sheet.coil(from, to, stroke);
    } else if (spring.stiffness == 0 && spring.table.empty()) {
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
    if (const Spring* torsion = as_spring(load, SpringKind::Torsion)) {
        draw_torsion_spring(sheet, scene, *torsion, applied, pen(stroke.color(), stroke.widthF() - 0.6));
        return;
    }
    if (const auto* spring = std::get_if<Spring>(&load)) {
        draw_spring(sheet, *spring, applied, stroke);
        return;
    }
    if (applied.magnitude == 0 && !scene.selected(part)) {
        stroke.setColor(sheet.theme.tint(sheet.theme.ink, 0.4));
    }
    const double sign = applied.magnitude < 0 ? -1 : 1;
    const std::string text = point_symbol(part.name) + " = " +
                             scene.units().fitted(std::abs(applied.magnitude), dimension_of(load));
    if (const auto* force = std::get_if<Force>(&load)) {
        if (force->fixed_line) {
            const Line line{applied.at[0], applied.unit[0].force};
            const Vec2 nearest = line.nearest(scene.states[applied.links[0]].origin);
            sheet.line(sheet.at(line.point), sheet.at(nearest), pen(sheet.theme.faint, 1.4));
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
        text += " = " + scene.units().fitted(std::abs(effort), Dimension::Force);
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
    // One that lies off its link must say whose it is.
    const Vec2 world = state.at(mass.center);
    if (distance_to_hull(convex_hull(scene.outline(link)), world) * sheet.view.scale > 2 * link_half_width) {
        sheet.line(sheet.at(mean_of(scene.outline(link))), center, pen(color, 0.8, Qt::DotLine));
        sheet.labels.add({subscript("G", link + 1), center, color});
    }
    sheet.mass_center(center, sheet.theme.ink);
    sheet.marks.push_back({.kind = Mark::Kind::MassCenter,
                           .at = {center, center},
                           .radius = 5,
                           .part = Part::link(definition.name)});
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

}  // namespace centrode
