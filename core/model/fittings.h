#pragma once

#include <array>
#include <optional>
#include <string>

#include "core/geometry/shapes.h"

// What is fitted to a joint without being one: a real pin, and a stop.

namespace centrode {

/// The pin at a point, where it has a size.
struct Pin {
    std::string point;
    double diameter = 0;
    double friction = 0;
    std::string fixed_in;  ///< The link in which it does not turn. Empty for the first that lists the point.
    std::string material = "steel";
    std::optional<double> yield_strength;  ///< In place of the material's.

    /// The radius of the friction circle:  R sin(atan μ).
    double friction_radius() const { return diameter / 2 * friction / std::hypot(1.0, friction); }
    bool operator==(const Pin&) const = default;
};

/// It bounds one link's angle less another's, or the position of a slider or slot.
struct EndStop {
    std::string name;
    std::array<std::string, 2> links;  ///< Empty where it has a `joint`.
    std::string joint;
    Interval range;
    double restitution = 0;

    bool on_turning() const { return joint.empty(); }
    bool operator==(const EndStop&) const = default;
};

}  // namespace centrode
