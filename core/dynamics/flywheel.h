#pragma once

#include "core/dynamics/forces.h"

namespace centrode {

/// A stretch of the cycle in which the torque stays on one side of its mean.
struct Pulse {
    Interval positions;  ///< The last pulse may run on past the end of the cycle.
    double energy = 0;   ///< Positive where the machine needs more than the mean.
};

/// The driving torque over one cycle at the steady speed, and the inertia that evens it out.
struct FlywheelNeed {
    std::vector<Vec2> torque;  ///< (position, torque)
    double speed = 0;
    double mean_effort = 0;
    double peak_effort = 0;  ///< The one of greatest size.
    std::vector<Pulse> pulses;
    double energy = 0;       ///< The largest swing of the integral of torque less its mean.
    double inertia = 0;      ///< energy / (K ω²), for the whole system.
    double own_inertia = 0;  ///< The driven link's, about its pivot.

    double added_inertia() const { return std::max(0.0, inertia - own_inertia); }
};

/// `fluctuation` is K = (ω_max − ω_min) / ω.
Result<FlywheelNeed> flywheel_need(const Motion& motion, double fluctuation);

struct FlywheelSize {
    enum class Limit { Radius, Stress, Thinness };

    double radius = 0;
    double bore = 0;  ///< A rim's inner radius.
    double thickness = 0;
    double mass = 0;
    double stress = 0;  ///< The largest, at the highest speed.
    Limit limit = Limit::Radius;
};

inline constexpr double rim_bore_ratio = 0.8;
inline constexpr double thinnest_flywheel = 25;  ///< The greatest radius over thickness.

/// The flywheel that adds the needed inertia with this radius over thickness.
FlywheelSize flywheel_of_proportion(const FlywheelNeed& need, const FlywheelBrief& brief, double slenderness);

/// The lightest one within the brief's limits.
FlywheelSize lightest_flywheel(const FlywheelNeed& need, const FlywheelBrief& brief);

}  // namespace centrode
