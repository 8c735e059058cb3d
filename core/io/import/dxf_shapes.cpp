#include "core/io/import/dxf_shapes.h"

#include "core/geometry/arc_fitter.h"

namespace centrode::dxf {
namespace {

constexpr Index highest_degree = 11;
constexpr Index most_spline_points = 10000;

double dot3(Vec3 a, Vec3 b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

Vec3 cross3(Vec3 a, Vec3 b) {
    return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

Vec3 unit3(Vec3 a) {
    const double length = std::sqrt(dot3(a, a));
    return {a[0] / length, a[1] / length, a[2] / length};
}

Vec3 space_point(const Entity& entity, int code) {
    return {entity.number(code), entity.number(code + 10), entity.number(code + 20)};
}

Vec3 normal_of(const Entity& entity) {
    const Vec3 given{entity.number(210), entity.number(220), entity.number(230, 1)};
    return given == Vec3{} ? Vec3{0, 0, 1} : unit3(given);
}

std::vector<Vec3> space_points(const Entity& entity, int code) {
    std::vector<Vec3> points;
    for (const Pair& pair : entity.pairs) {
        if (pair.code == code) {
            points.push_back({pair.number(), 0, 0});
        } else if (!points.empty() && (pair.code == code + 10 || pair.code == code + 20)) {
            points.back()[pair.code == code + 10 ? 1 : 2] = pair.number();
        }
    }
    return points;
}

std::vector<Vec2> flat_points(const Entity& entity, int code, const Plane& plane) {
    std::vector<Vec2> points;
    for (const Vec3 point : space_points(entity, code)) {
        points.push_back(plane.flat(point));
    }
    return points;
}

std::vector<double> numbers_of(const Entity& entity, int code) {
    std::vector<double> numbers;
    for (const Pair& pair : entity.pairs) {
        if (pair.code == code) {
            numbers.push_back(pair.number());
        }
    }
    return numbers;
}

Contour ellipse_contour(const Entity& ellipse, const Plane& plane) {
    const Vec2 center = plane.flat(space_point(ellipse, 10));
    const Vec2 major = plane.flat(space_point(ellipse, 11));
    const Vec2 minor =
        ellipse.number(40, 1) * plane.flat(cross3(normal_of(ellipse), space_point(ellipse, 11)));
    const double start = ellipse.number(41);
    const double given = modulo(ellipse.number(42, full_turn) - start, full_turn);
    const bool is_whole = given < half_digits_tolerance || given > full_turn - half_digits_tolerance;
    if (is_whole && std::abs(norm(minor) - norm(major)) <= noise_tolerance * norm(major)) {
        return circle_contour(center, norm(major));
    }
    ArcFitter fitter(norm(major));
    fitter.add([&](double t) { return center + std::cos(t) * major + std::sin(t) * minor; },
               {start, start + (is_whole ? full_turn : given)});
    return fitter.finish();
}

/// A rational B-spline, by de Boor's algorithm.
Contour spline_of_controls(const Entity& spline, const std::vector<Vec2>& controls) {
    const std::vector<double> knots = numbers_of(spline, 40);
    std::vector<double> weights = numbers_of(spline, 41);
    weights.resize(controls.size(), 1);
    const auto order = static_cast<Index>(std::clamp(spline.number(71, 3), 0.0, highest_degree + 1.0));
    if (order < 1 || order > highest_degree || knots.size() != controls.size() + order + 1 ||
        !std::ranges::is_sorted(knots) || std::ranges::min(weights) <= 0) {
        return {};
    }
    ArcFitter fitter(box_around(controls).diagonal());
    for (Index span = order; span < controls.size(); ++span) {
        const auto curve = [&](double t) {
            std::array<Vec2, highest_degree + 1> points;
            std::array<double, highest_degree + 1> sums{};
            for (Index i = 0; i <= order; ++i) {
                sums[i] = weights[span - order + i];
                points[i] = sums[i] * controls[span - order + i];
            }
            for (Index round = 1; round <= order; ++round) {
                for (Index i = order; i >= round; --i) {
                    const double low = knots[span - order + i];
                    const double share = (t - low) / (knots[span + 1 + i - round] - low);
                    points[i] = (1 - share) * points[i - 1] + share * points[i];
                    sums[i] = std::lerp(sums[i - 1], sums[i], share);
                }
            }
            return points[order] / sums[order];
        };
        if (knots[span + 1] > knots[span]) {
            fitter.add(curve, {knots[span], knots[span + 1]});
        }
    }
    return fitter.finish();
}

/// Of the cubic spline through the points, along their chords. An end with no given tangent does not bend.
std::vector<Vec2> spline_tangents(const std::vector<Vec2>& points, bool closed, std::array<Vec2, 2> ends) {
    const Index last = points.size() - 1;
    std::vector<Vec2> tangents(points.size());
    // Each sweep at least halves the error.
    for (int sweep = 0; sweep < 40; ++sweep) {
        for (Index i = 0; i <= last; ++i) {
            Vec2 sum;
            double weight = 0;
            const auto join = [&](Index from, Index to, Index neighbour) {
                const double length = distance(points[from], points[to]);
                sum += (3 / length * (points[to] - points[from]) - tangents[neighbour]) / length;
                weight += 2 / length;
            };
            if (i > 0 || closed) {
                const Index here = i > 0 ? i : last;
                join(here - 1, here, here - 1);
            }
            if (i < last || closed) {
                join(i % last, i % last + 1, i % last + 1);
            }
            const Vec2 given = i % last == 0 ? ends[i / last] : Vec2{};
            tangents[i] = given != Vec2{} ? unit(given) : sum / weight;
        }
    }
    return tangents;
}

Contour spline_contour(const Entity& spline, const Plane& plane) {
    const std::vector<Vec2> controls = flat_points(spline, 10, plane);
    std::vector<Vec2> points = flat_points(spline, 11, plane);
    if (std::max(controls.size(), points.size()) > most_spline_points) {
        throw Fault("it has a spline of more than 10,000 points, which is the limit.");
    }
    if (!controls.empty()) {
        return spline_of_controls(spline, controls);
    }
    if (spline.has_flag(1) && !points.empty()) {
        points.push_back(points.front());
    }
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() < 2) {
        return {};
    }
    const std::vector<Vec2> tangents =
        spline_tangents(points, spline.has_flag(1),
                        {plane.flat(space_point(spline, 12)), plane.flat(space_point(spline, 13))});
    ArcFitter fitter(box_around(points).diagonal());
    for (Index i = 1; i < points.size(); ++i) {
        const Vec2 chord = points[i] - points[i - 1];
        const auto hermite = [&](double t) {
            return points[i - 1] + t * t * (3 - 2 * t) * chord +
                   norm(chord) * t * (1 - t) * ((1 - t) * tangents[i - 1] - t * tangents[i]);
        };
        fitter.add(hermite, {0, 1});
    }
    return fitter.finish();
}

Contour arc_contour(const Entity& arc) {
    const double start = arc.number(50) * degree;
    const double sweep = full_turn - modulo(start - arc.number(51) * degree, full_turn);
    const auto at = [&](double angle) { return arc.point(10) + arc.number(40) * direction(start + angle); };
    if (sweep <= pi) {
        return {{{at(0), std::tan(sweep / 4)}, {at(sweep)}}};
    }
    return {{{at(0), std::tan(sweep / 8)}, {at(sweep / 2), std::tan(sweep / 8)}, {at(sweep)}}};
}

Contour light_polyline(const Entity& polyline) {
    Contour contour{.closed = polyline.has_flag(1)};
    for (const Pair& pair : polyline.pairs) {
        if (pair.code == 10) {
            contour.vertices.push_back({{pair.number(), 0}});
        } else if (!contour.vertices.empty() && (pair.code == 20 || pair.code == 42)) {
            (pair.code == 20 ? contour.vertices.back().at.y : contour.vertices.back().bulge) = pair.number();
        }
    }
    return contour;
}

/// `entities` begins with the polyline, and its vertices follow.
Contour heavy_polyline(std::span<const Entity> entities, const Plane& plane) {
    constexpr unsigned spline_frame = 16;
    Contour contour{.closed = entities[0].has_flag(1)};
    for (Index i = 1; i < entities.size() && entities[i].type() == "VERTEX"; ++i) {
        if (!entities[i].has_flag(spline_frame)) {
            const Vec2 at =
                has_own_plane(entities[0]) ? entities[i].point(10) : plane.flat(space_point(entities[i], 10));
            contour.vertices.push_back({at, entities[i].number(42)});
        }
    }
    return contour;
}

/// Of the widest triangle from the first point to the farthest. Zero where they lie in a line.
Vec3 normal_through(std::vector<Vec3> points) {
    const Vec3 first = points.front();
    for (Vec3& point : points) {
        point = {point[0] - first[0], point[1] - first[1], point[2] - first[2]};
    }
    const auto size = [](Vec3 vector) { return dot3(vector, vector); };
    const Vec3 farthest = std::ranges::max(points, {}, size);
    const Vec3 normal = cross3(
        farthest, std::ranges::max(points, {}, [&](Vec3 point) { return size(cross3(farthest, point)); }));
    const auto is_in_plane = [&](Vec3 point) {
        return square(dot3(point, normal)) <= square(half_digits_tolerance) * size(normal) * size(farthest);
    };
    return size(normal) > noise_tolerance * square(size(farthest)) && std::ranges::all_of(points, is_in_plane)
               ? unit3(normal)
               : Vec3{};
}

}  // namespace

Plane::Plane(Vec3 normal)
    : normal_(normal),
      x_(unit3(cross3(
          std::max(std::abs(normal[0]), std::abs(normal[1])) < 1.0 / 64 ? Vec3{0, 1, 0} : Vec3{0, 0, 1},
          normal))),
      y_(cross3(normal, x_)) {}

Plane Plane::of(std::span<const Entity> entities) {
    const Plane xy;
    Vec3 normal{};
    std::vector<Vec3> points;
    for (const Entity& entity : entities) {
        const std::string_view type = entity.type();
        if (has_own_plane(entity) || type == "ELLIPSE") {
            if (xy.facing(entity) != 0) {
                return xy;
            }
            normal = normal == Vec3{} ? normal_of(entity) : normal;
        } else if (type == "LINE" || type == "SPLINE" || type == "VERTEX") {
            std::ranges::copy(space_points(entity, 10), std::back_inserter(points));
            std::ranges::copy(space_points(entity, 11), std::back_inserter(points));
        }
    }
    normal = normal == Vec3{} && !points.empty() ? normal_through(points) : normal;
    if (!(std::hypot(normal[0], normal[1]) > sketch_tolerance)) {
        return xy;
    }
    // It is seen from the front, the right or above.
    return Plane(dot3(normal, {1, -1, 1}) > 0 ? normal : Vec3{-normal[0], -normal[1], -normal[2]});
}

Vec2 Plane::flat(Vec3 point) const {
    return {dot3(point, x_), dot3(point, y_)};
}

int Plane::facing(const Entity& entity) const {
    const Vec3 own = normal_of(entity);
    if (norm(flat(own)) > sketch_tolerance) {
        return 0;
    }
    return dot3(own, normal_) > 0 ? 1 : -1;
}

bool has_own_plane(const Entity& entity) {
    constexpr unsigned in_space = 8;
    const std::string_view type = entity.type();
    return type == "CIRCLE" || type == "ARC" || type == "LWPOLYLINE" || type == "INSERT" ||
           (type == "POLYLINE" && !entity.has_flag(in_space));
}

Contour contour_of(std::span<const Entity> entities, const Plane& plane) {
    constexpr unsigned mesh = 16 | 64;
    const Entity& entity = entities.front();
    const std::string_view type = entity.type();
    if (type == "LINE") {
        return {{{plane.flat(space_point(entity, 10))}, {plane.flat(space_point(entity, 11))}}};
    }
    if (type == "CIRCLE") {
        return circle_contour(entity.point(10), entity.number(40));
    }
    if (type == "ARC") {
        return arc_contour(entity);
    }
    if (type == "ELLIPSE" || type == "SPLINE") {
        return (type == "SPLINE" ? spline_contour : ellipse_contour)(entity, plane);
    }
    if (type == "LWPOLYLINE") {
        return light_polyline(entity);
    }
    return type == "POLYLINE" && !entity.has_flag(mesh) ? heavy_polyline(entities, plane) : Contour();
}

}  // namespace centrode::dxf
