#pragma once

#include "core/model/mechanism.h"
#include "core/model/problem.h"

namespace centrode {

/// With the other drivers held.
Result<void> move_driver(Mechanism& mechanism, Index driver, double travel);

/// How far a driver's law has taken it in the sketch.
double law_travel_now(const Mechanism& mechanism, Index driver);

/// The law's start stays where it is, or shifts by `shift`; the mechanism moves to suit the present time.
Result<void> set_law(Mechanism& mechanism, Index driver, const MotionLaw& law, double shift = 0);

}  // namespace centrode
