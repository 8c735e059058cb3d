#pragma once

#include <vector>

#include "core/geometry/vec2.h"

namespace centrode {

enum class MotorKind { Off, Constant, Table, Dc, Induction };

/// What gives a driver its effort in free motion. Its values are the motor's own, before the reduction.
struct Motor {
    MotorKind kind = MotorKind::Off;
    double effort = 0;       ///< The constant one, or a DC motor's at stall.
    double speed = 0;        ///< A DC motor's with no load, or an induction motor's rated one.
    double power = 0;        ///< An induction motor's rated one.
    std::vector<Vec2> rows;  ///< (speed, effort)
    double reduction = 1;
    double inertia = 0;

    bool follows_a_curve() const { return kind != MotorKind::Off && kind != MotorKind::Constant; }
    bool operator==(const Motor&) const = default;
};

/// (speed, effort) at the driver, after the reduction, by rising speed. It has at least one row.
std::vector<Vec2> curve_at_driver(const Motor& motor);

/// Straight between the rows, and level beyond them.
double effort_at(const std::vector<Vec2>& curve, double speed);

/// The next speed above the rated one that 50 or 60 Hz gives with a whole number of poles.
double synchronous_speed(double rated_speed);

}  // namespace centrode
