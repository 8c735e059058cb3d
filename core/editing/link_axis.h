#pragma once

#include <string>

#include "core/model/mechanism.h"
#include "core/model/problem.h"

namespace centrode {

// A link's angle is measured along its axis, from its first point to its second. These edits change the axis
// and leave the physics alone.

/// For a link whose frame was `old_frame`: its mass center, counterweights, outline, profile and the forces
/// that turn with it stay where they were.
void keep_in_place(Mechanism& mechanism, Index link, const Line& old_frame);

/// Both points must be the link's. The ranges of loads follow, if the driver's position is measured by it.
void set_axis(Mechanism& mechanism, Index link, const NamePair& axis);

/// Measures from the other end, as the user's own choice.
Result<void> reverse_axis(Mechanism& mechanism, const std::string& link);

}  // namespace centrode
