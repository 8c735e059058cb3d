// The forces of the last accelerate(), part by part.

#include "core/model/link_graph.h"
#include "core/simulation/multibody.h"

namespace centrode {
namespace {

/// Its magnitude is along the limit's rising value.
AppliedLoad unit_stop(const Linkage& linkage, const Limit& limit, Links states) {
    const std::array<Index, 2> links = limit.links();
    AppliedLoad stop{.links = links, .unit = limit.at(states).gradient};
    Vec2 local = limit.way.point.local;
    if (limit.kind == Limit::Kind::Angle) {
        const Mechanism& mechanism = linkage.mechanism();
        local = hinge_place(mechanism, {mechanism.links[links[0]].name, mechanism.links[links[1]].name}) -
                linkage.bodies()[links[0]].origin;
    }
    stop.at[0] = states[links[0]].at(local);
    stop.at[1] = limit.kind == Limit::Kind::Length ? states[links[1]].at(limit.way.start.local) : stop.at[0];
    return stop;
}

}  // namespace

void Multibody::report(Reactions& reactions, bool strained) {
    std::vector<double> multipliers = multipliers_;
    if (strained) {
        const double scale =
            1 + std::abs(std::ranges::max(multipliers, {}, [](double value) { return std::abs(value); }));
        std::ranges::transform(multipliers, self_stress(), multipliers.begin(),
                               [scale](double own, double stress) { return own + scale * stress; });
    }
    reactions.constraints.clear();
    for (const Member& member : members_) {
        reactions.constraints.push_back(reaction_of(member, multipliers));
    }
    for (Index driver = 0; driver < rotors_.size(); ++driver) {
        if (const Rotor& rotor = rotors_[driver]; !model_.motor_curves[driver].empty()) {
            // What reaches the link is the motor's effort less what speeds up its rotor.
            const double held_back = rotor.mass * (rotor.row.along(x_) + rotor.row.equation.bias);
            std::array<Wrench, 2> wrenches = motor_wrenches(driver, efforts_[driver]);
            for (Index side = 0; side < 2; ++side) {
                wrenches[side] += -held_back * rotor.row.equation.gradient[side];
            }
            reactions.constraints.push_back(
                {&linkage_.driver(driver), wrenches, efforts_[driver] - held_back});
        }
    }
    for (const Gap& gap : model_.gaps) {
        if (gap.contact != nullptr) {
            reactions.constraints.push_back({gap.contact});
        }
    }
    reactions.loads = applied_;
    reactions.couples.assign(model_.forces.bearings.size(), 0);
    reactions.stops.clear();
    for (const Limit& limit : model_.limits) {
        reactions.stops.push_back(unit_stop(linkage_, limit, states_));
    }
    std::ranges::for_each(touches_, [&](const Touch& touch) { report(touch, reactions); });
}

void Multibody::report(const Touch& touch, Reactions& reactions) const {
    const auto add_to = [&](const Constraint* constraint) -> Reactions::OfConstraint& {
        Reactions::OfConstraint& reaction =
            *std::ranges::find(reactions.constraints, constraint, &Reactions::OfConstraint::constraint);
        for (Index side = 0; side < 2; ++side) {
            reaction.wrenches[side] += touch.force * touch.row.equation.gradient[side];
        }
        return reaction;
    };
    if (touch.is_gap) {
        const Gap& gap = model_.gaps[touch.index];
        if (gap.contact != nullptr) {
            add_to(gap.contact).multiplier = touch.force;
        } else {
            reactions.stops[gap.limit].magnitude +=
                gap.side * touch.force * linkage_.size() / model_.limits[gap.limit].unit;
        }
        return;
    }
    const Rub& rub = model_.rubs[touch.index];
    if (rub.kind == Rub::Kind::Slide) {
        add_to(&linkage_.joint(rub.index));
    } else if (rub.kind == Rub::Kind::Pin) {
        reactions.couples[rub.index] = touch.force * linkage_.size();
    } else {
        AppliedLoad& load = reactions.loads[rub.index];
        load.magnitude += touch.force * (load.unit[0].force == Vec2{} ? linkage_.size() : 1);
        load.friction = model_.forces.loads[rub.index].is_internal() ? touch.force : 0;
    }
}

}  // namespace centrode
