#pragma once

#include "core/kinematics/motion.h"

namespace centrode {

/// A frame or truss with no freedom and no driver. It has the same state at every position, which has no
/// meaning for it.
class Structure final : public StateSource {
public:
    static Result<std::shared_ptr<const Structure>> of(const Mechanism& mechanism);

    explicit Structure(Plan plan) : plan_(std::move(plan)) {}

    const Plan& plan() const override { return plan_; }
    Dimension axis() const override { return Dimension::None; }
    const Range& range() const override { return range_; }
    double sketched_position() const override { return 0; }
    Drive drive(Index /*driver*/, double /*position*/) const override { return {}; }
    Result<double> reach(double position) const override;
    std::unique_ptr<StateReader> reader(Pace pace) const override;

private:
    Plan plan_;
    Range range_{.cycle = {0, 1}};
};

/// The Motion of a mechanism that has a driver, and else its Structure.
Result<std::shared_ptr<const StateSource>> states_of(const Mechanism& mechanism);

/// Refuses a load with a range or a table, where there is no driver for those to follow.
Result<void> check_loads_without_driver(const Mechanism& mechanism);

}  // namespace centrode
