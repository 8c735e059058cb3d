#pragma once

#include "core/analysis/catalogue.h"
#include "core/analysis/centers.h"
#include "core/analysis/polygons.h"

namespace centrode {

// Quantities of a pair of links or of points. There are too many to list, so each is made when it is named.

/// "instant_centers.1-3.position"
std::string center_id(LinkPair pair);

/// The vector quantity that an arrow of a polygon shows, such as "links.coupler.from.A.to.B.normal"; or the
/// scalar one for a slip. Empty if there is none.
std::string arrow_id(const Mechanism& mechanism, const Polygon& polygon, PolygonKind kind,
                     const PolygonArrow& arrow);

/// Nothing for any other id.
std::optional<Quantity> pair_quantity(const Linkage& linkage, const std::string& id);

}  // namespace centrode
