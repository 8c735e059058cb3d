#pragma once

#include "core/model/progress.h"
#include "core/synthesis/chain.h"

namespace centrode {

/// Stephenson six-bars whose link DE turns as the outputs do while the crank turns as the inputs do. Their
/// output can stand nearly still for a while, as a four-bar's cannot. Each is posed at the first pair, with
/// O₂ at the origin and E at (1, 0). The best is first, and there are none if it was cancelled.
std::vector<Chain> dwell_chains(const std::vector<Vec2>& pairs, const Progress& progress);

}  // namespace centrode
