// The forces of a free motion, which has found them together with its accelerations.

#include "core/dynamics/forces.h"

namespace centrode {

std::unique_ptr<ReactionSource> StateSource::reactions() const {
    return nullptr;
}

void ForceSolver::take(const Pose& pose, const Reactions& reactions, Forces& forces) const {
    Wrench on_ground;
    const auto add = [&](std::array<Index, 2> links, const std::array<Wrench, 2>& wrenches) {
        for (Index side = 0; side < 2; ++side) {
            on_ground += links[side] == ground ? wrenches[side] : Wrench{};
        }
    };
    std::ranges::fill(forces.pins, Vec2{});
    forces.shaking_torque = 0;
    for (const auto& [constraint, wrenches, multiplier] : reactions.constraints) {
        add(constraint->links(), wrenches);
        if (constraint->role().kind != Role::Kind::Pin) {
            record(pose, *constraint, wrenches, multiplier, forces);
            continue;
        }
        for (Index side = 0; side < 2; ++side) {
            forces.pins[model_.slot(constraint->links()[side], constraint->role().index)] +=
                wrenches[side].force;
        }
    }
    std::ranges::copy(reactions.loads, forces.loads.begin());
    std::ranges::copy(reactions.stops, forces.stops.begin());
    std::ranges::copy(reactions.couples, forces.couples.begin());
    for (const std::span<AppliedLoad> loads : {forces.loads, forces.stops}) {
        for (const AppliedLoad& load : loads) {
            // A force from outside on the ground is not one that the mechanism puts on it.
            if (load.links[0] != load.links[1]) {
                add(load.links, {load.magnitude * load.unit[0], load.magnitude * load.unit[1]});
            }
        }
    }
    for (Index i = 0; i < forces.couples.size(); ++i) {
        add({model_.bearings[i].link, model_.bearings[i].holder},
            {Wrench{{}, forces.couples[i]}, Wrench{{}, -forces.couples[i]}});
    }
    forces.shaking_force = on_ground.force;
    forces.shaking_moment = on_ground.moment - cross(model_.datum, on_ground.force);
}

void ForceSolver::take_reactions(const Pose& pose, Forces& forces) {
    take(pose, reactions_->at(pose), forces);
    forces.state = ForceState::Solved;
    if (const Reactions* strained = reactions_->strained()) {
        take(pose, *strained, own_[1]);
        double scale = 0;
        for (const Reactions::OfConstraint& reaction : strained->constraints) {
            scale = std::max(scale, norm(reaction.wrenches[0].force));
        }
        mark_indeterminate(forces, own_[1], scale);
        const auto spare = std::ranges::find_if(plan_.groups, &Group::redundant);
        forces.troubled_group =
            spare != plan_.groups.end() ? static_cast<Index>(spare - plan_.groups.begin()) : 0;
        forces.state = ForceState::Indeterminate;
    }
    for (Index link = 1; link < own_loads_.size(); ++link) {
        own_loads_[link] = {inertia_wrench(model_.masses[link], pose.timed[link]),
                            weight_wrench(model_.masses[link], pose.timed[link], pose.mechanism().gravity)};
    }
    // The power balance gives an effort only where one driver does all the work.
    const bool is_known = forces.balances.size() == 1 &&
                          std::abs(drive_in(pose.linkage(), 0, pose.geometry).first - 1) < noise_tolerance;
    for (Index driver = 0; driver < forces.balances.size(); ++driver) {
        PowerBalance& balance = forces.balances[driver];
        balance_power(pose, driver, pose.geometry, forces);
        if (!is_known) {
            std::ranges::fill(balance.loads, undefined);
            std::ranges::fill(forces.advantages, undefined);
            const double rate = drive_in(pose.linkage(), driver, pose.geometry).first;
            balance = {undefined,
                       undefined,
                       undefined,
                       balance.loads,
                       undefined,
                       balance.speed,
                       pose.mechanism().drivers[driver].hand && rate != 0 ? balance.lever / rate : 1};
        }
    }
}

}  // namespace centrode
