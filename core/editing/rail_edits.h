#pragma once

#include <string>

#include "core/model/mechanism.h"
#include "core/model/problem.h"

namespace centrode {

// Edits of a slider's or slot's rail on the ground. Offsets and angles are those of RailPlace.

/// The links keep their lengths, and follow the rail as far as they can.
Result<void> place_rail(Mechanism& mechanism, const std::string& joint, double offset, double angle);

/// Moves the rail sideways until it passes through a place. Nothing else moves.
void shift_rail_to(Mechanism& mechanism, const std::string& joint, Vec2 place);

/// Puts the slider's zero at the foot of the perpendicular from the crank's pivot, and makes `along` its
/// positive side.
void zero_at_foot(Mechanism& mechanism, const std::string& joint, Vec2 along);

/// A zero that stood at that foot before an edit stands there after it, unless the edit moved it or a driver
/// counts from it.
void keep_zeros_at_foot(const Mechanism& before, Mechanism& after);

}  // namespace centrode
