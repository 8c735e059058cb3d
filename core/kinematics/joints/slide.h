#pragma once

#include "core/kinematics/constraint.h"

namespace centrode {

/// A point's motion along a guide, as seen from the guide.
struct Slip {
    double position = 0;
    double first = 0;
    double second = 0;
    Vec2 along;     ///< The guide's direction.
    Vec2 coriolis;  ///< 2 ω × slip velocity

    /// +1 or -1 as the point slides when the driver moves in `sense`; at a dead point, as it is about to.
    double heading(double sense, double size) const;
};

/// An equation's residual and its derivatives, between its two links.
inline Slip slip_of(const Equation& value, const LinkState& a, const LinkState& b) {
    return {.position = value.residual,
            .first = rate_of(value, a, b),
            .second = power(value.gradient[0], a.second) + power(value.gradient[1], b.second) + value.bias};
}

/// A point of one link and a line of another.
struct Guideway {
    Anchor point;
    Anchor start;  ///< The line's first point.
    Vec2 axis;     ///< Its direction in the sketch.

    Equation along(Links links) const { return offset_along(links, point, start, axis); }
    Equation across(Links links) const { return offset_along(links, point, start, perp(axis)); }
    Slip slip(Links links) const;
};

/// A pin in a slot:  n · (P − Q) = 0, where n is the line's normal.
/// A slider adds:    turn of the link − turn of the guide = 0.
/// The multipliers are the normal force and, over `size`, the moment about P.
/// Friction is μ |normal force| against the slip.
class SlideConstraint final : public Constraint {
public:
    SlideConstraint(Index joint, Guideway way, bool holds_angle, double friction, double size);

    void evaluate(Links links, Drives drives, std::span<Equation> equations) const override;
    void react(Links links, double sense, std::span<Reaction> reactions) const override;
    std::optional<Equation> sliding(Links links) const override {
        return friction_ > 0 ? std::optional(way_.along(links)) : std::nullopt;
    }
    Vec2 location(Links links) const override { return links[way_.point.link].at(way_.point.local); }

private:
    Guideway way_;
    double friction_;
    double size_;
};

}  // namespace centrode
