#include "core/geometry/spline.h"

#include <algorithm>

namespace centrode {
namespace {

constexpr Index least_samples = 180;

}  // namespace

ClosedSpline::ClosedSpline(std::vector<Vec2> points) : points_(std::move(points)), bends_(points_.size()) {
    const Index count = points_.size();
    double area = 0;
    for (Index i = 0; i < count; ++i) {
        area += cross(points_[i] - points_[0], points_[(i + 1) % count] - points_[0]);
    }
    if (area < 0) {
        std::ranges::reverse(points_);
    }
    // M₋ + 4 M + M₊ = 6 (P₋ − 2 P + P₊). Each Gauss-Seidel pass at least halves the error.
    for (int pass = 0; pass < 54; ++pass) {
        for (Index i = 0; i < count; ++i) {
            const Index before = (i + count - 1) % count;
            const Index after = (i + 1) % count;
            bends_[i] =
                (6 * (points_[before] - 2 * points_[i] + points_[after]) - bends_[before] - bends_[after]) /
                4;
        }
    }
    const Index per_span = (least_samples + count - 1) / count;
    sample_step_ = 1.0 / static_cast<double>(per_span);
    for (Index i = 0; i < count * per_span; ++i) {
        samples_.push_back(point_at(static_cast<double>(i) * sample_step_));
    }
}

ClosedSpline::Derivatives ClosedSpline::at(double parameter) const {
    const double wrapped = modulo(parameter, static_cast<double>(points_.size()));
    const Index i = std::min(static_cast<Index>(wrapped), points_.size() - 1);
    const Index j = (i + 1) % points_.size();
    const double t = wrapped - static_cast<double>(i);
    const double s = 1 - t;
    return {
        s * points_[i] + t * points_[j] + (s * s * s - s) / 6 * bends_[i] + (t * t * t - t) / 6 * bends_[j],
        points_[j] - points_[i] + (1 - 3 * s * s) / 6 * bends_[i] + (3 * t * t - 1) / 6 * bends_[j],
        s * bends_[i] + t * bends_[j]};
}

CurvePoint ClosedSpline::point_at(double parameter) const {
    const Derivatives curve = at(parameter);
    return {curve.position, -perp(unit(curve.first)),
            cross(curve.first, curve.second) / std::pow(norm(curve.first), 3)};
}

template <class Cost, class Slope>
CurvePoint ClosedSpline::minimize(Cost cost, Slope slope) const {
    const auto best = std::ranges::min_element(
        samples_, {}, [&](const CurvePoint& sample) { return cost(sample.position); });
    double parameter = static_cast<double>(best - samples_.begin()) * sample_step_;
    for (int i = 0; i < 12; ++i) {
        const Vec2 derivatives = slope(at(parameter));
        const double step =
            derivatives.y > 0 ? std::clamp(-derivatives.x / derivatives.y, -sample_step_, sample_step_) : 0;
        if (!(std::abs(step) > rounding_tolerance / 10)) {
            break;
        }
        parameter += step;
    }
    return point_at(parameter);
}

CurvePoint ClosedSpline::nearest(Vec2 to) const {
    const auto slope = [to](const Derivatives& curve) {
        return Vec2{dot(curve.position - to, curve.first),
                    dot(curve.first, curve.first) + dot(curve.position - to, curve.second)};
    };
    return minimize([to](Vec2 position) { return dot(position - to, position - to); }, slope);
}

CurvePoint ClosedSpline::farthest(Vec2 along) const {
    const auto slope = [along](const Derivatives& curve) {
        return Vec2{-dot(along, curve.first), -dot(along, curve.second)};
    };
    return minimize([along](Vec2 position) { return -dot(along, position); }, slope);
}

}  // namespace centrode
