#pragma once

#include "core/kinematics/joints/slide.h"

namespace centrode {

/// A wheel rolls on a line, with its center at the signed offset r to the line's left:
///   u · (C − Q) − sketched + r (θ_wheel − θ_line) = 0.
/// The multiplier is the force along the line. A free wheel adds  n · (C − Q) − r = 0.
/// A pinion is held by other joints, and its teeth push it off the rack instead.
class RollingConstraint final : public Constraint {
public:
    /// `sketched` is the center's place along and across the line. Only a rack has a pressure angle.
    RollingConstraint(Index joint, Guideway way, Vec2 sketched, std::optional<double> pressure_angle)
        : Constraint({Role::Kind::Joint, joint}, {way.point.link, way.start.link}, pressure_angle ? 1 : 2),
          way_(way),
          sketched_(sketched),
          separation_(std::copysign(std::tan(pressure_angle.value_or(0)), sketched.y)) {}

    void evaluate(Links links, Drives /*drives*/, std::span<Equation> equations) const override {
        equations[0] =
            way_.along(links) + relative_turn(links[way_.point.link], links[way_.start.link], sketched_.y);
        equations[0].residual -= sketched_.x;
        if (count() == 2) {
            equations[1] = way_.across(links);
            equations[1].residual -= sketched_.y;
        }
    }

    void react(Links links, double /*sense*/, std::span<Reaction> reactions) const override {
        reactions[0].aside = (separation_ * way_.across(links)).gradient;
    }

    Vec2 location(Links links) const override {
        return links[way_.point.link].at(way_.point.local) -
               sketched_.y * links[way_.start.link].arm(perp(way_.axis));
    }

    std::optional<std::string> objection(Links links) const override {
        if (sketched_.y == 0) {
            return "the wheel's center lies on its line, so it has no radius. Move one of them";
        }
        if (std::abs(way_.across(links).residual / sketched_.y - 1) > sketch_tolerance) {
            return "the pinion's distance from the rack changes. Let the rack slide along its own line";
        }
        return std::nullopt;
    }

private:
    Guideway way_;
    Vec2 sketched_;
    double separation_;
};

}  // namespace centrode
