#pragma once

#include "core/geometry/vec2.h"

namespace centrode {

/// A derivative of a link's place: that of its origin, and that of its angle.
struct Twist {
    Vec2 linear;
    double angular = 0;
};

constexpr Twist operator+(Twist a, Twist b) {
    return {a.linear + b.linear, a.angular + b.angular};
}
constexpr Twist operator-(Twist a, Twist b) {
    return {a.linear - b.linear, a.angular - b.angular};
}
constexpr Twist operator*(double k, Twist a) {
    return {k * a.linear, k * a.angular};
}

/// A force, and its moment about a link's origin. The gradient of an equation has the same form.
struct Wrench {
    Vec2 force;
    double moment = 0;

    static constexpr Wrench at(Vec2 arm, Vec2 force) { return {force, cross(arm, force)}; }
};

constexpr Wrench operator+(Wrench a, Wrench b) {
    return {a.force + b.force, a.moment + b.moment};
}
constexpr Wrench operator*(double k, Wrench a) {
    return {k * a.force, k * a.moment};
}
constexpr Wrench& operator+=(Wrench& a, Wrench b) {
    return a = a + b;
}
constexpr double power(Wrench a, Twist b) {
    return dot(a.force, b.linear) + a.moment * b.angular;
}

/// A point's position and its first two derivatives.
struct PointState {
    Vec2 position;
    Vec2 first;
    Vec2 second;
};

/// Where a link is, and the first two derivatives of that: with respect to the driver's position in the
/// solver, and with respect to time once they are scaled by its speed.
/// A `local` vector is measured from the link's origin as it lay in the sketch.
struct LinkState {
    Vec2 origin;
    Vec2 rotation{1, 0};  ///< The cosine and sine of `turn`.
    double turn = 0;      ///< From the sketch, counted on without wrapping.
    Twist first;
    Twist second;

    Vec2 arm(Vec2 local) const { return rotate(local, rotation); }
    Vec2 at(Vec2 local) const { return origin + arm(local); }
    Twist place() const { return {origin, turn}; }

    void set_place(Twist place) {
        origin = place.linear;
        turn = place.angular;
        rotation = direction(turn);
    }

    PointState point(Vec2 local) const { return point_at_arm(arm(local)); }

    /// The point of this link that now lies at `position`.
    PointState point_under(Vec2 position) const { return point_at_arm(position - origin); }

    PointState point_at_arm(Vec2 r) const {
        return {origin + r, first.linear + first.angular * perp(r),
                second.linear + second.angular * perp(r) - square(first.angular) * r};
    }
};

/// A point fixed in a link.
struct Anchor {
    Index link = 0;
    Vec2 local;
};

/// How far a driver has moved from the sketch, and the first two derivatives of that.
struct Drive {
    double travel = 0;
    double first = 0;
    double second = 0;
};

}  // namespace centrode
