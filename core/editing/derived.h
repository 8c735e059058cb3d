#pragma once

#include "core/model/mechanism.h"
#include "core/model/problem.h"

namespace centrode {

// What follows from other values is brought up to date after an edit. A value that the user has changed no
// longer agrees with its source, and is left alone.

/// A disk as large as its pitch circle stays so.
void fit_wheels(const Mechanism& before, Mechanism& after);

/// A cam made from a law is made again for its follower. A cam is a plate of its own profile.
Result<void> fit_cams(const Mechanism& before, Mechanism& after);

/// Moves each driver with a motion law back to where that law has it, so that its From and To hold.
Result<void> hold_laws(const Mechanism& before, Mechanism& after);

/// Moves each cylinder that stands outside its stroke to the nearer end, if it can get there.
void fit_strokes(Mechanism& mechanism);

}  // namespace centrode
