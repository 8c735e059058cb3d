#include "core/geometry/contour.h"

namespace centrode {

Arc arc_of(const Vertex& from, Vec2 to) {
    const Vec2 chord = to - from.at;
    const Vec2 center = from.at + chord / 2 + (1 / from.bulge - from.bulge) / 4 * perp(chord);
    return {center, distance(center, to), angle_of(from.at - center), 4 * std::atan(from.bulge)};
}

Contour circle_contour(Vec2 center, double radius) {
    return {{{center + Vec2{radius, 0}, 1}, {center - Vec2{radius, 0}, 1}}, true};
}

Contour polyline_contour(std::span<const Vec2> points, bool closed) {
    Contour contour{.closed = closed};
    for (const Vec2 point : points) {
        contour.vertices.push_back({point});
    }
    return contour;
}

Contour rounded_contour(std::span<const Vec2> points, double radius) {
    const std::vector<Vec2> hull = convex_hull({points.begin(), points.end()});
    if (hull.size() == 1) {
        return circle_contour(hull[0], radius);
    }
    Contour contour{.closed = true};
    for (Index i = 0; i < hull.size(); ++i) {
        const Vec2 before = -perp(unit(hull[i] - hull[(i + hull.size() - 1) % hull.size()]));
        const Vec2 after = -perp(unit(hull[(i + 1) % hull.size()] - hull[i]));
        const double sweep = std::abs(angle_of(unrotate(after, before)));
        if (sweep > noise_tolerance) {
            contour.vertices.push_back({hull[i] + radius * before, std::tan(sweep / 4)});
        }
        contour.vertices.push_back({hull[i] + radius * after});
    }
    return contour;
}

Contour placed(Contour contour, Vec2 factor, Vec2 shift) {
    for (Vertex& vertex : contour.vertices) {
        vertex.at = rotate(vertex.at, factor) + shift;
    }
    return contour;
}

Contour mirrored(Contour contour) {
    for (Vertex& vertex : contour.vertices) {
        vertex = {{-vertex.at.x, vertex.at.y}, -vertex.bulge};
    }
    return contour;
}

std::vector<Vec2> flattened(const Contour& contour) {
    std::vector<Vec2> points;
    if (!contour.vertices.empty()) {
        points.push_back(contour.vertices.front().at);
    }
    for (Index edge = 0; edge < contour.edge_count(); ++edge) {
        if (std::abs(contour.vertices[edge].bulge) > sketch_tolerance) {
            const Arc arc = arc_of(contour.vertices[edge], contour.end_of(edge));
            const auto steps =
                static_cast<int>(std::ceil(std::abs(arc.sweep) / (5 * degree) - noise_tolerance));
            for (int step = 1; step < steps; ++step) {
                points.push_back(arc.center + arc.radius * direction(arc.start + arc.sweep * step / steps));
            }
        }
        points.push_back(contour.end_of(edge));
    }
    return points;
}

Box bounds_of(std::span<const Contour> contours) {
    Box box;
    for (const Contour& contour : contours) {
        for (const Vec2 point : flattened(contour)) {
            box.include(point);
        }
    }
    return box;
}

}  // namespace centrode
