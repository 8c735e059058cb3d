#pragma once
// The entities of a DXF file as contours in the drawing's plane.

#include "core/geometry/contour.h"
#include "core/io/import/dxf_groups.h"

namespace centrode::dxf {

using Vec3 = std::array<double, 3>;

/// Its axes are those that the format gives to an entity with this normal.
class Plane {
public:
    explicit Plane(Vec3 normal = {0, 0, 1});

    /// That of the xy axes, unless all of these entities lie in another.
    static Plane of(std::span<const Entity> entities);

    bool is_xy() const { return normal_ == Vec3{0, 0, 1}; }
    Vec2 flat(Vec3 point) const;
    /// +1 or -1 for an entity whose own plane is this one, seen from the front or from behind. Else 0.
    int facing(const Entity& entity) const;

private:
    Vec3 normal_;
    Vec3 x_;
    Vec3 y_;
};

/// Whether its points are given in its own plane, and not in the world.
bool has_own_plane(const Entity& entity);

/// The first of the entities; a polyline's vertices follow it. It has no vertices for a kind that is not
/// read. Splines and ellipses become arcs, within 0.01 % of their size.
Contour contour_of(std::span<const Entity> entities, const Plane& plane);

}  // namespace centrode::dxf
