#include "core/kinematics/point_equations.h"

namespace centrode {
namespace {

void add_distance(std::span<const double> x, Index a, Index b, double length, SparseEquations& out) {
    const Vec2 span = point_in(x, a) - point_in(x, b);
    out.add_equation(norm(span) - length);
    out.add_slope(2 * a, unit(span));
    out.add_slope(2 * b, -unit(span));
}

}  // namespace

std::vector<double> flattened(std::span<const Vec2> points) {
    std::vector<double> x;
    for (const Vec2 point : points) {
        x.insert(x.end(), {point.x, point.y});
    }
    return x;
}

Vec2 point_in(std::span<const double> x, Index point) {
    return {x[2 * point], x[2 * point + 1]};
}

void add_on_line(std::span<const double> x, Index p, Index a, Index b, SparseEquations& out) {
    const Vec2 span = point_in(x, b) - point_in(x, a);
    const Vec2 normal = perp(unit(span));
    const Vec2 from_a = point_in(x, p) - point_in(x, a);
    const double share = span == Vec2{} ? 0 : dot(from_a, span) / dot(span, span);
    out.add_equation(dot(from_a, normal));
    out.add_slope(2 * p, normal);
    out.add_slope(2 * a, (share - 1) * normal);
    out.add_slope(2 * b, -share * normal);
}

void add_locks(const Link& link, std::span<const double> x, const PointIndex& index, SparseEquations& out) {
    for (const LockedLength& locked : link.lengths) {
        add_distance(x, index(locked.points[0]), index(locked.points[1]), locked.length, out);
    }
    for (Index i = 2; i < link.points.size() && link.lengths.size() >= 3; ++i) {
        if (link.locked_in_line(link.points[i])) {
            add_on_line(x, index(link.points[i]), index(link.points[0]), index(link.points[1]), out);
        }
    }
}

}  // namespace centrode
