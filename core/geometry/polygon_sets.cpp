#include "core/geometry/polygon_sets.h"

#include <polyclipping/clipper.hpp>

namespace centrode {
namespace {

double signed_area(const std::vector<Vec2>& polygon) {
    double twice = 0;
    for (Index i = 2; i < polygon.size(); ++i) {
        twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
    }
    return twice / 2;
}

/// Clipper works in whole numbers.
struct WholeNumbers {
    explicit WholeNumbers(const Box& box)
        : origin(box.center()), step(box.diagonal() > 0 ? box.diagonal() / 1e8 : 1) {}

    ClipperLib::Paths paths(const PolygonSet& set) const {
        ClipperLib::Paths all(set.size());
        for (Index i = 0; i < set.size(); ++i) {
            for (const Vec2 corner : set[i]) {
                all[i].emplace_back(std::llround((corner.x - origin.x) / step),
                                    std::llround((corner.y - origin.y) / step));
            }
        }
        return all;
    }

    PolygonSet set(const ClipperLib::Paths& paths) const {
        PolygonSet all(paths.size());
        for (Index i = 0; i < paths.size(); ++i) {
            for (const ClipperLib::IntPoint& corner : paths[i]) {
                all[i].push_back(origin +
                                 step * Vec2{static_cast<double>(corner.X), static_cast<double>(corner.Y)});
            }
        }
        return all;
    }

    Vec2 origin;
    double step;
};

PolygonSet clipped(const PolygonSet& a, const PolygonSet& b, ClipperLib::ClipType how) {
    Box box = bounds_of(a);
    box.include_box(bounds_of(b));
    const WholeNumbers grid(box);
    ClipperLib::Clipper clipper;
    clipper.AddPaths(grid.paths(a), ClipperLib::ptSubject, true);
    clipper.AddPaths(grid.paths(b), ClipperLib::ptClip, true);
    ClipperLib::Paths result;
    clipper.Execute(how, result, ClipperLib::pftPositive, ClipperLib::pftPositive);
    return grid.set(result);
}

}  // namespace

PolygonSet polygons_of(const Region& region) {
    PolygonSet set;
    for (const Contour& contour : region) {
        std::vector<Vec2>& polygon = set.emplace_back(flattened(contour));
        polygon.pop_back();
        if ((signed_area(polygon) > 0) != (set.size() == 1)) {
            std::ranges::reverse(polygon);
        }
    }
    return set;
}

Region region_of(const PolygonSet& set) {
    PolygonSet sorted = set;
    std::ranges::sort(sorted, std::greater(), signed_area);
    Region region;
    for (const std::vector<Vec2>& polygon : sorted) {
        region.push_back(polyline_contour(polygon, true));
    }
    return region;
}

PolygonSet moved(PolygonSet set, Vec2 rotation, Vec2 shift) {
    for (std::vector<Vec2>& polygon : set) {
        for (Vec2& corner : polygon) {
            corner = rotate(corner, rotation) + shift;
        }
    }
    return set;
}

Box bounds_of(const PolygonSet& set) {
    Box box;
    for (const std::vector<Vec2>& polygon : set) {
        box.include_box(box_around(polygon));
    }
    return box;
}

PolygonSet united(const PolygonSet& set) {
    return clipped(set, {}, ClipperLib::ctUnion);
}

PolygonSet without(const PolygonSet& set, const PolygonSet& cut) {
    return clipped(set, cut, ClipperLib::ctDifference);
}

PolygonSet overlap_of(const PolygonSet& a, const PolygonSet& b) {
    return clipped(a, b, ClipperLib::ctIntersection);
}

PolygonSet grown(const PolygonSet& set, double margin) {
    const WholeNumbers grid(bounds_of(set));
    ClipperLib::ClipperOffset offset;
    offset.ArcTolerance = std::abs(margin) / grid.step / 20;
    offset.AddPaths(grid.paths(set), ClipperLib::jtRound, ClipperLib::etClosedPolygon);
    ClipperLib::Paths result;
    offset.Execute(result, margin / grid.step);
    return grid.set(result);
}

double area_of(const PolygonSet& set) {
    double area = 0;
    for (const std::vector<Vec2>& polygon : set) {
        area += signed_area(polygon);
    }
    return area;
}

}  // namespace centrode
