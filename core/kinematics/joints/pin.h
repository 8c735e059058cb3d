#pragma once

#include "core/kinematics/constraint.h"

namespace centrode {

/// Two links share a point:  r_a + R_a p_a − r_b − R_b p_b = 0.
/// The multipliers are the x and y of the force on the first link.
class PinConstraint final : public Constraint {
public:
    PinConstraint(Index point, Anchor a, Anchor b)
        : Constraint({Role::Kind::Pin, point}, {a.link, b.link}, 2), a_(a), b_(b) {}

    void evaluate(Links links, Drives /*drives*/, std::span<Equation> equations) const override {
        const LinkState& a = links[a_.link];
        const LinkState& b = links[b_.link];
        const Vec2 arm_a = a.arm(a_.local);
        const Vec2 arm_b = b.arm(b_.local);
        const Vec2 gap = a.origin + arm_a - b.origin - arm_b;
        const Vec2 bias = square(b.first.angular) * arm_b - square(a.first.angular) * arm_a;
        const auto along = [&](Vec2 axis) {
            return Equation{.residual = dot(gap, axis),
                            .gradient = {Wrench::at(arm_a, axis), Wrench::at(arm_b, -axis)},
                            .bias = dot(bias, axis)};
        };
        equations[0] = along({1, 0});
        equations[1] = along({0, 1});
    }

    Vec2 location(Links links) const override { return links[a_.link].at(a_.local); }

private:
    Anchor a_;
    Anchor b_;
};

}  // namespace centrode
