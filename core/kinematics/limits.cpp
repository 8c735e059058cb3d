#include "core/kinematics/limits.h"

#include <fmt/format.h>

namespace centrode {
namespace {

const Slide& slide_of(const Mechanism& mechanism, const EndStop& stop) {
    return std::get<Slide>(mechanism.joints[mechanism.find_joint(stop.joint).value()]);
}

}  // namespace

Equation Limit::at(Links states) const {
    if (kind != Kind::Angle) {
        return kind == Kind::Slide ? way.along(states) : distance_between(states, way.point, way.start);
    }
    Equation angle = relative_turn(states[way.point.link], states[way.start.link], 1);
    angle.residual += offset;
    return angle;
}

double Limit::excess(Links states) const {
    const double value = at(states).residual;
    return std::max(range.from - value, value - range.to) / unit;
}

double sketched_angle_between(const Mechanism& mechanism, const NamePair& links) {
    const auto angle = [&](const std::string& link) {
        return angle_of(frame_of(mechanism, mechanism.find_link(link).value()).along);
    };
    return wrap_angle(angle(links[0]) - angle(links[1]));
}

double sketched_value(const Mechanism& mechanism, const EndStop& stop) {
    if (stop.on_turning()) {
        return sketched_angle_between(mechanism, stop.links);
    }
    const Slide& slide = slide_of(mechanism, stop);
    const Vec2 zero = mechanism.position(slide.line[0]);
    return dot(mechanism.position(slide.point) - zero, unit(mechanism.position(slide.line[1]) - zero));
}

void shift_angle_ranges(Mechanism& mechanism, const std::function<double(const NamePair&)>& shift_of) {
    for (EndStop& stop : mechanism.stops) {
        const double shift = stop.on_turning() ? shift_of(stop.links) : 0;
        stop.range = {stop.range.from + shift, stop.range.to + shift};
    }
    for (Load& load : mechanism.loads) {
        if (as_spring(load, SpringKind::Torsion) != nullptr) {
            auto& spring = std::get<Spring>(load);
            spring.free_angle += shift_of(spring.links);
        }
    }
}

Limit limit_of(const Linkage& linkage, const EndStop& stop) {
    Limit limit{.name = stop.name, .range = stop.range, .restitution = stop.restitution};
    if (stop.on_turning()) {
        limit.way = {{linkage.link_index(stop.links[0])}, {linkage.link_index(stop.links[1])}};
        limit.offset = sketched_angle_between(linkage.mechanism(), stop.links);
    } else {
        limit.kind = Limit::Kind::Slide;
        limit.way = linkage.guideway(slide_of(linkage.mechanism(), stop));
        limit.unit = linkage.size();
    }
    return limit;
}

std::vector<Limit> limits_of(const Linkage& linkage) {
    std::vector<Limit> limits;
    for (const EndStop& stop : linkage.mechanism().stops) {
        limits.push_back(limit_of(linkage, stop));
    }
    for (const Load& load : linkage.mechanism().loads) {
        if (const Spring* strut = as_spring(load, SpringKind::Gas)) {
            limits.push_back({.name = strut->name,
                              .kind = Limit::Kind::Length,
                              .range = strut->gas.lengths(),
                              .way = {linkage.anchor(strut->links[0], strut->points[0]),
                                      linkage.anchor(strut->links[1], strut->points[1])},
                              .unit = linkage.size()});
        }
    }
    return limits;
}

std::vector<Limit> all_limits_of(const Linkage& linkage) {
    std::vector<Limit> limits = limits_of(linkage);
    for (const Driver& driver : linkage.mechanism().drivers) {
        if (!driver.rotary() && driver.stroke) {
            limits.push_back(
                limit_of(linkage, {.name = driver.joint, .joint = driver.joint, .range = *driver.stroke}));
        }
    }
    return limits;
}

std::optional<Problem> find_passed_limit(const Linkage& linkage) {
    const Mechanism& mechanism = linkage.mechanism();
    for (const Limit& limit : limits_of(linkage)) {
        const std::vector<LinkState> sketch = linkage.sketched_states();
        if (!limit.is_passed(sketch)) {
            continue;
        }
        const auto text = [&](double value) { return mechanism.units.format(value, limit.dimension(), 5); };
        const std::string now = text(limit.at(sketch).residual);
        const std::string range = text(limit.range.from) + " to " + text(limit.range.to);
        return Problem{
            limit.kind == Limit::Kind::Length
                ? fmt::format(
                      "The gas spring '{}' is sketched {} long, but reaches only from {}. Move a mount, or "
                      "change its length or stroke.",
                      limit.name, now, range)
                : fmt::format(
                      "The stop '{}' allows {}, but the sketch stands at {}. Move it, or widen the stop.",
                      limit.name, range, now),
            {mechanism.links[limit.links()[0]].name, mechanism.links[limit.links()[1]].name},
            {},
            Cause::OutsideLimit};
    }
    return std::nullopt;
}

}  // namespace centrode
