#pragma once

#include "core/geometry/region.h"
#include "core/kinematics/linkage.h"

namespace centrode {

/// The order in which a bent bar runs through a link's points, as places in its list. `points` are where they
/// lie. One that the shape does not name comes where it makes the least detour.
std::vector<Index> bend_order(const Link& link, std::span<const Vec2> points);

/// A bent or outlined link's edge and holes, as local vectors. This is what is drawn, cut and weighed.
/// Empty for a link that is the hull of its points.
Region form_of(const Linkage& linkage, Index link);

}  // namespace centrode
