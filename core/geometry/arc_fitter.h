#pragma once

#include <functional>

#include "core/geometry/contour.h"

namespace centrode {

/// Joins smooth pieces of curve into one contour of arcs, which stays within 0.01 % of `size` of them.
class ArcFitter {
public:
    using Curve = std::function<Vec2(double)>;

    explicit ArcFitter(double size);

    /// The arc through the ends and the middle, or else each half on its own.
    void add(const Curve& curve, Interval piece, int depth = 0);

    /// It is closed if it ends where it began.
    Contour finish();

private:
    double tolerance_;
    Contour contour_;
    Vec2 end_;
};

}  // namespace centrode
