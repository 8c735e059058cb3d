#pragma once

#include "core/kinematics/motion.h"

namespace centrode {

/// Whether the link belongs to a dyad that has another assembly.
bool can_flip(const Pose& pose, Index link);

/// The mechanism at this pose, with that dyad in its other assembly and all lengths kept.
Result<Mechanism> flipped(const Pose& pose, Index link);

}  // namespace centrode
