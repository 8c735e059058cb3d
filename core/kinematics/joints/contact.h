#pragma once

#include "core/kinematics/constraint.h"

// Two profiles that touch and may slip. The multiplier is the force along the common normal, positive
// where they press on each other.

namespace centrode {

/// Two circles:  |D| − (r_a + r_b) = 0, where D runs from b's center to a's.
/// One inside the other:  |r_a − r_b| − |D| = 0.
class CircleContact final : public Constraint {
public:
    CircleContact(Index joint, std::array<Anchor, 2> centers, std::array<double, 2> radii, bool nested)
        : Constraint({Role::Kind::Joint, joint}, {centers[0].link, centers[1].link}, 1),
          centers_(centers),
          side_(nested ? -1 : 1),
          span_(std::abs(radii[0] + side_ * radii[1])),
          reach_(nested && radii[0] < radii[1] ? radii[0] : -radii[0]) {}

    void evaluate(Links links, Drives /*drives*/, std::span<Equation> equations) const override {
        equations[0] = side_ * distance_between(links, centers_[0], centers_[1]);
        equations[0].residual -= side_ * span_;
    }

    Vec2 location(Links links) const override {
        const Vec2 center = links[centers_[0].link].at(centers_[0].local);
        return center + reach_ * unit(center - links[centers_[1].link].at(centers_[1].local));
    }

private:
    std::array<Anchor, 2> centers_;
    double side_;
    double span_;
    double reach_;
};

/// A circle on a flat face:  n · (C − Q) − r = 0, where n is the face's normal toward the circle.
class FaceContact final : public Constraint {
public:
    FaceContact(Index joint, Anchor center, double radius, Anchor face, Vec2 normal)
        : Constraint({Role::Kind::Joint, joint}, {center.link, face.link}, 1),
          center_(center),
          radius_(radius),
          face_(face),
          normal_(normal) {}

    void evaluate(Links links, Drives /*drives*/, std::span<Equation> equations) const override {
        equations[0] = offset_along(links, center_, face_, normal_);
        equations[0].residual -= radius_;
    }

    Vec2 location(Links links) const override {
        return links[center_.link].at(center_.local) - radius_ * links[face_.link].arm(normal_);
    }

private:
    Anchor center_;
    double radius_;
    Anchor face_;
    Vec2 normal_;
};

}  // namespace centrode
