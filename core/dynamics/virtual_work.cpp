// The drivers' efforts from the power balance alone:  effort · lever + Σ F·δr + Σ T δθ = 0.
// Only the friction term takes anything from the equilibrium solution: the size of each friction force and
// couple.

#include "core/dynamics/forces.h"

namespace centrode {

void ForceSolver::balance_power(const Pose& pose, Forces& forces) {
    const Index count = forces.balances.size();
    if (count == 1) {
        balance_power(pose, 0, pose.geometry, forces);
        return;
    }
    for (Index driver = 0; driver < count; ++driver) {
        virtual_motion_.assign(pose.geometry.begin(), pose.geometry.end());
        virtual_drives_.assign(count, Drive{});
        virtual_drives_[driver].first = 1;
        plan_solver_.differentiate(virtual_motion_, virtual_drives_);
        balance_power(pose, driver, virtual_motion_, forces);
    }
}

void ForceSolver::balance_power(const Pose& pose, Index driver, Links virtual_motion, Forces& forces) const {
    const Mechanism& mechanism = pose.mechanism();
    const Linkage& linkage = pose.linkage();
    PowerBalance& balance = forces.balances[driver];
    balance.lever = 1;
    balance.speed = reactions_ ? pose.driver(driver).first : source_.drive(driver, pose.position).first;
    if (mechanism.drivers[driver].hand) {
        std::array<Reaction, 1> hand{};
        linkage.driver(driver).react(pose.geometry, 1, hand);
        balance.lever = power(hand[0].along[0], virtual_motion[linkage.driver(driver).links()[0]].first);
    }
    const bool bounded =
        pose.kind != PoseKind::Locked &&
        (!mechanism.drivers[driver].hand || std::abs(balance.lever) > noise_tolerance * linkage.size());
    const double per_power = bounded ? -1 / balance.lever : undefined;

    double inertia = 0;
    double gravity = 0;
    for (Index link = 1; link < own_loads_.size(); ++link) {
        inertia += per_power * power(own_loads_[link][0], virtual_motion[link].first);
        gravity += per_power * power(own_loads_[link][1], virtual_motion[link].first);
    }
    balance.inertia = inertia;
    balance.gravity = gravity;
    balance.friction = 0;
    for (Index joint = 0; joint < mechanism.joints.size(); ++joint) {
        if (const auto sliding = linkage.joint(joint).sliding(pose.geometry)) {
            const auto& links = linkage.joint(joint).links();
            const double slip = rate_of(*sliding, virtual_motion[links[0]], virtual_motion[links[1]]);
            balance.friction += per_power * forces.joints[joint].friction * slip;
        }
    }
    for (Index i = 0; i < forces.couples.size(); ++i) {
        balance.friction += per_power * forces.couples[i] * model_.bearings[i].turning(virtual_motion).first;
    }
    balance.total = balance.inertia + balance.gravity + balance.friction;
    for (Index i = 0; i < forces.loads.size(); ++i) {
        const AppliedLoad& load = forces.loads[i];
        const double rate = load.rate(virtual_motion);
        balance.loads[i] = per_power * load.magnitude * rate;
        balance.total += balance.loads[i];
        if (driver == 0) {
            // At a toggle the load stands still; at a lock the driver does.
            const double length = load.unit[0].force == Vec2{} ? 1 : linkage.size();
            const bool toggle = std::abs(rate) * linkage.travel_unit() < standstill_tolerance * length;
            const double lever = pose.kind == PoseKind::Locked ? 0 : balance.lever;
            forces.advantages[i] = toggle ? infinity : std::abs(lever / rate);
        }
    }
}

}  // namespace centrode
