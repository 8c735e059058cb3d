#include "core/analysis/beam.h"

#include "core/analysis/free_body.h"

namespace centrode {
namespace {

/// A force along and across the axis, and a couple, at one place on it.
struct Station {
    double s = 0;
    Vec2 force;
    double couple = 0;
};

/// The force for each unit of length is  start + slope · s,  along and across the axis.
struct SpreadLoad {
    Vec2 start;
    Vec2 slope;
    double couple = 0;
};

/// Each slice has the weight and inertia of a uniform rod. What the link's own mass center and inertia add to
/// the sum of those is spread evenly.
SpreadLoad spread_load(const MassProperties& mass, const LinkState& state, Vec2 gravity,
                       const Segment& ends) {
    const double length = distance(ends[0], ends[1]);
    const Vec2 axis = unit(ends[1] - ends[0]);
    const auto felt = [&](Vec2 place) { return unrotate(gravity - state.point_under(place).second, axis); };
    const Vec2 center = state.at(mass.center);
    const Vec2 total = mass.mass * felt(center);
    const double moment =
        cross(unrotate(center - ends[0], axis), total) - mass.inertia * state.second.angular;

    SpreadLoad load{.slope = mass.mass / square(length) * (felt(ends[1]) - felt(ends[0]))};
    load.start = total / length - length / 2 * load.slope;
    load.couple = moment / length - load.start.y * length / 2 - load.slope.y * square(length) / 3;
    return load;
}

Cubic combined(double a, const Cubic& first, double b, const Cubic& second) {
    Cubic sum;
    for (Index i = 0; i < sum.c.size(); ++i) {
        sum.c[i] = a * first.c[i] + b * second.c[i];
    }
    return sum;
}

/// An undefined value wins.
void keep_greater(Vec2& best, Vec2 other) {
    if (!std::isnan(best.y) && !(std::abs(other.y) <= std::abs(best.y))) {
        best = other;
    }
}

}  // namespace

std::optional<Section> section_of(const Linkage& linkage, Index link) {
    const std::optional<Shape>& shape = linkage.mechanism().links[link].shape;
    if (link == ground || !shape || (shape->kind != ShapeKind::Bar && shape->kind != ShapeKind::Rod)) {
        return std::nullopt;
    }
    if (const Segment ends = farthest_pair(linkage.bodies()[link].locals); ends[0] == ends[1]) {
        return std::nullopt;
    }
    if (shape->kind == ShapeKind::Rod) {
        const double area = pi * square(shape->diameter) / 4;
        return Section{area, area * shape->diameter / 8, area * square(shape->diameter) / 16};
    }
    const double area = shape->width * shape->thickness;
    return Section{area, area * shape->width / 6,
                   area * square(std::min(shape->width, shape->thickness)) / 12};
}

Vec2 Cubic::peak(Interval over) const {
    // The roots of its slope, in the form that stays exact where the leading term vanishes.
    const double q = -(c[2] + std::copysign(std::sqrt(square(c[2]) - 3 * c[3] * c[1]), c[2]));
    Vec2 best{over.from, at(over.from)};
    for (const double s : {over.to, q / (3 * c[3]), c[1] / q}) {
        if (over.contains(s)) {
            keep_greater(best, {s, at(s)});
        }
    }
    return best;
}

Vec2 Beam::peak(Cubic Span::* kind) const {
    Vec2 best;
    for (const Span& span : spans) {
        keep_greater(best, (span.*kind).peak(span.s));
    }
    return best;
}

Vec2 Beam::peak_stress() const {
    Vec2 best;
    for (const Span& span : spans) {
        for (const double side : {1.0, -1.0}) {
            keep_greater(
                best,
                combined(1 / section.area, span.axial, side / section.modulus, span.bending).peak(span.s));
        }
    }
    return {best.x, std::abs(best.y)};
}

Beam beam_of(const Pose& pose, const ForceModel& model, const Forces& forces, Index link) {
    const Linkage& linkage = pose.linkage();
    const LinkState& state = pose.timed[link];
    const Vec2 gravity = pose.mechanism().gravity;
    Segment locals = farthest_pair(linkage.bodies()[link].locals);
    if (dot(locals[1] - locals[0], direction(linkage.bodies()[link].angle)) < 0) {
        std::swap(locals[0], locals[1]);
    }
    Beam beam{{state.at(locals[0]), state.at(locals[1])}, section_of(linkage, link).value()};
    const Vec2 axis = unit(beam.ends[1] - beam.ends[0]);

    std::vector<Station> stations{{.s = beam.length()}};
    const auto add = [&](Vec2 at, Vec2 force, double couple) {
        const double s = std::clamp(dot(at - beam.ends[0], axis), 0.0, beam.length());
        stations.push_back({s, unrotate(force, axis), couple + cross(at - beam.ends[0] - s * axis, force)});
    };
    for (const Action& action : actions_on(pose, model, forces, link)) {
        add(action.at, action.force, action.couple);
    }
    for (const Lump& lump : pose.mechanism().links[link].lumps) {
        const PointState place = state.point(place_of(linkage, link, lump));
        add(place.position, lump.mass * (gravity - place.second), 0);
    }
    std::ranges::sort(stations, {}, &Station::s);

    const SpreadLoad q = spread_load(bare_mass_of(linkage, link), state, gravity, beam.ends);
    Beam::Span span{.s = {0, 0},
                    .axial = {{0, -q.start.x, -q.slope.x / 2}},
                    .shear = {{0, q.start.y, q.slope.y / 2}},
                    .bending = {{0, -q.couple, q.start.y / 2, q.slope.y / 6}}};
    for (const Station& station : stations) {
        span.s = {span.s.to, station.s};
        if (span.s.span() > sketch_tolerance * beam.length()) {
            beam.spans.push_back(span);
        }
        span.axial.c[0] -= station.force.x;
        span.shear.c[0] += station.force.y;
        span.bending.c[0] -= station.force.y * station.s + station.couple;
        span.bending.c[1] += station.force.y;
    }
    return beam;
}

}  // namespace centrode
