#pragma once

#include "core/kinematics/motion.h"

namespace centrode {

/// Whether a point of the ground does nothing but give a slider's or slot's line.
bool only_marks_a_rail(const Linkage& linkage, Index point);

/// The positions that a slider takes along its line, in samples of the cycle. One that runs away is cut
/// short.
Interval travel_of(const Sweep& cycle, const Slide& slide);

}  // namespace centrode
