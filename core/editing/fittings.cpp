#include "core/editing/fittings.h"

#include "core/dynamics/forces.h"
#include "core/kinematics/assembly.h"
#include "core/kinematics/limits.h"
#include "core/model/link_graph.h"
#include "core/numeric/strips.h"

namespace centrode {
namespace {

double line_length(const Mechanism& mechanism, const std::string& joint) {
    const auto& slide = std::get<Slide>(mechanism.joints[mechanism.find_joint(joint).value()]);
    return distance(mechanism.position(slide.line[0]), mechanism.position(slide.line[1]));
}

/// The link at the spot and the one that it turns on, at the nearest pin.
std::optional<NamePair> hinge_at(const Mechanism& mechanism, const Spot& spot) {
    const std::string link =
        spot.point.empty() ? spot.link : moving_link_at(mechanism, spot.point).value_or("");
    const std::vector<std::string> pins =
        link.empty() ? std::vector<std::string>() : pins_of(mechanism, mechanism.find_link(link).value());
    if (pins.empty()) {
        return std::nullopt;
    }
    const std::string pivot = ground_pivot_of(mechanism, link).value_or("");
    const bool is_pin = std::ranges::count(pins, spot.point) > 0;
    const auto remoteness = [&](const std::string& pin) {
        return !is_pin && pin == pivot ? -1 : distance(mechanism.position(pin), spot.position);
    };
    std::vector<Index> links = mechanism.links_at(std::ranges::min(pins, {}, remoteness));
    std::erase(links, mechanism.find_link(link).value());
    return NamePair{link, mechanism.links[links.front()].name};
}

const Slide* slide_at(const Mechanism& mechanism, const Spot& spot) {
    for (const Joint& joint : mechanism.joints) {
        const auto* slide = std::get_if<Slide>(&joint);
        if (slide != nullptr && (slide->point == spot.point ||
                                 (slide->kind == SlideKind::Slider && slide->links[0] == spot.link))) {
            return slide;
        }
    }
    return nullptr;
}

/// The mechanism with a slack coil in place of each gas spring that `is_freed`, so that it does not limit the
/// motion.
Mechanism without_struts(Mechanism mechanism, const std::function<bool(const Spring&)>& is_freed) {
    for (Load& load : mechanism.loads) {
        if (const Spring* strut = as_spring(load, SpringKind::Gas); strut != nullptr && is_freed(*strut)) {
            load = Spring{strut->name, strut->links, strut->points};
        }
    }
    return mechanism;
}

/// A step for catalogue values: about a hundredth of the value, and round in the document's unit.
double catalogue_step(const Units& units, double value, Dimension dimension) {
    return units.to_si(round_step(units.from_si(value, dimension) / 100), dimension);
}

/// What a strut between the ends of this load would have to do.
struct StrutNeed {
    Interval lengths;
    double force = 0;  ///< It makes the sum of the squares of the driver's effort least.
};

StrutNeed need_of(const std::shared_ptr<const Motion>& motion, Index load, double progression) {
    constexpr Index steps = 180;
    const Sweep cycle(motion, motion->range().cycle, steps);
    ForceSolver solver(*motion);
    StrutNeed need;
    std::vector<std::array<double, 3>>
        samples;  // The length, the effort, and the effort for one unit of push.
    for (Index i = 0; i <= steps; ++i) {
        const Forces& forces = solver.solve_creeping(cycle[i], 1);
        const double length = distance(forces.loads[load].at[0], forces.loads[load].at[1]);
        need.lengths.include(length);
        samples.push_back({length, forces.balances[0].total - forces.balances[0].friction,
                           forces.loads[load].rate(cycle[i].geometry) / forces.balances[0].lever});
    }
    double along = 0;
    double own = 0;
    for (const auto& [length, effort, per_push] : samples) {
        const double relief =
            per_push * (1 + (progression - 1) * (need.lengths.to - length) / need.lengths.span());
        if (std::isfinite(effort * relief)) {
            along -= effort * relief;
            own += square(relief);
        }
    }
    need.force = along / own;
    return need;
}

}  // namespace

Result<Part> add_stop(Mechanism& mechanism, const Spot& from, const Spot& to) {
    EndStop stop{.name = free_name(mechanism, Part::Kind::Stop, "stop")};
    double usual = pi / 4;
    double travel = 0;
    if (const Slide* slide = slide_at(mechanism, from)) {
        stop.joint = slide->name;
        usual = round_step(mechanism.bounds().diagonal() / 10);
        travel = dot(to.position - from.position,
                     unit(mechanism.position(slide->line[1]) - mechanism.position(slide->line[0])));
    } else if (const std::optional<NamePair> links = hinge_at(mechanism, from)) {
        stop.links = *links;
        const Vec2 hinge = hinge_place(mechanism, stop.links);
        const Vec2 arm = from.position != hinge
                             ? from.position - hinge
                             : mean_of(mechanism.positions(mechanism.link(stop.links[0]))) - hinge;
        travel = from.position == to.position
                     ? 0
                     : std::round(angle_of(unrotate(to.position - hinge, arm)) / degree) * degree;
    } else {
        return fail("Press on a pinned link or a slider, and drag as far as it may go.");
    }
    const double now = sketched_value(mechanism, stop);
    stop.range = travel == 0 ? Interval{now - usual, now + usual}
                             : Interval{std::min(now, now + travel), std::max(now, now + travel)};
    // A joint has one stop, which a second gesture changes.
    const auto same = std::ranges::find_if(mechanism.stops, [&](const EndStop& other) {
        return other.joint == stop.joint && other.links == stop.links;
    });
    if (same != mechanism.stops.end()) {
        same->range = stop.range;
        return Part::stop(same->name);
    }
    mechanism.stops.push_back(stop);
    return Part::stop(stop.name);
}

void end_where_drawn(Mechanism& mechanism, const std::string& joint) {
    if (std::ranges::count(mechanism.stops, joint, &EndStop::joint) == 0) {
        mechanism.stops.push_back({.name = free_name(mechanism, Part::Kind::Stop, "ends"), .joint = joint});
    }
    std::ranges::find(mechanism.stops, joint, &EndStop::joint)->range = {0, line_length(mechanism, joint)};
}

bool ends_where_drawn(const Mechanism& mechanism, const EndStop& stop) {
    return !stop.on_turning() && stop.range.from == 0 &&
           without_noise(stop.range.to - line_length(mechanism, stop.joint), stop.range.to) == 0;
}

void size_all_pins(Mechanism& mechanism, const Pin& model) {
    std::vector<Pin> pins;
    for (const Point& point : mechanism.points) {
        if (has_pin(mechanism, point.name)) {
            const Pin* old = mechanism.pin_at(point.name);
            Pin& pin = pins.emplace_back(model);
            pin.point = point.name;
            pin.fixed_in = old != nullptr ? old->fixed_in : "";
        }
    }
    mechanism.pins = std::move(pins);
}

Result<Part> add_torsion_spring(Mechanism& mechanism, const Spot& spot) {
    const std::optional<NamePair> links = hinge_at(mechanism, spot);
    if (!links) {
        return fail("Click the pin at which the spring sits.");
    }
    constexpr double usual_force_per_radian = 10;
    const Units& units = mechanism.units;
    const double stiffness =
        units.from_si(usual_force_per_radian * mechanism.bounds().diagonal(), torsion_stiffness());
    const Spring spring{.name = free_name(mechanism, Part::Kind::Load, "torsion"),
                        .links = *links,
                        .stiffness = units.to_si(round_step(stiffness), torsion_stiffness()),
                        .kind = SpringKind::Torsion,
                        .free_angle = sketched_angle_between(mechanism, *links)};
    mechanism.loads.emplace_back(spring);
    return Part::load(spring.name);
}

Result<Part> add_gas_spring(Mechanism& mechanism, const Spot& from, const Spot& to) {
    return add_spring(mechanism, from, to).map([&](const Part& /*coil*/) {
        const std::string name = free_name(mechanism, Part::Kind::Load, "strut");
        auto& spring = std::get<Spring>(mechanism.loads.back());
        const double step = catalogue_step(mechanism.units, spring.free_length, Dimension::Length);
        const double extended = step * std::ceil(1.25 * spring.free_length / step);
        const double force = mechanism.units.to_si(round_step(mechanism.units.from_si(100, Dimension::Force)),
                                                   Dimension::Force);
        // A fifth more force at the end of the stroke is usual, and friction of a tenth of the force.
        spring = {.name = name,
                  .links = spring.links,
                  .points = spring.points,
                  .kind = SpringKind::Gas,
                  .gas = {extended, step * std::round(0.4 * extended / step), force, 1.2}};
        static_cast<void>(size_gas_spring(mechanism, mechanism.loads.size() - 1));
        const double friction_step =
            10 * catalogue_step(mechanism.units, spring.gas.force / 10, Dimension::Force);
        spring.gas.friction = friction_step * std::round(spring.gas.force / 10 / friction_step);
        return Part::load(name);
    });
}

Result<void> size_gas_spring(Mechanism& mechanism, Index load) {
    auto& strut = std::get<Spring>(mechanism.loads[load]);
    const auto motion =
        Motion::of(without_struts(mechanism, [&](const Spring& other) { return other.name == strut.name; }));
    if (!motion) {
        return fail(motion.error());
    }
    if ((*motion)->range().full_turn) {
        return fail("It turns fully, so there is no range to size the gas spring for. Add a stop first.");
    }
    const StrutNeed need = need_of(*motion, load, strut.gas.progression);
    const double step = catalogue_step(mechanism.units, need.lengths.to, Dimension::Length);
    const double extended = step * std::ceil(need.lengths.to / step + noise_tolerance);
    const double stroke = step * std::ceil((extended - need.lengths.from) / step + noise_tolerance);
    if (stroke >= extended) {
        return fail("The two mounts of the gas spring meet on the way. Move one of them.");
    }
    strut.gas.extended = extended;
    strut.gas.stroke = stroke;
    if (need.force > 0) {
        const double force_step = catalogue_step(mechanism.units, need.force, Dimension::Force);
        strut.gas.force = force_step * std::round(need.force / force_step);
    }
    return {};
}

void turn_angle_ranges(Mechanism& mechanism, const std::string& link, double change) {
    shift_angle_ranges(mechanism, [&](const NamePair& links) {
        if (links[0] == links[1] || std::ranges::count(links, link) == 0) {
            return 0.0;
        }
        const double now = sketched_angle_between(mechanism, links);
        return now - wrap_angle(now - (links[0] == link ? change : -change));
    });
}

void keep_turns_of_limits(const Mechanism& before, Mechanism& after) {
    // How far an angle lies ahead of the sketch changes by less than half a turn, unless it was typed.
    const auto turns = [&](const NamePair& old_links, double was, const NamePair& links, double is) {
        const double old_sketch = sketched_angle_between(before, old_links);
        const double sketch = sketched_angle_between(after, links);
        return sketch == old_sketch ? 0
                                    : full_turn * std::round((was - old_sketch - (is - sketch)) / full_turn);
    };
    for (EndStop& stop : after.stops) {
        if (const auto old = before.find_stop(stop.name);
            old && stop.on_turning() && before.stops[*old].on_turning()) {
            const double shift =
                turns(before.stops[*old].links, before.stops[*old].range.from, stop.links, stop.range.from);
            stop.range = {stop.range.from + shift, stop.range.to + shift};
        }
    }
    for (Load& load : after.loads) {
        const std::optional<Index> index =
            as_spring(load, SpringKind::Torsion) != nullptr ? before.find_load(name_of(load)) : std::nullopt;
        if (const Spring* old = index ? as_spring(before.loads[*index], SpringKind::Torsion) : nullptr) {
            auto& spring = std::get<Spring>(load);
            spring.free_angle += turns(old->links, old->free_angle, spring.links, spring.free_angle);
        }
    }
}

void fit_limits(const Mechanism& before, Mechanism& after) {
    for (EndStop& stop : after.stops) {
        if (std::ranges::count(before.stops, stop) > 0 && ends_where_drawn(before, stop)) {
            stop.range.to = line_length(after, stop.joint);
        }
    }
    keep_turns_of_limits(before, after);
    move_into_limits(after);
}

void move_into_limits(Mechanism& mechanism) {
    const auto is_strut = [](const Load& load) { return as_spring(load, SpringKind::Gas) != nullptr; };
    if ((mechanism.stops.empty() && std::ranges::none_of(mechanism.loads, is_strut)) ||
        !find_passed_limit(Linkage(mechanism))) {
        return;
    }
    Mechanism loose = without_struts(mechanism, [](const Spring& /*strut*/) { return true; });
    loose.stops.clear();
    const std::shared_ptr<const Motion> motion = Motion::of(loose).value_or(nullptr);
    if (!motion) {
        return;
    }
    Mechanism limited = motion->mechanism();
    limited.stops = mechanism.stops;
    limited.loads = mechanism.loads;
    const Linkage linkage(limited);
    const std::vector<Limit> limits = limits_of(linkage);
    PoseSolver solver(*motion);
    const auto excess = [&](double position) {
        double worst = -infinity;
        const Links states = solver.solve(position).geometry;
        for (const Limit& limit : limits) {
            worst = std::max(worst, limit.excess(states));
        }
        return worst;
    };
    constexpr int steps_each_way = 720;
    for (int step = 1; step <= steps_each_way; ++step) {
        for (const double stride :
             {degree / 2 * linkage.travel_unit(), -degree / 2 * linkage.travel_unit()}) {
            const double inside = motion->sketched_position() + step * stride;
            if (motion->reaches(inside) && excess(inside) < 0) {
                const double position = crossing_of(excess, 0, inside, inside - stride);
                mechanism = posed(linkage, solver.solve(position).geometry, position);
                return;
            }
        }
    }
}

void widen_limits(Mechanism& mechanism) {
    for (EndStop& stop : mechanism.stops) {
        stop.range.include(sketched_value(mechanism, stop));
    }
    for (Load& load : mechanism.loads) {
        if (auto* strut = std::get_if<Spring>(&load); strut != nullptr && strut->kind == SpringKind::Gas) {
            Interval lengths = strut->gas.lengths();
            lengths.include(
                distance(mechanism.position(strut->points[0]), mechanism.position(strut->points[1])));
            strut->gas.extended = lengths.to;
            strut->gas.stroke = lengths.span();
        }
    }
}

}  // namespace centrode
