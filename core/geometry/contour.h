#pragma once

#include <span>
#include <vector>

#include "core/geometry/shapes.h"

namespace centrode {

/// A corner of a contour, and the edge that leaves it.
struct Vertex {
    Vec2 at;
    double bulge = 0;  ///< tan(¼ of the edge's arc), counter-clockwise; 0 for a straight edge. As in DXF.

    bool operator==(const Vertex&) const = default;
};

/// A chain of straight edges and circular arcs.
struct Contour {
    std::vector<Vertex> vertices;
    bool closed = false;

    Index edge_count() const { return vertices.empty() ? 0 : vertices.size() - (closed ? 0 : 1); }
    Vec2 end_of(Index edge) const { return vertices[(edge + 1) % vertices.size()].at; }

    bool operator==(const Contour&) const = default;
};

struct Arc {
    Vec2 center;
    double radius = 0;
    double start = 0;
    double sweep = 0;
};

/// For an edge with a bulge.
Arc arc_of(const Vertex& from, Vec2 to);

Contour circle_contour(Vec2 center, double radius);
Contour polyline_contour(std::span<const Vec2> points, bool closed);

/// The outline at a distance of `radius` round the convex hull of the points.
Contour rounded_contour(std::span<const Vec2> points, double radius);

/// Scales and turns by the complex number `factor`, then shifts.
Contour placed(Contour contour, Vec2 factor, Vec2 shift);

/// Left to right.
Contour mirrored(Contour contour);

/// Points along it, with arcs in steps of at most 5°. A closed one ends where it starts.
std::vector<Vec2> flattened(const Contour& contour);

Box bounds_of(std::span<const Contour> contours);

}  // namespace centrode
