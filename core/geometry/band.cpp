#include "core/geometry/band.h"

#include <polyclipping/clipper.hpp>

namespace centrode {
namespace {

/// Clipper works in whole numbers. This many span the band.
constexpr double grid_steps = 1e8;

/// How far a chord may lie inside its arc, as a share of the width. An end's area is then right to 0.1 %.
constexpr double arc_tolerance = 3e-4;

/// By how much the chain grows where `point` is put before its element `place`.
double detour(std::span<const Vec2> points, const std::vector<Index>& chain, Index place, Vec2 point) {
    if (place == 0 || place == chain.size()) {
        return distance(point, points[place == 0 ? chain.front() : chain.back()]);
    }
    const Vec2 before = points[chain[place - 1]];
    const Vec2 after = points[chain[place]];
    return distance(before, point) + distance(point, after) - distance(before, after);
}

bool cross_each_other(const Segment& a, const Segment& b) {
    const auto parts = [](const Segment& line, const Segment& ends) {
        const Vec2 along = line[1] - line[0];
        return cross(along, ends[0] - line[0]) * cross(along, ends[1] - line[0]) < 0;
    };
    // Edges in one line would be parted by rounding alone.
    const bool parallel = without_noise(cross(unit(a[1] - a[0]), unit(b[1] - b[0])), 1) == 0;
    return parts(a, b) && parts(b, a) && !parallel;
}

}  // namespace

Region band_along(std::span<const Vec2> points, double width) {
    const double step = (box_around(points).diagonal() + width) / grid_steps;
    ClipperLib::Path spine;
    for (const Vec2 point : points) {
        const Vec2 steps = (point - points.front()) / step;
        spine.emplace_back(std::llround(steps.x), std::llround(steps.y));
    }
    const double half = std::max(width / 2 / step, 2.0);
    ClipperLib::ClipperOffset offset;
    offset.ArcTolerance = 2 * half * arc_tolerance;
    offset.AddPath(spine, ClipperLib::jtRound, ClipperLib::etOpenRound);
    ClipperLib::Paths rings;
    offset.Execute(rings, half);
    std::ranges::sort(rings, std::greater(),
                      [](const ClipperLib::Path& ring) { return ClipperLib::Area(ring); });
    Region region;
    for (const ClipperLib::Path& ring : rings) {
        Contour& contour = region.emplace_back(Contour{.closed = true});
        for (const ClipperLib::IntPoint& corner : ring) {
            const Vec2 steps{static_cast<double>(corner.X), static_cast<double>(corner.Y)};
            contour.vertices.push_back({points.front() + step * steps});
        }
    }
    return region;
}

std::vector<Index> completed_chain(std::span<const Vec2> points, std::vector<Index> chain) {
    for (Index point = 0; point < points.size(); ++point) {
        if (std::ranges::count(chain, point) > 0) {
            continue;
        }
        Index best = chain.size();
        for (Index place = 0; place < chain.size(); ++place) {
            if (detour(points, chain, place, points[point]) < detour(points, chain, best, points[point])) {
                best = place;
            }
        }
        chain.insert(chain.begin() + static_cast<std::ptrdiff_t>(best), point);
    }
    return chain;
}

bool is_tangled(const Region& region) {
    std::vector<Segment> edges;
    for (const Contour& contour : region) {
        std::vector<Vec2> corners = flattened(contour);
        corners.back() = corners.front();
        for (Index i = 1; i < corners.size(); ++i) {
            edges.push_back({corners[i - 1], corners[i]});
        }
    }
    for (Index i = 0; i < edges.size(); ++i) {
        const auto crosses = [&](const Segment& other) { return cross_each_other(edges[i], other); };
        if (std::ranges::any_of(std::span(edges).first(i), crosses)) {
            return true;
        }
    }
    const auto outside = [&](const Contour& hole) {
        return !encloses(region.front(), hole.vertices.front().at);
    };
    return std::ranges::any_of(std::span(region).subspan(1), outside);
}

}  // namespace centrode
