#pragma once

#include "core/synthesis/four_bar.h"

namespace centrode {

/// A four-bar as the path search sees it. In complex numbers its coupler point is
///   P(θ) = origin + arm e^(iθ) + offset u(θ),
/// where θ is the crank's angle and u the coupler's direction, both from the frame. So the three lengths
/// alone give u, and P is linear in all else.
struct CouplerCurve {
    double crank = 0;  ///< Over the frame's length, like the next two.
    double coupler = 0;
    double rocker = 0;
    double side = 1;  ///< +1 where B is to the left of the way from A to O₄.
    Vec2 origin;
    Vec2 arm;
    Vec2 offset;

    /// `turn` is e^(iθ). Where the links cannot meet, the coupler is as near as it comes.
    Vec2 coupler_direction(Vec2 turn) const {
        const Vec2 d = Vec2{1, 0} - crank * turn;
        const double per_d2 = 1 / dot(d, d);
        const double along = 0.5 + 0.5 * (square(coupler) - square(rocker)) * per_d2;
        const double across =
            side * std::sqrt(std::max(rounding_tolerance, square(coupler) * per_d2 - square(along)));
        return rotate(d, {along, across}) / coupler;
    }

    Vec2 at(Vec2 turn) const { return origin + rotate(turn, arm) + rotate(coupler_direction(turn), offset); }

    /// P and dP/dθ.
    std::array<Vec2, 2> with_rate(Vec2 turn) const {
        const Vec2 u = coupler_direction(turn);
        const Vec2 from_o4 = crank * turn + coupler * u - Vec2{1, 0};
        const double omega = -crank * cross(turn, from_o4) / (coupler * cross(u, from_o4));
        return {origin + rotate(turn, arm) + rotate(u, offset),
                perp(rotate(turn, arm) + omega * rotate(u, offset))};
    }

    /// The largest |cos μ| while θ is in the interval: 1 or more where the linkage locks there.
    double worst_cosine(Interval angles) const {
        const auto holds = [&](double angle) {
            return modulo(angle - angles.from, full_turn) <= angles.span();
        };
        const double high = holds(0) ? 1 : std::max(std::cos(angles.from), std::cos(angles.to));
        const double low = holds(pi) ? -1 : std::min(std::cos(angles.from), std::cos(angles.to));
        const double middle = square(coupler) + square(rocker) - 1 - square(crank);
        return std::max(std::abs(middle + 2 * crank * high), std::abs(middle + 2 * crank * low)) /
               (2 * coupler * rocker);
    }

    Vec2 frame() const { return arm / crank; }

    /// The longest of the four links and of the coupler's other two sides.
    double size() const {
        return std::max({norm(frame()) * std::max({1.0, crank, coupler, rocker}), norm(offset),
                         distance(offset, coupler * frame())});
    }

    FourBar four_bar(double angle) const {
        const Vec2 a = origin + rotate(direction(angle), arm);
        return {origin, a, a + coupler * rotate(coupler_direction(direction(angle)), frame()),
                origin + frame(), at(direction(angle))};
    }
};

/// A curve with the crank's angle at each point of the path. The angles rise or fall all the way.
struct PathFit {
    CouplerCurve curve;
    std::vector<double> angles;
    double cost = infinity;
};

/// The path as the search sees it: some dozens of points, about the origin and with a diagonal of 1.
struct PathTarget {
    std::vector<Vec2> points;
    bool closed = true;
    double max_size = 0;
    std::optional<Box> region;
    double least_transmission = 4 * degree;
    std::vector<double> timing;  ///< The crank's turn from the first point to each; empty if that is free.

    /// The crank's angles that the path needs.
    Interval sweep(const std::vector<double>& angles) const {
        return closed ? Interval{0, full_turn}
                      : Interval{std::min(angles.front(), angles.back()),
                                 std::max(angles.front(), angles.back())};
    }

    /// How far the linkage is beyond the size, and each ground pivot outside the region. `margin` tightens
    /// them.
    std::array<double, 3> excess(const CouplerCurve& curve, double margin) const;
};

/// The best few of some thousand random four-bars, each placed to fit as well as it can.
std::vector<PathFit> rough_fits(const PathTarget& target, std::uint64_t seed);

/// Levenberg-Marquardt on the points' distances from the curve. The timing is free, but keeps its order.
void refine(PathFit& fit, const PathTarget& target, int most_trials);

/// The angle, within the bounds and near `angle`, at which the curve is nearest to the point.
double nearest_angle(const CouplerCurve& curve, Vec2 point, double angle, Interval bounds, int steps);

}  // namespace centrode
