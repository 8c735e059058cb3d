#include "core/kinematics/groups/closed_forms.h"

namespace centrode {
namespace {

using States = std::span<LinkState>;

Vec2 position_of(Links states, Anchor anchor) {
    return states[anchor.link].at(anchor.local);
}

PointState motion_of(Links states, Anchor anchor) {
    return states[anchor.link].point(anchor.local);
}

Vec2 reflected(Vec2 vector, Vec2 axis) {
    return 2 * dot(vector, axis) * axis - vector;
}

double acute_angle(Vec2 a, Vec2 b) {
    return std::atan2(std::abs(cross(a, b)), std::abs(dot(a, b)));
}

/// Turns a link so that its vector `local` points along `world`, and puts its pin on the known one.
void aim(States states, Hold hold, Vec2 local, Vec2 world) {
    LinkState& link = states[hold.own.link];
    const Vec2 rotation = unit(unrotate(world, local));
    link.turn += angle_of(unrotate(rotation, link.rotation));
    link.rotation = rotation;
    link.origin = position_of(states, hold.known) - link.arm(hold.own.local);
}

/// Sets the derivatives of a link that turns about a known pin.
void swing(States states, Hold hold, double first, double second) {
    const PointState pin = motion_of(states, hold.known);
    LinkState& link = states[hold.own.link];
    const Vec2 arm = link.arm(hold.own.local);
    link.first = {pin.first - first * perp(arm), first};
    link.second = {pin.second - second * perp(arm) + square(first) * arm, second};
}

class Crank final : public Group {
public:
    Crank(const Linkage& linkage, Members members, Hold pivot, const Constraint& driver)
        : Group(linkage, std::move(members)),
          pivot_(pivot),
          driver_(driver.role().index),
          sense_(driver.links()[0] == pivot.own.link ? 1 : -1),
          base_(driver.links()[sense_ > 0 ? 1 : 0]) {}

    bool place(States states, Drives drives, Workspace& /*work*/) const override {
        LinkState& link = states[pivot_.own.link];
        link.set_place({{}, states[base_].turn + sense_ * drives[driver_].travel});
        link.origin = position_of(states, pivot_.known) - link.arm(pivot_.own.local);
        return true;
    }

    double differentiate(States states, Drives drives, Workspace& /*work*/) const override {
        swing(states, pivot_, states[base_].first.angular + sense_ * drives[driver_].first,
              states[base_].second.angular + sense_ * drives[driver_].second);
        return 1;
    }

private:
    Hold pivot_;
    Index driver_;
    double sense_;
    Index base_;
};

/// With d from one pin to the other, and of constant length:  ω = d × d′ / d²,  α = d × d″ / d².
class SpanningLink final : public Group {
public:
    SpanningLink(const Linkage& linkage, Members members, std::array<Hold, 2> holds)
        : Group(linkage, std::move(members)), holds_(holds) {}

    bool place(States states, Drives /*drives*/, Workspace& /*work*/) const override {
        aim(states, holds_[0], holds_[1].own.local - holds_[0].own.local,
            position_of(states, holds_[1].known) - position_of(states, holds_[0].known));
        return true;
    }

    double differentiate(States states, Drives /*drives*/, Workspace& /*work*/) const override {
        const PointState from = motion_of(states, holds_[0].known);
        const PointState to = motion_of(states, holds_[1].known);
        const Vec2 d = to.position - from.position;
        swing(states, holds_[0], cross(d, to.first - from.first) / dot(d, d),
              cross(d, to.second - from.second) / dot(d, d));
        return 1;
    }

private:
    std::array<Hold, 2> holds_;
};

/// Two circles meet. With a and b from the outer pins A and B to the elbow:
///   A′ + ω_a k×a = B′ + ω_b k×b,    A″ + α_a k×a − ω_a² a = B″ + α_b k×b − ω_b² b.
class RrrDyad final : public Group {
public:
    RrrDyad(const Linkage& linkage, Members members, std::array<Hold, 2> holds, Index elbow)
        : Group(linkage, std::move(members)),
          holds_(holds),
          elbow_(elbow),
          arms_{linkage.anchor(holds[0].own.link, elbow).local - holds[0].own.local,
                linkage.anchor(holds[1].own.link, elbow).local - holds[1].own.local} {}

    bool place(States states, Drives /*drives*/, Workspace& /*work*/) const override {
        const Vec2 d = position_of(states, holds_[1].known) - position_of(states, holds_[0].known);
        const double a2 = dot(arms_[0], arms_[0]);
        const double d2 = dot(d, d);
        const double along = (d2 + a2 - dot(arms_[1], arms_[1])) / (2 * d2);
        const double across2 = a2 / d2 - square(along);
        if (!(across2 >= 0)) {
            return false;
        }
        const double side = cross(d, states[holds_[0].own.link].arm(arms_[0]));
        const Vec2 a = along * d + std::copysign(std::sqrt(across2), side) * perp(d);
        aim(states, holds_[0], arms_[0], a);
        aim(states, holds_[1], arms_[1], a - d);
        return true;
    }

    double differentiate(States states, Drives /*drives*/, Workspace& /*work*/) const override {
        const PointState pin_a = motion_of(states, holds_[0].known);
        const PointState pin_b = motion_of(states, holds_[1].known);
        const Vec2 a = states[holds_[0].own.link].arm(arms_[0]);
        const Vec2 b = states[holds_[1].own.link].arm(arms_[1]);
        const double determinant = cross(a, b);
        const Vec2 velocity = pin_b.first - pin_a.first;
        const double omega_a = dot(velocity, b) / determinant;
        const double omega_b = dot(velocity, a) / determinant;
        const Vec2 acceleration = pin_b.second - pin_a.second + square(omega_a) * a - square(omega_b) * b;
        swing(states, holds_[0], omega_a, dot(acceleration, b) / determinant);
        swing(states, holds_[1], omega_b, dot(acceleration, a) / determinant);
        return determinant;
    }

