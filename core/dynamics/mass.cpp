#include "core/dynamics/mass.h"

#include "core/kinematics/link_form.h"

namespace centrode {
namespace {

/// A shape's volume, the square of its radius of gyration, and its centroid.
struct Solid {
    double volume = 0;
    double gyration2 = 0;
    Vec2 centroid;
};

Solid plate(const AreaMoments& moments, double thickness) {
    const Vec2 centroid = moments.first / moments.area;
    return {moments.area * thickness, moments.polar / moments.area - dot(centroid, centroid), centroid};
}

Solid solid_of(const Shape& shape, const Linkage& linkage, Index link) {
    const std::vector<Vec2>& points = linkage.bodies()[link].locals;
    if (shape.is_form()) {
        return plate(moments_of(form_of(linkage, link)), shape.thickness);
    }
    const double radius = shape.diameter / 2;
    if (shape.kind == ShapeKind::Plate) {
        const std::vector<Vec2> hull = convex_hull(points);
        return hull.size() < 3 ? Solid{.centroid = mean_of(hull)}
                               : plate(moments_of(std::array{polyline_contour(hull, true)}), shape.thickness);
    }
    if (shape.kind == ShapeKind::Disk) {
        return {pi * square(radius) * shape.thickness, square(radius) / 2,
                points.empty() ? Vec2{} : points.front()};
    }
    const Segment ends = farthest_pair(points);
    const double length = distance(ends[0], ends[1]);
    if (shape.kind == ShapeKind::Rod) {
        return {pi * square(radius) * length, (3 * square(radius) + square(length)) / 12, mean_of(ends)};
    }
    return {length * shape.width * shape.thickness, (square(length) + square(shape.width)) / 12,
            mean_of(ends)};
}

}  // namespace

MassProperties bare_mass_of(const Linkage& linkage, Index link) {
    const Link& definition = linkage.mechanism().links[link];
    const Body& body = linkage.bodies()[link];
    const bool weighed = definition.shape && definition.shape->weighed;
    const Solid solid =
        weighed ? solid_of(*definition.shape, linkage, link) : Solid{.centroid = mean_of(body.locals)};
    MassProperties result;
    result.mass = definition.mass.value_or(weighed ? definition.shape->density * solid.volume : 0);
    result.inertia = definition.inertia.value_or(result.mass * solid.gyration2);
    result.center = definition.center ? rotate(*definition.center, direction(body.angle)) : solid.centroid;
    return result;
}

Vec2 place_of(const Linkage& linkage, Index link, const Lump& lump) {
    if (lump.point.empty()) {
        return rotate(lump.at, direction(linkage.bodies()[link].angle));
    }
    return linkage.anchor(link, linkage.point_index(lump.point)).local;
}

MassProperties mass_of(const Linkage& linkage, Index link) {
    MassProperties total = bare_mass_of(linkage, link);
    for (const Lump& lump : linkage.mechanism().links[link].lumps) {
        if (lump.mass > 0) {
            const Vec2 offset = place_of(linkage, link, lump) - total.center;
            const double share = lump.mass / (total.mass + lump.mass);
            total.inertia += total.mass * share * dot(offset, offset);
            total.center += share * offset;
            total.mass += lump.mass;
        }
    }
    return total;
}

}  // namespace centrode
