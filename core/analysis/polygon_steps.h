#pragma once

#include "core/analysis/polygons.h"

namespace centrode {

/// The polygon in the order in which it is drawn by hand. Where a slider is known before its guide, the
/// Coriolis part ends at the slider's image, so that only the slip's length is left to find.
Polygon polygon_by_hand(const Pose& pose, PolygonKind kind);

/// A line of the polygon on which an image must lie.
struct PolygonLocus {
    Line line;  ///< From the place where the known parts end.
    Index image = 0;
    Index link = 0;
};

/// What one step adds to those before it.
struct PolygonStep {
    std::string sentence;  ///< A formula.
    std::vector<Index> images;
    std::vector<Index> arrows;
    std::optional<PolygonLocus> locus;
};

/// How a person with a ruler builds `polygon`, which is from polygon_by_hand(). The steps are the same at
/// every pose. Where two lines do not fix a point, a step says that it takes a value from the equations.
std::vector<PolygonStep> polygon_steps(const Pose& pose, PolygonKind kind, const Polygon& polygon);

/// The one unit in which all of its lengths are written.
ShownUnit unit_of(const Polygon& polygon, PolygonKind kind, const Units& units);

/// Only the arrows of these links among these points, and the points' own. Other images become undefined.
Polygon part_of(Polygon polygon, std::span<const Index> links, std::span<const Index> points);

}  // namespace centrode