    bool mirror(States states) const override {
        const Vec2 d = position_of(states, holds_[1].known) - position_of(states, holds_[0].known);
        aim(states, holds_[0], arms_[0], reflected(states[holds_[0].own.link].arm(arms_[0]), unit(d)));
        return true;
    }

    std::optional<Index> elbow() const override { return elbow_; }

    double transmission_angle(Links states) const override {
        return acute_angle(states[holds_[0].own.link].arm(arms_[0]),
                           states[holds_[1].own.link].arm(arms_[1]));
    }

private:
    std::array<Hold, 2> holds_;
    Index elbow_;
    std::array<Vec2, 2> arms_;
};

/// A circle about the rod's pin meets the line on which the wrist travels.
class RrpDyad final : public Group {
public:
    RrpDyad(const Linkage& linkage, Members members, Hold rod, Index block, Index wrist, Index guide,
            Vec2 axis)
        : Group(linkage, std::move(members)),
          rod_(rod),
          elbow_(wrist),
          wrist_(linkage.anchor(block, wrist)),
          rod_arm_(linkage.anchor(rod.own.link, wrist).local - rod.own.local),
          path_{guide, linkage.bodies()[block].origin + wrist_.local - linkage.bodies()[guide].origin},
          axis_(axis) {}

    bool mirror(States states) const override {
        const Vec2 arm = states[rod_.own.link].arm(rod_arm_);
        aim(states, rod_, rod_arm_, reflected(arm, perp(states[path_.link].arm(axis_))));
        return true;
    }

    std::optional<Index> elbow() const override { return elbow_; }

    double transmission_angle(Links states) const override {
        return acute_angle(states[rod_.own.link].arm(rod_arm_), perp(states[path_.link].arm(axis_)));
    }

    bool place(States states, Drives /*drives*/, Workspace& /*work*/) const override {
        const LinkState& guide = states[path_.link];
        const Vec2 u = guide.arm(axis_);
        const Vec2 pin = position_of(states, rod_.known);
        const double across = cross(u, guide.at(path_.local) - pin);
        const double along2 = dot(rod_arm_, rod_arm_) - square(across);
        if (!(along2 >= 0)) {
            return false;
        }
        const double side = dot(u, states[rod_.own.link].arm(rod_arm_));
        const Vec2 arm = std::copysign(std::sqrt(along2), side) * u + across * perp(u);
        aim(states, rod_, rod_arm_, arm);
        LinkState& block = states[wrist_.link];
        block.turn = guide.turn;
        block.rotation = guide.rotation;
        block.origin = pin + arm - block.arm(wrist_.local);
        return true;
    }

private:
    Hold rod_;
    Index elbow_;
    Anchor wrist_;
    Vec2 rod_arm_;
    Anchor path_;
    Vec2 axis_;
};

/// The line's direction u keeps a constant offset e from the span d between the pins:  u × d = e.
class RprDyad final : public Group {
public:
    RprDyad(const Linkage& linkage, Members members, std::array<Hold, 2> holds, Vec2 axis)
        : Group(linkage, std::move(members)), holds_(holds), axis_(axis) {
        const auto sketched = [&](Anchor pin) { return linkage.bodies()[pin.link].origin + pin.local; };
        offset_ = cross(axis, sketched(holds[1].own) - sketched(holds[0].own));
    }

    bool place(States states, Drives /*drives*/, Workspace& /*work*/) const override {
        const Vec2 d = position_of(states, holds_[1].known) - position_of(states, holds_[0].known);
        const double along2 = dot(d, d) - square(offset_);
        if (!(along2 > 0)) {
            return false;
        }
        const double side = dot(d, states[holds_[0].own.link].arm(axis_));
        const Vec2 u = std::copysign(std::sqrt(along2), side) * d - offset_ * perp(d);
        aim(states, holds_[0], axis_, u);
        aim(states, holds_[1], axis_, u);
        return true;
    }

    bool mirror(States states) const override {
        aim(states, holds_[0], axis_, -states[holds_[0].own.link].arm(axis_));
        return true;
    }

private:
    std::array<Hold, 2> holds_;
    Vec2 axis_;
    double offset_ = 0;
};

}  // namespace

std::unique_ptr<Group> make_crank(const Linkage& linkage, Members members, Hold pivot,
                                  const Constraint& driver) {
    return std::make_unique<Crank>(linkage, std::move(members), pivot, driver);
}

std::unique_ptr<Group> make_spanning_link(const Linkage& linkage, Members members,
                                          std::array<Hold, 2> holds) {
    return std::make_unique<SpanningLink>(linkage, std::move(members), holds);
}

std::unique_ptr<Group> make_rrr_dyad(const Linkage& linkage, Members members, std::array<Hold, 2> holds,
                                     Index elbow) {
    return std::make_unique<RrrDyad>(linkage, std::move(members), holds, elbow);
}

std::unique_ptr<Group> make_rrp_dyad(const Linkage& linkage, Members members, Hold rod, Index block,
                                     Index wrist, Index guide, Vec2 axis) {
    return std::make_unique<RrpDyad>(linkage, std::move(members), rod, block, wrist, guide, axis);
}

std::unique_ptr<Group> make_rpr_dyad(const Linkage& linkage, Members members, std::array<Hold, 2> holds,
                                     Vec2 axis) {
    return std::make_unique<RprDyad>(linkage, std::move(members), holds, axis);
}

}  // namespace centrode
