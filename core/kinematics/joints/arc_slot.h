#pragma once

#include "core/kinematics/joints/slide.h"

namespace centrode {

/// A pin in a circular slot:  |P − C| − radius = 0. The multiplier is the force on the pin, away from C.
class ArcSlotConstraint final : public Constraint {
public:
    ArcSlotConstraint(Index joint, Anchor pin, Anchor center, double radius, double friction)
        : Constraint({Role::Kind::Joint, joint}, {pin.link, center.link}, 1),
          pin_(pin),
          center_(center),
          radius_(radius),
          friction_(friction) {}

    void evaluate(Links links, Drives /*drives*/, std::span<Equation> equations) const override {
        equations[0] = distance_between(links, pin_, center_);
        equations[0].residual -= radius_;
    }

    void react(Links links, double sense, std::span<Reaction> reactions) const override {
        const Guideway way = tangent(links);
        const Equation drag = -friction_ * way.slip(links).heading(sense, radius_) * way.along(links);
        reactions[0].aside = drag.gradient;
    }

    std::optional<Equation> sliding(Links links) const override {
        return friction_ > 0 ? std::optional(tangent(links).along(links)) : std::nullopt;
    }
    Vec2 location(Links links) const override { return links[pin_.link].at(pin_.local); }

    /// The straight guide that touches the arc at the pin, running counter-clockwise.
    Guideway tangent(Links links) const {
        const LinkState& guide = links[center_.link];
        const Vec2 local = unrotate(location(links) - guide.origin, guide.rotation);
        return {pin_, {center_.link, local}, perp(unit(local - center_.local))};
    }

private:
    Anchor pin_;
    Anchor center_;
    double radius_;
    double friction_;
};

}  // namespace centrode
