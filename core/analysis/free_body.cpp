#include "core/analysis/free_body.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/analysis/catalogue.h"
#include "core/kinds.h"
#include "core/model/link_graph.h"
#include "core/model/text.h"

namespace centrode {
namespace {

using Source = Action::Source;

Action couple(Source source, std::string symbol, Vec2 at, double moment) {
    return {.source = source, .symbol = std::move(symbol), .at = at, .couple = moment, .is_couple = true};
}

/// Collects what acts on one link.
class ActionList {
public:
    ActionList(const Pose& pose, const ForceModel& model, const Forces& forces, Index link)
        : pose_(pose), linkage_(pose.linkage()), model_(model), forces_(forces), link_(link) {}

    std::vector<Action> collect() {
        add_pins();
        for (Index joint = 0; joint < forces_.joints.size(); ++joint) {
            add_joint(joint);
        }
        for (Index driver = 0; driver < forces_.drivers.size(); ++driver) {
            add_driver(driver);
        }
        for (Index load = 0; load < forces_.loads.size(); ++load) {
            add_load(Source::Load, load, forces_.loads[load], model_.loads[load].is_internal());
        }
        for (Index stop = 0; stop < forces_.stops.size(); ++stop) {
            if (forces_.stops[stop].magnitude != 0) {
                add_load(Source::Stop, stop, forces_.stops[stop], true);
            }
        }
        return std::move(actions_);
    }

private:
    void add_force(Source source, Index part, Vec2 at, Vec2 force) {
        actions_.push_back({.source = source, .at = at, .force = force, .part = part});
    }

    void add_couple(Source source, Index part, Vec2 at, double moment) {
        actions_.push_back({.source = source, .at = at, .couple = moment, .is_couple = true, .part = part});
    }

    void add_pins() {
        for (const Index point : linkage_.bodies()[link_].points) {
            if (linkage_.anchors(point).size() < 2) {
                continue;
            }
            add_force(Source::Pin, point, pose_.point(point).position,
                      forces_.pins[model_.slot(link_, point)]);
            std::optional<double> friction;
            for (Index i = 0; i < model_.bearings.size(); ++i) {
                if (const Bearing& bearing = model_.bearings[i];
                    bearing.point == point && (bearing.link == link_ || bearing.holder == link_)) {
                    friction = friction.value_or(0) + (bearing.link == link_ ? 1 : -1) * forces_.couples[i];
                }
            }
            if (friction) {
                add_couple(Source::Pin, point, pose_.point(point).position, *friction);
            }
        }
    }

    void add_joint(Index index) {
        if (std::ranges::count(linkage_.joint(index).links(), link_) == 0) {
            return;
        }
        const Joint& joint = pose_.mechanism().joints[index];
        const JointForce& force = forces_.joints[index];
        const Index side = links_of(joint)[0] == pose_.mechanism().links[link_].name ? 0 : 1;
        const double sign = side == 0 ? 1 : -1;
        Vec2 at = force.at;
        if (const auto* belt = std::get_if<Belt>(&joint); belt != nullptr && norm(force.force) > 0) {
            at = Line{at, unit(force.force)}.nearest(
                pose_.point(linkage_.point_index(belt->centers[side])).position);
        }
        add_force(Source::Joint, index, at, sign * force.force);
        if (holds_angle(joint)) {
            add_couple(Source::Joint, index, force.at, sign * force.moment);
        }
    }

    void add_driver(Index index) {
        const Driver& driver = pose_.mechanism().drivers[index];
        const JointForce& force = forces_.drivers[index];
        const auto& links = linkage_.driver(index).links();
        if (links[0] != link_ && (links[1] != link_ || driver.hand)) {
            return;
        }
        const double sign = links[0] == link_ ? 1 : -1;
        if (driver.effort_dimension() == Dimension::Force) {
            add_force(Source::Driver, index, force.at, sign * force.force);
            return;
        }
        const std::optional<std::string> pin =
            pin_between(pose_.mechanism(), links_of(pose_.mechanism(), driver));
        add_couple(Source::Driver, index,
                   pin ? pose_.point(linkage_.point_index(*pin)).position : pose_.geometry[link_].origin,
                   sign * force.moment);
    }

    void add_load(Source source, Index index, const AppliedLoad& applied, bool is_internal) {
        for (Index side = 0; side < (is_internal ? 2U : 1U); ++side) {
            const Wrench wrench = applied.magnitude * applied.unit[side];
            if (applied.links[side] != link_) {
                continue;
            }
            if (applied.unit[side].force == Vec2{}) {
                add_couple(source, index, applied.at[side], wrench.moment);
            } else {
                add_force(source, index, applied.at[side], wrench.force);
            }
        }
    }

    const Pose& pose_;
    const Linkage& linkage_;
    const ForceModel& model_;
    const Forces& forces_;
    Index link_;
    std::vector<Action> actions_;
};

std::string symbol_of(const ForceModel& model, Index link, const Action& action) {
    const Linkage& linkage = *model.linkage;
    const Mechanism& mechanism = linkage.mechanism();
    const auto between = [&](const char* letter, const Constraint& constraint) {
        return subscript(letter,
                         pair_digits(constraint.links()[constraint.links()[0] == link ? 1 : 0], link));
    };
    switch (action.source) {
    case Source::Pin:
        return action.is_couple ? subscript("T", "f," + mechanism.points[action.part].name)
                                : pin_force_symbol(linkage, link, action.part);
    case Source::Joint:
        return between(action.is_couple ? "M" : "F", linkage.joint(action.part));
    case Source::Driver:
        return mechanism.drivers[action.part].hand
                   ? effort_symbol(linkage, action.part)
                   : between(action.is_couple ? "T" : "P", linkage.driver(action.part));
    case Source::Stop:
        return subscript(action.is_couple ? "T" : "F", model.stops[action.part]);
    default:
        return point_symbol(name_of(mechanism.loads[action.part]));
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

std::vector<Action> actions_on(const Pose& pose, const ForceModel& model, const Forces& forces, Index link) {
    return ActionList(pose, model, forces, link).collect();
}

std::vector<FreeBody> free_bodies(const Pose& pose, const ForceModel& model, const Forces& forces) {
    std::vector<FreeBody> bodies;
    for (Index link = 1; link < pose.geometry.size(); ++link) {
        FreeBody& body = bodies.emplace_back(FreeBody{link, actions_on(pose, model, forces, link)});
        for (Action& action : body.actions) {
            action.symbol = symbol_of(model, link, action);
        }
        add_mass(pose, model.masses[link], body);
        classify(body, pose.linkage().size());
    }
    return bodies;
}

}  // namespace centrode
