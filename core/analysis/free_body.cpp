#include "core/analysis/free_body.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/analysis/catalogue.h"
#include "core/kinds.h"
#include "core/model/text.h"

namespace centrode {
namespace {

using Source = Action::Source;

Action couple(Source source, std::string symbol, Vec2 at, double moment) {
    return {.source = source, .symbol = std::move(symbol), .at = at, .couple = moment, .is_couple = true};
}

void add_joints(const Pose& pose, const Forces& forces, std::vector<FreeBody>& bodies) {
    const Linkage& linkage = pose.linkage();
    for (Index joint = 0; joint < forces.joints.size(); ++joint) {
        const JointForce& force = forces.joints[joint];
        const NamePair& names = links_of(pose.mechanism().joints[joint]);
        for (Index side = 0; side < 2; ++side) {
            const Index link = linkage.link_index(names[side]);
            const std::string digits = pair_digits(linkage.link_index(names[1 - side]), link);
            const double sign = side == 0 ? 1 : -1;
            Vec2 at = force.at;
            if (const auto* belt = std::get_if<Belt>(&pose.mechanism().joints[joint]);
                belt != nullptr && norm(force.force) > 0) {
                at = Line{at, unit(force.force)}.nearest(
                    pose.point(linkage.point_index(belt->centers[side])).position);
            }
            bodies[link].actions.push_back({Source::Joint, subscript("F", digits), at, sign * force.force});
            if (holds_angle(pose.mechanism().joints[joint])) {
                bodies[link].actions.push_back(
                    couple(Source::Joint, subscript("M", digits), force.at, sign * force.moment));
            }
        }
    }
}

void add_drivers(const Pose& pose, const Forces& forces, std::vector<FreeBody>& bodies) {
    for (Index index = 0; index < forces.drivers.size(); ++index) {
        const Driver& driver = pose.mechanism().drivers[index];
        const JointForce& force = forces.drivers[index];
        const auto& links = pose.linkage().driver(index).links();
        if (driver.hand) {
            bodies[links[0]].actions.push_back(
                {Source::Driver, effort_symbol(pose.linkage(), index), force.at, force.force});
            continue;
        }
        for (Index side = 0; side < 2; ++side) {
            const std::string symbol =
                subscript(driver.rotary() ? "T" : "P", pair_digits(links[1 - side], links[side]));
            const double sign = side == 0 ? 1 : -1;
            bodies[links[side]].actions.push_back(
                driver.rotary()
                    ? couple(Source::Driver, symbol, pose.geometry[links[side]].origin, sign * force.moment)
                    : Action{Source::Driver, symbol, force.at, sign * force.force});
        }
    }
}

void add_loads(const Pose& pose, const Forces& forces, std::vector<FreeBody>& bodies) {
    for (Index index = 0; index < forces.loads.size(); ++index) {
        const Load& load = pose.mechanism().loads[index];
        const AppliedLoad& applied = forces.loads[index];
        const std::string symbol = point_symbol(name_of(load));
        if (traits_of(load).dimension == Dimension::Torque) {
            bodies[applied.links[0]].actions.push_back(
                couple(Source::Load, symbol, applied.at[0], applied.magnitude));
            continue;
        }
        for (Index side = 0; side < (traits_of(load).is_internal ? 2U : 1U); ++side) {
            bodies[applied.links[side]].actions.push_back(
                {Source::Load, symbol, applied.at[side], applied.magnitude * applied.unit[side].force});
        }
    }
}

void add_mass(const Pose& pose, const MassProperties& mass, FreeBody& body) {
    const std::string number = std::to_string(body.link + 1);
    const LinkState& state = pose.timed[body.link];
    const Vec2 center = state.at(mass.center);
    if (mass.mass > 0 && pose.mechanism().gravity != Vec2{}) {
        body.actions.push_back(
            {Source::Weight, subscript("W", number), center, mass.mass * pose.mechanism().gravity});
    }
    if (mass.mass > 0) {
        body.actions.push_back({Source::Inertia, "−" + subscript("m", number) + subscript("a", "G" + number),
                                center, -mass.mass * state.point(mass.center).second});
    }
    if (mass.inertia > 0) {
        body.actions.push_back(couple(Source::Inertia, "−" + subscript("I", number) + subscript("α", number),
                                      center, -mass.inertia * state.second.angular));
    }
}

void classify(FreeBody& body, double size) {
    double largest = 0;
    for (const Action& action : body.actions) {
        if (!is_finite(action.force) || !std::isfinite(action.couple)) {
            return;
        }
        largest = std::max(largest, norm(action.force));
    }
    std::vector<Line> lines;
    for (const Action& action : body.actions) {
        if (std::abs(action.couple) > noise_tolerance * largest * size) {
            return;
        }
        if (norm(action.force) > noise_tolerance * largest) {
            if (std::ranges::any_of(lines, [&](const Line& line) {
                    return distance(line.point, action.at) < noise_tolerance * size;
                })) {
                return;
            }
            lines.push_back({action.at, unit(action.force)});
        }
    }
    if (lines.size() == 2 || lines.size() == 3) {
        body.force_member = static_cast<int>(lines.size());
    }
    if (lines.size() == 3) {
        body.meeting_point = intersect(lines[0], lines[1]);
    }
}

}  // namespace

std::vector<FreeBody> free_bodies(const Pose& pose, const ForceModel& model, const Forces& forces) {
    const Linkage& linkage = pose.linkage();
    std::vector<FreeBody> bodies(linkage.bodies().size());
    for (Index link = 0; link < bodies.size(); ++link) {
        bodies[link].link = link;
        for (const Index point : linkage.bodies()[link].points) {
            if (linkage.anchors(point).size() > 1) {
                bodies[link].actions.push_back({Source::Pin, pin_force_symbol(linkage, link, point),
                                                pose.point(point).position,
                                                forces.pins[model.slot(link, point)]});
            }
        }
    }
    add_joints(pose, forces, bodies);
    add_drivers(pose, forces, bodies);
    add_loads(pose, forces, bodies);
    bodies.erase(bodies.begin());
    for (FreeBody& body : bodies) {
        add_mass(pose, model.masses[body.link], body);
        classify(body, linkage.size());
    }
    return bodies;
}

}  // namespace centrode
