#pragma once

#include "core/geometry/region.h"

namespace centrode {

/// A bar of this width along the points in turn, round at its ends and on the outside of its bends.
Region band_along(std::span<const Vec2> points, double width);

/// Completes an order of the points: each that it lacks goes where it lengthens the chain the least.
std::vector<Index> completed_chain(std::span<const Vec2> points, std::vector<Index> chain);

/// Whether any two edges cross, or a hole lies outside, so that the region has no true area.
bool is_tangled(const Region& region);

}  // namespace centrode
