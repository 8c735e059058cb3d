#pragma once

#include "core/editing/sketching.h"

// Edits that add gears, belts, wheels, cylinders, cams and curved slots. Each makes the links that it lacks.

namespace centrode {

/// Between two centers. At each, a link that turns there is used, or else a new wheel.
Result<Part> add_gears(Mechanism& mechanism, const Spot& from, const Spot& to, bool internal);
Result<Part> add_belt(Mechanism& mechanism, const Spot& from, const Spot& to, bool chain);

/// From the center of the crank to that of a wheel with four slots.
Result<Part> add_geneva(Mechanism& mechanism, const Spot& from, const Spot& to);

/// From the center to the place where it touches: on a link, or on a new line square to that radius.
/// A new rack slides on the ground; a free wheel rolls on it.
Result<Part> add_rolling(Mechanism& mechanism, const Spot& center, const Spot& rim, bool rack);

/// A barrel and a piston between two places, with their driver.
Result<Part> add_cylinder(Mechanism& mechanism, const Spot& from, const Spot& to);

/// From the pin to the arc's center, on the guide or else on the ground.
Result<Part> add_arc_slot(Mechanism& mechanism, const Spot& pin, const Spot& center);

/// An eccentric cam at `pivot`. A point gets a roller, and a link a flat face; empty space gets a sliding
/// follower.
Result<Part> add_cam(Mechanism& mechanism, const Spot& pivot, const Spot& follower);

/// Makes a contact's first profile a spline through eight points that can be dragged, or a circle.
void set_cam_kind(Mechanism& mechanism, Index joint, ProfileKind kind);

/// Replaces a contact's first profile, and clears away the points that only the old one needed.
void set_cam_profile(Mechanism& mechanism, Index joint, Profile profile);

/// Gives two gears, or a pinion, this module. Where the teeth are not counted yet, they are. The second
/// center or the pinion's moves to where the teeth then fit.
Result<void> set_module(Mechanism& mechanism, Index joint, double module);

/// The pitch radii of two gears.
std::array<double, 2> pitch_radii(const Mechanism& mechanism, const Gear& gear);

}  // namespace centrode
