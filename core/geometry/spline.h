#pragma once

#include <vector>

#include "core/geometry/vec2.h"

namespace centrode {

/// A place on a closed curve.
struct CurvePoint {
    Vec2 position;
    Vec2 normal;           ///< Outward.
    double curvature = 0;  ///< Positive where the curve is convex.
};

/// The closed cubic spline through three or more points, with continuous curvature.
class ClosedSpline {
public:
    explicit ClosedSpline(std::vector<Vec2> points);

    CurvePoint nearest(Vec2 to) const;

    /// The place that lies farthest along a direction.
    CurvePoint farthest(Vec2 along) const;

    /// Close enough together to draw.
    const std::vector<CurvePoint>& samples() const { return samples_; }

private:
    struct Derivatives {
        Vec2 position;
        Vec2 first;
        Vec2 second;
    };

    Derivatives at(double parameter) const;
    CurvePoint point_at(double parameter) const;

    /// From the sample of least `cost`, finds where `slope` (the cost's first two derivatives) vanishes.
    template <class Cost, class Slope>
    CurvePoint minimize(Cost cost, Slope slope) const;

    std::vector<Vec2> points_;
    std::vector<Vec2> bends_;  ///< The second derivative at each point.
    double sample_step_ = 1;
    std::vector<CurvePoint> samples_;
};

}  // namespace centrode
