// The wheel and the locking disk of a Geneva drive. They are made once for each number of slots, with the
// crank's center at the origin, the wheel's at (1, 0), and the pin between them.

#include <mutex>

#include "core/analysis/toothing.h"
#include "core/geometry/polygon_sets.h"
#include "core/kinematics/joints/geneva.h"

namespace centrode {
namespace {

/// Between parts that slide on each other, as a share of the center distance.
constexpr double geneva_play = 2e-3;

PolygonSet disk_at(Vec2 center, double radius) {
    constexpr int corners = 240;
    PolygonSet disk(1);
    for (int i = 0; i < corners; ++i) {
        disk[0].push_back(center + radius * direction(full_turn * i / corners));
    }
    return disk;
}

/// About its own center, with a slot along the x axis.
PolygonSet slotted_wheel(const GenevaSize& size) {
    PolygonSet cuts;
    for (int slot = 0; slot < static_cast<int>(size.slots); ++slot) {
        const Vec2 way = direction(slot * size.pitch());
        const std::array ends{(1 - size.crank_radius()) * way, 2 * way};
        cuts.push_back(polygons_of({rounded_contour(ends, size.pin_radius() + geneva_play)}).front());
        cuts.push_back(
            disk_at(direction((slot + 0.5) * size.pitch()), size.disk_radius() + geneva_play).front());
    }
    return without(disk_at({}, std::hypot(size.wheel_radius(), size.pin_radius())), cuts);
}

/// The whole disk, less all that the wheel sweeps of it while the pin drives.
PolygonSet locking_disk(const GenevaSize& size, const PolygonSet& wheel) {
    constexpr int steps = 120;
    PolygonSet disk = disk_at({}, size.disk_radius());
    const PolygonSet clear = grown(wheel, geneva_play / 2);
    for (int step = -steps; step <= steps; ++step) {
        const double beta = size.half_engagement() * step / steps;
        disk = without(disk,
                       moved(clear, direction(pi + size.wheel_angle(beta).travel - beta), direction(-beta)));
    }
    // Rounding off what is thinner than the play takes away the ridges between the steps.
    return grown(grown(disk, -2 * geneva_play), 2 * geneva_play);
}

std::array<Contour, 2> unit_parts(GenevaSize size) {
    static std::mutex guard;
    static std::map<double, std::array<Contour, 2>> made;
    const std::scoped_lock lock(guard);
    if (!made.contains(size.slots)) {
        size.span = 1;
        const PolygonSet wheel = slotted_wheel(size);
        const auto tidy = [](const PolygonSet& set) {
            std::vector<Vec2> edge = simplified(flattened(region_of(set).front()), geneva_play / 50);
            edge.pop_back();
            return polyline_contour(edge, true);
        };
        made[size.slots] = {tidy(locking_disk(size, wheel)), tidy(wheel)};
    }
    return made[size.slots];
}

}  // namespace

std::array<Region, 2> geneva_regions(const Linkage& linkage, const Gear& drive) {
    const GenevaSize size(linkage.mechanism(), drive);
    const std::array<Contour, 2> parts = unit_parts(size);
    const std::array axles{linkage.anchor(drive.links[0], drive.centers[0]),
                           linkage.anchor(drive.links[1], drive.centers[1])};
    const Vec2 line = linkage.sketched(axles[1]) - linkage.sketched(axles[0]);
    const double beta = sketched_crank_angle(linkage.mechanism(), drive);
    return {
        Region{placed(parts[0], rotate(line, direction(beta)), axles[0].local)},
        Region{placed(parts[1], rotate(-line, direction(size.wheel_angle(beta).travel)), axles[1].local)}};
}

}  // namespace centrode
