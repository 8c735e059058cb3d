#pragma once

#include "core/editing/remedies.h"

namespace centrode {

/// Turns to the free motion. Where the drivers would leave nothing free, their motors are switched off; and
/// one that only rocks starts from rest. Gives what the user should be told of that.
std::string let_go(Mechanism& mechanism);

/// Gives a driver a motor of this kind, which is about as fast as the driver and strong enough for its load.
void choose_motor(Mechanism& mechanism, Index driver, MotorKind kind);

/// For a sketch under gravity that has more freedoms than drivers.
std::optional<Remedy> free_motion_remedy(const Mechanism& mechanism);

}  // namespace centrode
