#pragma once
// Where the points of a path lie along a curve. A curve gives P and dP/dθ by `with_rate`.

#include "core/synthesis/coupler_curve.h"

namespace centrode {

/// The angle, within the bounds and near `angle`, at which the curve is nearest to the point.
double nearest_on(const auto& curve, Vec2 point, double angle, Interval bounds, int steps) {
    constexpr double settled_step = 1e-8;  // rad
    angle = std::clamp(angle, bounds.from, bounds.to);
    double best = angle;
    double least = infinity;
    double step = 0;
    for (int i = 0; i <= steps; ++i) {
        const auto [at, rate] = curve.with_rate(direction(angle));
        if (const double miss = dot(point - at, point - at); miss < least) {
            least = miss;
            best = angle;
            step = std::clamp(dot(point - at, rate) / dot(rate, rate), -0.3, 0.3);
        } else {
            step /= 3;
        }
        if (!(std::abs(step) > settled_step)) {
            break;
        }
        angle = std::clamp(best + step, bounds.from, bounds.to);
    }
    return best;
}

/// Moves each angle to its point's nearest place, but not past its neighbours'.
void retime(std::vector<double>& angles, const auto& curve, const PathTarget& target) {
    const double sense = angles.back() > angles.front() ? 1 : -1;
    const double beyond = target.closed ? full_turn : 0.98 * full_turn;
    for (Index i = 0; i < angles.size(); ++i) {
        const double before = i > 0 ? angles[i - 1] : angles.back() - sense * beyond;
        const double after = i + 1 < angles.size() ? angles[i + 1] : angles.front() + sense * beyond;
        // Where all must move the same way, the next one is about to make room.
        const double room = i + 1 < angles.size() ? sense * 0.3 : 0;
        const double last = angles.front() + sense * beyond;
        const double end = sense * std::max(sense * before, std::min(sense * (after + room),
                                                                     i > 0 ? sense * last : infinity));
        angles[i] =
            nearest_on(curve, target.points[i], angles[i], {std::min(before, end), std::max(before, end)}, 3);
    }
}

/// In complex numbers, the best  shift + factors[0] first + factors[1] second  for each point.
struct Placement {
    Placement(std::span<const Vec2> firsts, std::span<const Vec2> seconds, std::span<const Vec2> points);

    Vec2 shift;
    std::array<Vec2, 2> factors;
    double mean_square = 0;  ///< Of the misses.
};

}  // namespace centrode
