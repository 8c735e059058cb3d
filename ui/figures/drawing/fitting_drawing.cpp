#include "ui/figures/drawing/fitting_drawing.h"

#include "core/analysis/clashes.h"
#include "core/kinematics/limits.h"
#include "core/model/link_graph.h"
#include "ui/figures/drawing/mechanism_drawing.h"

namespace centrode {
namespace {

constexpr double stop_radius = 48;

/// A block that stands square to the way, which runs into it along `way`.
void draw_buffer(Sheet& sheet, Vec2 face, Vec2 way, const QColor& color, const Mark& mark) {
    const Vec2 side = 7 * perp(way);
    sheet.polygon(std::array{face + side, face + side + 5 * way, face - side + 5 * way, face - side},
                  Qt::NoPen, color);
    sheet.keep_clear(face, 6);
    sheet.marks.push_back(mark);
    sheet.marks.back().at = {face + 3 * way + side / 2, face + 3 * way - side / 2};
}

void draw_stop(Sheet& sheet, const Scene& scene, const EndStop& stop) {
    const Limit limit = limit_of(*scene.linkage, stop);
    const double now = limit.at(scene.states).residual;
    const Part part = Part::stop(stop.name);
    const QColor color = scene.selected(part) ? sheet.theme.accent : sheet.theme.ink;
    const LinkState& link = scene.states[limit.links()[0]];
    const Vec2 hinge = stop.on_turning() ? link.at(hinge_place(scene.mechanism(), stop.links) -
                                                   scene.linkage->bodies()[limit.links()[0]].origin)
                                         : Vec2{};
    const double arm = angle_of(mean_of(scene.outline(limit.links()[0])) - hinge);
    // Where the link is when the stop's value is this, and the way in which that rises.
    const auto place = [&](double value) {
        if (stop.on_turning()) {
            const Vec2 spoke = direction(arm + value - now);
            return Line{sheet.at(hinge) + stop_radius * on_screen(spoke), on_screen(perp(spoke))};
        }
        const Vec2 along = limit.way.slip(scene.states).along;
        return Line{sheet.at(link.at(limit.way.point.local) + (value - now) * along), on_screen(along)};
    };
    constexpr Index pieces = 40;
    std::vector<Vec2> way;
    for (Index i = 0; i <= pieces && stop.on_turning(); ++i) {
        way.push_back(place(position_at_step(stop.range, i, pieces)).point);
    }
    sheet.polyline(way, pen(color, 0.9, Qt::DashLine));
    const bool has_block =
        !stop.on_turning() &&
        holds_angle(scene.mechanism().joints[scene.mechanism().find_joint(stop.joint).value()]);
    for (Index end = 0; end < 2; ++end) {
        const double value = end == 0 ? stop.range.from : stop.range.to;
        const Vec2 outward = (end == 0 ? -1 : 1) * place(value).along;
        const Vec2 face = place(value).point + (has_block ? block_half.x : link_half_width) * outward;
        draw_buffer(sheet, face, outward, color,
                    {.kind = Mark::Kind::StopEnd, .part = part, .links = {end, 0}});
        if (scene.selected(part)) {
            sheet.labels.add({scene.units().format(without_noise(value, limit.unit), limit.dimension()), face,
                              color, outward, 9, 2});
        }
    }
}

std::vector<std::vector<Vec2>> closed_rings(PolygonSet set) {
    for (std::vector<Vec2>& ring : set) {
        ring.push_back(ring.front());
    }
    return set;
}

}  // namespace

void draw_stops(Sheet& sheet, const Scene& scene) {
    for (const EndStop& stop : scene.mechanism().stops) {
        draw_stop(sheet, scene, stop);
    }
}

void draw_swept_areas(Sheet& sheet, const Study& study) {
    for (Index link = 1; link < study.mechanism().links.size(); ++link) {
        if (study.mechanism().links[link].shows_sweep) {
            const QColor color = sheet.theme.link(link);
            sheet.region(closed_rings(swept_area(study, link)), pen(translucent(color, 0.4), 0.8),
                         translucent(color, 0.1));
        }
    }
}

void draw_clashes(Sheet& sheet, const Scene& scene) {
    for (const Clash& clash : scene.study->clashes()) {
        if (const PolygonSet overlap = clash.overlap(scene.states); !overlap.empty()) {
            sheet.region(closed_rings(overlap), pen(sheet.theme.warning, 1.5),
                         translucent(sheet.theme.warning, 0.6));
        }
    }
}

}  // namespace centrode
