#pragma once

#include <memory>
#include <vector>

#include "core/kinematics/linkage.h"

namespace centrode {

/// Joints can forbid a motion that their Jacobian allows: a carriage with two pins square across parallel
/// slots cannot turn, but only to second order. A tie says such a thing outright, and so makes the Jacobian
/// regular again. Each holds in every assembly near the sketch, so it changes no motion.
std::vector<std::unique_ptr<Constraint>> find_ties(const Linkage& linkage);

}  // namespace centrode
