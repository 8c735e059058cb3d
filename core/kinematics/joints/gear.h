#pragma once

#include "core/kinematics/constraint.h"

namespace centrode {

/// Two gears in mesh. With φ the turn of the line of centers D, and k the ratio:
///   (θ_b − φ) − k (θ_a − φ) = 0,    φ′ = D × D′ / D².
/// The gradient is the tangential tooth force at the pitch point. The separating force is that times the
/// tangent of the pressure angle.
class GearConstraint final : public Constraint {
public:
    /// `centers` is D in the sketch.
    GearConstraint(Index joint, std::array<Anchor, 2> axles, Vec2 centers, double ratio,
                   double pressure_angle)
        : Constraint({Role::Kind::Joint, joint}, {axles[0].link, axles[1].link}, 1),
          axles_(axles),
          sketched_(centers),
          ratio_(ratio),
          separation_(std::tan(pressure_angle) * (ratio < 0 ? 1 : -1)) {}

    void evaluate(Links links, Drives /*drives*/, std::span<Equation> equations) const override {
        const LinkState& a = links[axles_[0].link];
        const LinkState& b = links[axles_[1].link];
        const Vec2 arm_a = a.arm(axles_[0].local);
        const Vec2 arm_b = b.arm(axles_[1].local);
        const Vec2 d = centers(links);
        const Vec2 d_rate = b.point_at_arm(arm_b).first - a.point_at_arm(arm_a).first;
        const Vec2 centripetal = square(a.first.angular) * arm_a - square(b.first.angular) * arm_b;
        // The gears' turns say where the line of centers must be, so its angle needs no unwrapping.
        const double carrier = (b.turn - ratio_ * a.turn) / (1 - ratio_);
        const double length = norm(sketched_);
        const Vec2 slope = length / dot(d, d) * perp(d);
        equations[0] = {
            .residual = length * wrap_angle(angle_of(unrotate(d, sketched_)) - carrier),
            .gradient = {Wrench::at(arm_a, -slope) + Wrench{{}, length * ratio_ / (1 - ratio_)},
                         Wrench::at(arm_b, slope) + Wrench{{}, -length / (1 - ratio_)}},
            .bias = dot(slope, centripetal) - 2 * dot(slope, d_rate) * dot(d, d_rate) / dot(d, d)};
    }

    void react(Links links, double /*sense*/, std::span<Reaction> reactions) const override {
        const Vec2 apart = separation_ * unit(centers(links));
        reactions[0].aside = {Wrench::at(links[axles_[0].link].arm(axles_[0].local), -apart),
                              Wrench::at(links[axles_[1].link].arm(axles_[1].local), apart)};
    }

    /// The pitch point.
    Vec2 location(Links links) const override {
        return links[axles_[0].link].at(axles_[0].local) + ratio_ / (ratio_ - 1) * centers(links);
    }

    std::optional<std::string> objection(Links links) const override {
        if (std::abs(norm(centers(links)) / norm(sketched_) - 1) < 1e-6) {
            return std::nullopt;
        }
        return "the distance between its centers changes. Put both centers on one link";
    }

private:
    Vec2 centers(Links links) const {
        return links[axles_[1].link].at(axles_[1].local) - links[axles_[0].link].at(axles_[0].local);
    }

    std::array<Anchor, 2> axles_;
    Vec2 sketched_;
    double ratio_;
    double separation_;
};

}  // namespace centrode
