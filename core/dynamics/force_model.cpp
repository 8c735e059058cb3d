#include <algorithm>
#include <utility>

#include "core/dynamics/forces.h"
#include "core/kinematics/limits.h"

namespace centrode {

ForceModel::ForceModel(const Linkage& of) : linkage(&of), first_slots{0} {
    const Mechanism& mechanism = of.mechanism();
    for (Index link = 0; link < mechanism.links.size(); ++link) {
        masses.push_back(link == ground ? MassProperties{} : mass_of(of, link));
        first_slots.push_back(first_slots.back() + of.bodies()[link].points.size());
    }
    for (const Load& load : mechanism.loads) {
        loads.emplace_back(of, load);
    }
    bearings = bearings_of(of, *this);
    std::ranges::transform(all_limits_of(of), std::back_inserter(stops), &Limit::name);
    if (!mechanism.drivers.empty()) {
        for (const Index point : of.bodies()[of.driver(0).links()[0]].points) {
            if (of.anchors(point).front().link == ground) {
                datum = mechanism.points[point].position;
            }
        }
    }
}

Index ForceModel::slot(Index link, Index point) const {
    const std::vector<Index>& points = linkage->bodies()[link].points;
    return first_slots[link] + static_cast<Index>(std::ranges::find(points, point) - points.begin());
}

bool ForceModel::loaded() const {
    return !loads.empty() || std::ranges::any_of(masses, &MassProperties::present);
}

ForceTable::ForceTable(const ForceModel& model, Index poses) : rows_(poses) {
    const Mechanism& mechanism = model.linkage->mechanism();
    const Index pins = model.first_slots.back();
    const Index joints = mechanism.joints.size();
    const Index drivers = mechanism.drivers.size();
    const Index loads = mechanism.loads.size();
    pins_.resize(poses * pins);
    joint_forces_.resize(poses * (joints + drivers));
    balances_.resize(poses * drivers);
    loads_.resize(poses * (loads + model.stops.size()));
    numbers_.resize(poses * (drivers + loads + drivers * loads + model.bearings.size()));

    std::span free_pins(pins_);
    std::span free_joint_forces(joint_forces_);
    std::span free_balances(balances_);
    std::span free_loads(loads_);
    std::span free_numbers(numbers_);
    const auto take = [](auto& free, Index count) {
        return std::exchange(free, free.subspan(count)).first(count);
    };
    for (Forces& row : rows_) {
        row.pins = take(free_pins, pins);
        row.joints = take(free_joint_forces, joints);
        row.drivers = take(free_joint_forces, drivers);
        row.efforts = take(free_numbers, drivers);
        row.balances = take(free_balances, drivers);
        row.loads = take(free_loads, loads);
        row.stops = take(free_loads, model.stops.size());
        row.advantages = take(free_numbers, loads);
        row.couples = take(free_numbers, model.bearings.size());
        for (PowerBalance& balance : row.balances) {
            balance.loads = take(free_numbers, loads);
        }
    }
}

}  // namespace centrode
