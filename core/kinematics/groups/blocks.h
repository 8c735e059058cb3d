#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/geometry/vec2.h"

namespace centrode {

/// The block-triangular form of a square system with three unknowns for each link.
/// An equation names the two links that it joins; one at or beyond `link_count` is already known.
/// Returns the blocks of links in an order in which they can be solved.
std::vector<std::vector<Index>> triangular_blocks(Index link_count,
                                                  std::span<const std::array<Index, 2>> equations);

}  // namespace centrode
