#pragma once

#include "core/model/mechanism.h"
#include "core/numeric/projection.h"

// Equations whose unknowns are the x and y of points, for when links may change their shape.

namespace centrode {

constexpr double assembly_aim = 1e-15;  // What the iterations aim for, over the size.
constexpr double fits_already = 1e-11;

using PointIndex = std::function<Index(const std::string&)>;

std::vector<double> flattened(std::span<const Vec2> points);
Vec2 point_in(std::span<const double> x, Index point);

/// The signed distance of point p from the line through a and b.
void add_on_line(std::span<const double> x, Index p, Index a, Index b, SparseEquations& out);

/// Three lengths that only just close hold a point loosely, so such a point is also held on its line.
void add_locks(const Link& link, std::span<const double> x, const PointIndex& index, SparseEquations& out);

}  // namespace centrode
