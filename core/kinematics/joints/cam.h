#pragma once

#include <algorithm>

#include "core/geometry/spline.h"
#include "core/kinematics/constraint.h"

// A spline against a follower. The equation is that of the tangent at the touching place, and a term for
// that place's travel along the curve. The multiplier is the pressure, as in contact.h.

namespace centrode {

/// A roller, at the distance d = radius from the curve:  f = n · (C − P) − radius.
/// With κ the curvature and t the tangent, f″ gains  κ (t · v_rel)² / (1 + κ d).
class RollerOnCam final : public Constraint {
public:
    RollerOnCam(Index joint, Index cam, ClosedSpline profile, Anchor center, double radius)
        : Constraint({Role::Kind::Joint, joint}, {center.link, cam}, 1),
          profile_(std::move(profile)),
          center_(center),
          radius_(radius) {}

    void evaluate(Links states, Drives /*drives*/, std::span<Equation> equations) const override {
        const CurvePoint place = touching(states);
        const Anchor base{links()[1], place.position};
        const double slip = rate_of(offset_along(states, center_, base, perp(place.normal)),
                                    states[links()[0]], states[links()[1]]);
        equations[0] = offset_along(states, center_, base, place.normal);
        equations[0].bias += place.curvature * square(slip) / (1 + place.curvature * equations[0].residual);
        equations[0].residual -= radius_;
    }

    Vec2 location(Links states) const override { return states[links()[1]].at(touching(states).position); }

    std::optional<std::string> objection(Links /*states*/) const override {
        const auto fits = [this](const CurvePoint& place) { return 1 + place.curvature * radius_ > 0; };
        if (std::ranges::all_of(profile_.samples(), fits)) {
            return std::nullopt;
        }
        return "the roller cannot touch the bottom of the cam's hollow. Use a smaller roller or a rounder "
               "cam";
    }

private:
    CurvePoint touching(Links states) const {
        const LinkState& cam = states[links()[1]];
        return profile_.nearest(unrotate(states[center_.link].at(center_.local) - cam.origin, cam.rotation));
    }

    ClosedSpline profile_;
    Anchor center_;
    double radius_;
};

/// A flat face with the normal n toward the cam:  f = n · (P − Q), at the cam's nearest place P.
/// f″ loses  ω_rel² / κ.
class FaceOnCam final : public Constraint {
public:
    FaceOnCam(Index joint, Index cam, ClosedSpline profile, Anchor face, Vec2 normal)
        : Constraint({Role::Kind::Joint, joint}, {cam, face.link}, 1),
          profile_(std::move(profile)),
          face_(face),
          normal_(normal) {}

    void evaluate(Links states, Drives /*drives*/, std::span<Equation> equations) const override {
        const CurvePoint place = touching(states);
        equations[0] = offset_along(states, {links()[0], place.position}, face_, normal_);
        equations[0].bias -=
            square(states[links()[0]].first.angular - states[face_.link].first.angular) / place.curvature;
    }

    Vec2 location(Links states) const override { return states[links()[0]].at(touching(states).position); }

    std::optional<std::string> objection(Links /*states*/) const override {
        if (std::ranges::all_of(profile_.samples(),
                                [](const CurvePoint& place) { return place.curvature > 0; })) {
            return std::nullopt;
        }
        return "a flat face cannot touch the cam's hollow. Make the cam convex, or use a roller";
    }

private:
    CurvePoint touching(Links states) const {
        return profile_.farthest(-unrotate(states[face_.link].arm(normal_), states[links()[0]].rotation));
    }

    ClosedSpline profile_;
    Anchor face_;
    Vec2 normal_;
};

}  // namespace centrode
