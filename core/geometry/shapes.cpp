#include "core/geometry/shapes.h"

#include <tuple>

namespace centrode {

std::optional<Vec2> intersect(const Line& a, const Line& b) {
    const double sine = cross(a.along, b.along);
    if (std::abs(sine) < noise_tolerance) {
        return std::nullopt;
    }
    return a.point + cross(b.point - a.point, b.along) / sine * a.along;
}

Vec2 nearest_on_segment(const Segment& segment, Vec2 to) {
    const Vec2 span = segment[1] - segment[0];
    if (span == Vec2{}) {
        return segment[0];
    }
    return segment[0] + std::clamp(dot(to - segment[0], span) / dot(span, span), 0.0, 1.0) * span;
}

std::optional<Segment> clip(const Segment& segment, const Box& box) {
    if (!is_finite(segment[0]) || !is_finite(segment[1])) {
        return std::nullopt;
    }
    const Vec2 span = segment[1] - segment[0];
    Interval kept{0, 1};
    const auto narrow = [&kept](double start, double change, Interval limits) {
        if (change == 0) {
            return limits.contains(start);
        }
        const double enter = (limits.from - start) / change;
        const double leave = (limits.to - start) / change;
        kept.from = std::max(kept.from, std::min(enter, leave));
        kept.to = std::min(kept.to, std::max(enter, leave));
        return !kept.empty();
    };
    if (!narrow(segment[0].x, span.x, box.x) || !narrow(segment[0].y, span.y, box.y)) {
        return std::nullopt;
    }
    return Segment{segment[0] + kept.from * span, segment[0] + kept.to * span};
}

std::vector<std::vector<Vec2>> clip_polyline(std::span<const Vec2> points, const Box& box) {
    std::vector<std::vector<Vec2>> runs;
    bool joined = false;
    for (Index i = 1; i < points.size(); ++i) {
        const auto part = clip({points[i - 1], points[i]}, box);
        if (part) {
            if (!joined) {
                runs.push_back({part->front()});
            }
            runs.back().push_back(part->back());
        }
        joined = part && box.contains(points[i]);
    }
    return runs;
}

std::vector<Vec2> simplified(std::span<const Vec2> points, double tolerance) {
    if (points.size() < 3) {
        return {points.begin(), points.end()};
    }
    std::vector<Vec2> kept{points.front()};
    // In stretches, since a path that goes round many times would take the square of its length.
    constexpr Index longest_stretch = 1000;
    std::vector<Index> ends{points.size() - 1};
    while (ends.back() > longest_stretch) {
        ends.push_back(ends.back() - longest_stretch);
    }
    for (Index from = 0; !ends.empty();) {
        Index farthest = from;
        double widest = square(tolerance);
        for (Index i = from + 1; i < ends.back(); ++i) {
            const Vec2 gap = points[i] - nearest_on_segment({points[from], points[ends.back()]}, points[i]);
            if (dot(gap, gap) > widest) {
                widest = dot(gap, gap);
                farthest = i;
            }
        }
        if (farthest != from) {
            ends.push_back(farthest);
        } else {
            from = ends.back();
            kept.push_back(points[from]);
            ends.pop_back();
        }
    }
    return kept;
}

std::vector<Vec2> convex_hull(std::vector<Vec2> points) {
    std::ranges::sort(points, [](Vec2 a, Vec2 b) { return std::tie(a.x, a.y) < std::tie(b.x, b.y); });
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() < 3) {
        return points;
    }
    const Segment ends = farthest_pair(points);
    const Vec2 span = ends[1] - ends[0];
    const auto in_line = [&](Vec2 point) {
        return std::abs(cross(span, point - ends[0])) <= half_digits_tolerance * dot(span, span);
    };
    if (std::ranges::all_of(points, in_line)) {
        return {ends[0], ends[1]};
    }
    // Andrew's monotone chain: the lower half, then the upper.
    std::vector<Vec2> hull;
    for (int half = 0; half < 2; ++half) {
        const Index start = hull.size();
        for (const Vec2 point : points) {
            while (hull.size() >= start + 2 &&
                   cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0) {
                hull.pop_back();
            }
            hull.push_back(point);
        }
        hull.pop_back();
        std::ranges::reverse(points);
    }
    return hull;
}

double distance_to_hull(std::span<const Vec2> hull, Vec2 point) {
    bool inside = hull.size() > 2;
    double nearest = infinity;
    for (Index i = 0; i < hull.size(); ++i) {
        const Segment edge{hull[i], hull[(i + 1) % hull.size()]};
        inside = inside && cross(edge[1] - edge[0], point - edge[0]) >= 0;
        nearest = std::min(nearest, distance(nearest_on_segment(edge, point), point));
    }
    return inside ? 0 : nearest;
}

Box box_around(std::span<const Vec2> points) {
    Box box;
    for (const Vec2 point : points) {
        box.include(point);
    }
    return box;
}

double distance_to_polyline(std::span<const Vec2> points, Vec2 to) {
    double least = infinity;
    for (Index i = 0; i < points.size(); ++i) {
        const Vec2 gap = nearest_on_segment({points[i > 0 ? i - 1 : 0], points[i]}, to) - to;
        least = std::min(least, dot(gap, gap));
    }
    return std::sqrt(least);
}

Vec2 mean_of(std::span<const Vec2> points) {
    Vec2 sum;
    for (const Vec2 point : points) {
        sum += point;
    }
    return points.empty() ? sum : sum / static_cast<double>(points.size());
}

Segment farthest_pair(std::span<const Vec2> points) {
    std::vector<Vec2> outer;
    if (constexpr Index many = 64; points.size() > many) {
        // An end of the longest chord cannot lie near the middle.
        const Vec2 middle = box_around(points).center();
        const auto farthest_from = [&](Vec2 place) {
            return std::ranges::max(points, {}, [place](Vec2 point) { return distance(point, place); });
        };
        const Vec2 edge = farthest_from(middle);
        const double least = 0.999 * distance(edge, farthest_from(edge)) - distance(edge, middle);
        std::ranges::copy_if(points, std::back_inserter(outer),
                             [&](Vec2 point) { return distance(point, middle) >= least; });
        points = outer;
    }
    Segment best{};
    double longest = -1;
    for (Index i = 0; i < points.size(); ++i) {
        for (Index j = i; j < points.size(); ++j) {
            const Vec2 span = points[j] - points[i];
            if (dot(span, span) > longest) {
                longest = dot(span, span);
                best = {points[i], points[j]};
            }
        }
    }
    return best;
}

double round_step(double least) {
    if (!(least > 0) || !std::isfinite(least)) {
        return 1;
    }
    const double decade = std::pow(10.0, std::floor(std::log10(least)));
    for (const double multiple : {1.0, 2.0, 5.0}) {
        if (multiple * decade >= least * (1 - noise_tolerance)) {
            return multiple * decade;
        }
    }
    return 10 * decade;
}

}  // namespace centrode
