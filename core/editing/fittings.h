#pragma once
// Edits of stops, gas springs and torsion springs, and what keeps the sketch within their limits.

#include "core/editing/sketching.h"

namespace centrode {

/// On the slider or slot at `from`; or else on the turning of the link there, against the link that it is
/// pinned to. Where `to` is another place, the stop lets the link go as far as that.
Result<Part> add_stop(Mechanism& mechanism, const Spot& from, const Spot& to);

/// Ends a slider or slot at the two points of its line.
void end_where_drawn(Mechanism& mechanism, const std::string& joint);
bool ends_where_drawn(const Mechanism& mechanism, const EndStop& stop);

/// Gives every pin the size, friction and material of this one.
void size_all_pins(Mechanism& mechanism, const Pin& model);

/// At the pin at or nearest to the spot. It is relaxed in the sketch.
Result<Part> add_torsion_spring(Mechanism& mechanism, const Spot& spot);

Result<Part> add_gas_spring(Mechanism& mechanism, const Spot& from, const Spot& to);

/// Gives it the round length and stroke that the motion needs, and the force that best relieves the driver.
Result<void> size_gas_spring(Mechanism& mechanism, Index load);

/// For a link whose angle now reads `change` more in the same pose.
void turn_angle_ranges(Mechanism& mechanism, const std::string& link, double change);

/// After an edit that may have taken an angle across 180°: the ranges and free angles follow by whole turns.
void keep_turns_of_limits(const Mechanism& before, Mechanism& after);

/// After any edit of geometry. A slot that ended where it was drawn still does, and the sketch is moved into
/// its limits.
void fit_limits(const Mechanism& before, Mechanism& after);

/// Moves the driver to the nearest position at which no limit is passed, if there is one.
void move_into_limits(Mechanism& mechanism);

/// Widens each stop, and lengthens each gas spring's stroke, until it holds the sketch.
void widen_limits(Mechanism& mechanism);

}  // namespace centrode
