#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <vector>

#include "core/geometry/vec2.h"

namespace centrode {

struct Interval {
    double from = infinity;
    double to = -infinity;

    bool empty() const { return !(from <= to); }
    double span() const { return to - from; }
    double middle() const { return (from + to) / 2; }
    bool contains(double value) const { return value >= from && value <= to; }

    /// Grows to hold `value`, if that is finite.
    void include(double value) {
        if (std::isfinite(value)) {
            from = std::min(from, value);
            to = std::max(to, value);
        }
    }

    bool operator==(const Interval&) const = default;
};

struct Box {
    Interval x;
    Interval y;

    bool empty() const { return x.empty() || y.empty(); }
    Vec2 center() const { return {x.middle(), y.middle()}; }
    double diagonal() const { return empty() ? 0 : std::hypot(x.span(), y.span()); }
    bool contains(Vec2 point) const { return x.contains(point.x) && y.contains(point.y); }

    void include(Vec2 point) {
        x.include(point.x);
        y.include(point.y);
    }

    void include_circle(Vec2 middle, double radius) {
        include(middle + Vec2{radius, radius});
        include(middle - Vec2{radius, radius});
    }
    void include_box(const Box& other) {
        include({other.x.from, other.y.from});
        include({other.x.to, other.y.to});
    }

    bool operator==(const Box&) const = default;
};

struct Line {
    Vec2 point;
    Vec2 along;  ///< A unit vector.

    Vec2 nearest(Vec2 to) const { return point + dot(to - point, along) * along; }
};

using Segment = std::array<Vec2, 2>;

/// Nothing where the lines are parallel.
std::optional<Vec2> intersect(const Line& a, const Line& b);

Vec2 nearest_on_segment(const Segment& segment, Vec2 to);

/// The part of a segment that lies in the box.
std::optional<Segment> clip(const Segment& segment, const Box& box);

/// The unbroken runs of a polyline inside the box. A point that is not finite breaks it.
std::vector<std::vector<Vec2>> clip_polyline(std::span<const Vec2> points, const Box& box);

/// Fewer of the points, whose polyline stays within `tolerance` of them all (Douglas and Peucker).
std::vector<Vec2> simplified(std::span<const Vec2> points, double tolerance);

/// Counter-clockwise. Points in one line give its two ends.
std::vector<Vec2> convex_hull(std::vector<Vec2> points);

/// Zero inside the hull.
double distance_to_hull(std::span<const Vec2> hull, Vec2 point);

Box box_around(std::span<const Vec2> points);

/// Infinite for no points. Points that are not finite are gaps.
double distance_to_polyline(std::span<const Vec2> points, Vec2 to);

Vec2 mean_of(std::span<const Vec2> points);
Segment farthest_pair(std::span<const Vec2> points);

/// The step of 1, 2 or 5 times a power of ten that is at least `least`.
double round_step(double least);

}  // namespace centrode
