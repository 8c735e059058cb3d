// Friction in pins. Each link that turns on a pin takes a couple  ρ |F|  against that turning, where ρ is the
// radius of the friction circle, and the link in which the pin is fixed takes the opposite. The couples
// change the forces of every group, so they are found by repeating the whole equilibrium. The repetition
// settles exactly where friction cannot feed itself, which is where the mechanism is not self-locking.

#include "core/dynamics/forces.h"

namespace centrode {
namespace {

/// The change must shrink from each such block of rounds to the next.
constexpr int rounds_in_a_block = 16;
/// Enough for an efficiency of 1 %.
constexpr int most_friction_rounds = 3000;

}  // namespace

std::vector<Bearing> bearings_of(const Linkage& linkage, const ForceModel& model) {
    std::vector<Bearing> bearings;
    for (const Pin& pin : linkage.mechanism().pins) {
        const Index point = linkage.point_index(pin.point);
        for (const Anchor& anchor :
             pin.friction_radius() > 0 ? linkage.anchors(point) : std::vector<Anchor>()) {
            const Index holder =
                pin.fixed_in.empty() ? linkage.anchors(point).front().link : linkage.link_index(pin.fixed_in);
            if (anchor.link != holder) {
                bearings.push_back(
                    {point, anchor.link, holder, model.slot(anchor.link, point), pin.friction_radius()});
            }
        }
    }
    return bearings;
}

void ForceSolver::equilibrate_with_bearings(const Pose& pose, double self_stress, Forces& forces) {
    const std::vector<Bearing>& bearings = model_.bearings;
    std::ranges::fill(forces.couples, 0);
    double change_of_last_block = infinity;
    ForceState trouble = ForceState::SelfLocking;
    Index troubled_group = 0;
    for (int round = 0; round < most_friction_rounds; ++round) {
        equilibrate(pose, self_stress, forces);
        double change = 0;
        double largest = 0;
        for (Index i = 0; i < bearings.size(); ++i) {
            const Bearing& bearing = bearings[i];
            const double heading = bearing.turning(pose.geometry).heading(sense_, 1);
            const double couple =
                heading == 0 ? 0 : -heading * bearing.radius * norm(forces.pins[bearing.slot]);
            change += std::abs(couple - std::exchange(forces.couples[i], couple));
            if (std::abs(couple) > largest) {
                largest = std::abs(couple);
                troubled_group = plan_.group_of[bearing.link != ground ? bearing.link : bearing.holder];
            }
        }
        if (change <= rounding_tolerance * largest) {
            return;
        }
        if (!std::isfinite(change)) {
            trouble = std::max(forces.state, ForceState::SelfLocking);
            troubled_group = forces.troubled_group;
            break;
        }
        if (round % rounds_in_a_block == 1 && change >= std::exchange(change_of_last_block, change)) {
            if (change <= noise_tolerance * largest) {
                return;  // Only rounding is left, as near a singular position.
            }
            break;
        }
    }
    std::ranges::fill(forces.couples, undefined);
    equilibrate(pose, self_stress, forces);
    forces.state = trouble;
    forces.troubled_group = troubled_group;
}

}  // namespace centrode
