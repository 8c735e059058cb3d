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
        const LinkState& a = links[centers_[0].link];
        const LinkState& b = links[centers_[1].link];
        const Vec2 arm_a = a.arm(centers_[0].local);
        const Vec2 arm_b = b.arm(centers_[1].local);
        const Vec2 d = a.origin + arm_a - b.origin - arm_b;
        const Vec2 d_rate = a.point_at_arm(arm_a).first - b.point_at_arm(arm_b).first;
        const Vec2 centripetal = square(b.first.angular) * arm_b - square(a.first.angular) * arm_a;
        const Vec2 normal = side_ * unit(d);
        equations[0] = {.residual = side_ * (norm(d) - span_),
                        .gradient = {Wrench::at(arm_a, normal), Wrench::at(arm_b, -normal)},
                        .bias = dot(normal, centripetal) + side_ * square(cross(normal, d_rate)) / norm(d)};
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
