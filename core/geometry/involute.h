#pragma once
// Involute teeth with an addendum of one module and a dedendum of 1.25, as a rack-shaped cutter leaves them.

#include "core/geometry/shapes.h"

namespace centrode {

struct ToothForm {
    double teeth = 0;
    double module = 0;
    double pressure_angle = 20 * degree;
    double backlash = 0;  ///< Of the pair, along the pitch circle. Each gear gives half.

    double pitch_radius() const { return module * teeth / 2; }
    double base_radius() const { return pitch_radius() * std::cos(pressure_angle); }
    /// With fewer teeth, the cutter takes away the foot of the involute:  2 / sin² φ, as tables round it.
    double fewest_whole_teeth() const { return std::floor(2 / square(std::sin(pressure_angle)) + 0.25); }
};

/// About the origin, with a tooth on the x axis. Each flank has `steps` straight pieces.
std::vector<Vec2> gear_outline(const ToothForm& form, Index steps);

/// The inner edge of a ring, with a gap on the x axis. Its teeth are shortened where they would cut into the
/// pinion.
std::vector<Vec2> ring_outline(const ToothForm& form, double pinion_teeth, Index steps);

/// Along the x axis, with the teeth upward and one of them at x = 0.
std::vector<Vec2> rack_edge(const ToothForm& form, Interval along);

}  // namespace centrode
