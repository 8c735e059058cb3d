#pragma once
// Unions, differences and overlaps of polygons, by Clipper.

#include "core/geometry/region.h"

namespace centrode {

/// Closed polygons: counter-clockwise round what belongs to the set, and clockwise round its holes.
using PolygonSet = std::vector<std::vector<Vec2>>;

PolygonSet polygons_of(const Region& region);
/// The largest polygon comes first.
Region region_of(const PolygonSet& set);

PolygonSet moved(PolygonSet set, Vec2 rotation, Vec2 shift);
Box bounds_of(const PolygonSet& set);

/// The polygons of a set may overlap each other. This gives the same set without that.
PolygonSet united(const PolygonSet& set);
PolygonSet without(const PolygonSet& set, const PolygonSet& cut);
PolygonSet overlap_of(const PolygonSet& a, const PolygonSet& b);
PolygonSet grown(const PolygonSet& set, double margin);
double area_of(const PolygonSet& set);

}  // namespace centrode
