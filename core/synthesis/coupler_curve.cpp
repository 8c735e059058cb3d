#include "core/synthesis/coupler_curve.h"

#include "core/numeric/optimise.h"
#include "core/synthesis/timing.h"

namespace centrode {
namespace {

constexpr Index limit_count = 4;

std::vector<double> packed(const CouplerCurve& c) {
    return {std::log(c.crank), std::log(c.coupler), std::log(c.rocker), c.origin.x, c.origin.y, c.arm.x,
            c.arm.y,           c.offset.x,          c.offset.y};
}

CouplerCurve unpacked(std::span<const double> x, double side) {
    return {std::exp(x[0]), std::exp(x[1]), std::exp(x[2]), side, {x[3], x[4]}, {x[5], x[6]}, {x[7], x[8]}};
}

}  // namespace

std::array<double, 3> PathTarget::excess(const CouplerCurve& curve, double margin) const {
    const auto outside = [&](Vec2 pivot) {
        const auto beyond = [&](Interval range, double value) {
            return std::max(0.0, std::abs(value - range.middle()) - (1 - margin) * range.span() / 2);
        };
        return region ? std::hypot(beyond(region->x, pivot.x), beyond(region->y, pivot.y)) : 0;
    };
    return {std::max(0.0, curve.size() - (1 - margin) * max_size), outside(curve.origin),
            outside(curve.origin + curve.frame())};
}

double nearest_angle(const CouplerCurve& curve, Vec2 point, double angle, Interval bounds, int steps) {
    return nearest_on(curve, point, angle, bounds, steps);
}

void refine(PathFit& fit, const PathTarget& target, int most_trials) {
    const Index count = target.points.size();
    const double side = fit.curve.side;
    std::vector<double> angles;
    std::vector<Vec2> turns(count);
    std::vector<Vec2> normals(count);

    // At its nearest place a point's distance does not change with the timing, so the slopes may hold that
    // still.
    const auto at_fixed_timing = [&](std::span<const double> x, std::span<double> out) {
        const CouplerCurve curve = unpacked(x, side);
        for (Index i = 0; i < count; ++i) {
            out[i] = dot(normals[i], curve.at(turns[i]) - target.points[i]);
        }
        std::ranges::transform(target.excess(curve, 0.01), &out[count],
                               [](double excess) { return 10 * excess; });
        out.back() = 30 * std::max(0.0, curve.worst_cosine(target.sweep(angles)) -
                                            std::cos(target.least_transmission));
    };
    const auto residuals = [&](std::span<const double> x, std::span<double> out, Matrix* slopes) {
        const CouplerCurve curve = unpacked(x, side);
        angles = fit.angles;
        retime(angles, curve, target);
        for (Index i = 0; i < count; ++i) {
            turns[i] = direction(angles[i]);
            const auto [at, rate] = curve.with_rate(turns[i]);
            normals[i] = unit(distance(at, target.points[i]) > half_digits_tolerance ? at - target.points[i]
                                                                                     : perp(rate));
        }
        at_fixed_timing(x, out);
        if (slopes != nullptr) {
            difference_slopes(x, out, at_fixed_timing, *slopes);
            fit.angles = angles;
        }
    };
    for (int round = 0; round < 3; ++round) {
        retime(fit.angles, fit.curve, target);
    }
    std::vector<double> x = packed(fit.curve);
    fit.cost = fit_least_squares(x, count + limit_count, residuals, most_trials) / static_cast<double>(count);
    fit.curve = unpacked(x, side);
    retime(fit.angles, fit.curve, target);
}

}  // namespace centrode
