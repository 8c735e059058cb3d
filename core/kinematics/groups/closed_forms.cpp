#include "core/kinematics/groups/closed_forms.h"

namespace centrode {
namespace {

using States = std::span<LinkState>;

Vec2 reflected(Vec2 vector, Vec2 axis) {
    return 2 * dot(vector, axis) * axis - vector;
}

double acute_angle(Vec2 a, Vec2 b) {
    return std::atan2(std::abs(cross(a, b)), std::abs(dot(a, b)));
}

/// The angle of a rotation. Up to 0.25, as between two knots, the series of 2 atan(sin / (1 + cos)) is exact.
[[gnu::always_inline]] inline double small_angle(Vec2 rotation) {
    if (!(rotation.x > 0.969)) {
        return angle_of(rotation);
    }
    const double t = rotation.y / (1 + rotation.x);
    const double u = t * t;
    const double u2 = u * u;
    const double low = 2 - 2.0 / 3 * u + u2 * (2.0 / 5 - 2.0 / 7 * u);
    const double high = 2.0 / 9 - 2.0 / 11 * u + u2 * (2.0 / 13 - 2.0 / 15 * u);
    return t * (low + u2 * u2 * high);
}

/// The other way: the rotation by an angle, by the series of its cosine and sine up to 0.25.
[[gnu::always_inline]] inline Vec2 small_rotation(double angle) {
    if (!(std::abs(angle) < 0.25)) {
        return direction(angle);
    }
    const double u = angle * angle;
    const double u2 = u * u;
    const double cosine =
        1 - u / 2 + u2 * (1.0 / 24 - 1.0 / 720 * u + u2 * (1.0 / 40320 - 1.0 / 3628800 * u));
    const double sine =
        1 - 1.0 / 6 * u + u2 * (1.0 / 120 - 1.0 / 5040 * u + u2 * (1.0 / 362880 - 1.0 / 39916800 * u));
    return {cosine, angle * sine};
}

/// Whether the link turns so little in a run that its whole turns are those of the first knot.
bool turns_gently(const Run& run, Index link) {
    const LinkState& a = run.from.states[link];
    const LinkState& b = run.to.states[link];
    const double h = run.to.travel - run.from.travel;
    return std::abs(b.turn - a.turn) + h * (std::abs(a.first.angular) + std::abs(b.first.angular)) < 3;
}

/// A link that hangs on a known pin, with a vector from there to another of its points.
struct Arm {
    Arm(OuterPin pin, Vec2 vector)
        : hold(pin), local(vector), inverse(vector / dot(vector, vector)), length(norm(vector)) {}

    /// Sets all of the link from this vector as it now lies. Gives how far that would stretch it.
    [[gnu::always_inline]] double lay(States states, const Knot& near, const PointState& pin, Vec2 world,
                                      double omega, double alpha) const {
        const LinkState& before = near.states[hold.own.link];
        const Vec2 rough = unrotate(world, inverse);
        const double stretch = (dot(rough, rough) - 1) / 2;
        const Vec2 rotation = (1 - stretch) * rough;
        hang(states[hold.own.link], hold.own.local, pin,
             {rotation, before.turn + small_angle(unrotate(rotation, before.rotation)), omega, alpha});
        return std::abs(stretch) * length;
    }

    OuterPin hold;
    Vec2 local;
    Vec2 inverse;  ///< local / |local|²
    double length;
};

/// Where a group's pin between these links stands among its multipliers, and the sign of the force on `link`.
struct PinRow {
    PinRow(const Group& group, Index link, Index other) {
        Index start = 0;
        for (const Constraint* constraint : group.constraints()) {
            const auto& ends = constraint->links();
            if (constraint->role().kind == Role::Kind::Pin &&
                std::ranges::is_permutation(ends, std::array{link, other})) {
                row = start;
                sign = ends[0] == link ? 1 : -1;
            }
            start += constraint->count();
        }
    }

    void give(std::span<double> multipliers, Vec2 force) const {
        multipliers[row] = sign * force.x;
        multipliers[row + 1] = sign * force.y;
    }

    Index row = 0;
    double sign = 1;
};

/// Turns a link so that its vector `local` points along `world`, and puts its pin on the known one.
void aim(States states, OuterPin hold, Vec2 local, Vec2 world) {
    LinkState& link = states[hold.own.link];
    const Vec2 rotation = unit(unrotate(world, local));
    link.turn += angle_of(unrotate(rotation, link.rotation));
    link.rotation = rotation;
    link.origin = position_of(states, hold.known) - link.arm(hold.own.local);
}

/// Sets the derivatives of a link that turns about a known pin.
void swing(States states, OuterPin hold, double first, double second) {
    const PointState pin = motion_of(states, hold.known);
    LinkState& link = states[hold.own.link];
    const Vec2 arm = link.arm(hold.own.local);
    link.first = {pin.first - first * perp(arm), first};
    link.second = {pin.second - second * perp(arm) + square(first) * arm, second};
}

class Crank final : public Group {
public:
    Crank(const Linkage& linkage, Members members, OuterPin pivot, const Constraint& driver)
        : Group(linkage, std::move(members)),
          pivot_(pivot),
          driver_(driver.role().index),
          sense_(driver.links()[0] == pivot.own.link ? 1 : -1),
          base_(driver.links()[sense_ > 0 ? 1 : 0]),
          by_hand_(linkage.mechanism().drivers[driver_].hand.has_value()),
          pin_(*this, pivot.own.link, pivot.known.link) {}

    bool follow(const Run& run, Index index, Workspace& work) const override {
        if (redundant()) {
            return Group::follow(run, index, work);
        }
        const LinkState& before = run.from.states[pivot_.own.link];
        for (Index pose = 0; pose < run.size(); ++pose) {
            const States states = run.states(pose);
            const Drive& drive = run.drives(pose)[driver_];
            const LinkState& base = states[base_];
            const double turn = base.turn + sense_ * drive.travel;
            const Spin spin{rotate(before.rotation, small_rotation(turn - before.turn)), turn,
                            base.first.angular + sense_ * drive.first,
                            base.second.angular + sense_ * drive.second};
            hang(states[pivot_.own.link], pivot_.own.local, motion_of(states, pivot_.known), spin);
        }
        return true;
    }

    bool carry(Links states, std::span<const Wrench> loads, std::span<double> multipliers) const override {
        const Index link = pivot_.own.link;
        pin_.give(multipliers, -loads[link].force);
        multipliers[2] = -sense_ * moment_about(loads[link], states[link], pivot_.own.local) / size();
        return !redundant() && !by_hand_;
    }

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
    OuterPin pivot_;
    Index driver_;
    double sense_;
    Index base_;
    bool by_hand_;
    PinRow pin_;
};

/// With d from one pin to the other, and of constant length:  ω = d × d′ / d²,  α = d × d″ / d².
class SpanningLink final : public Group {
public:
    SpanningLink(const Linkage& linkage, Members members, std::array<OuterPin, 2> holds)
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
    std::array<OuterPin, 2> holds_;
};

/// Two circles meet. With a and b from the outer pins A and B to the elbow:
///   A′ + ω_a k×a = B′ + ω_b k×b,    A″ + α_a k×a − ω_a² a = B″ + α_b k×b − ω_b² b.
class RrrDyad final : public Group {
public:
    RrrDyad(const Linkage& linkage, Members members, std::array<OuterPin, 2> holds, Index elbow)
        : Group(linkage, std::move(members)),
          a_(holds[0], linkage.anchor(holds[0].own.link, elbow).local - holds[0].own.local),
          b_(holds[1], linkage.anchor(holds[1].own.link, elbow).local - holds[1].own.local),
          elbow_(elbow),
          pins_{PinRow(*this, holds[0].own.link, holds[0].known.link),
                PinRow(*this, holds[1].own.link, holds[1].known.link),
                PinRow(*this, holds[0].own.link, holds[1].own.link)} {}

    bool place(States states, Drives /*drives*/, Workspace& /*work*/) const override {
        const Vec2 d = span_in(states);
        const Vec2 a = meet(d, std::copysign(1.0, cross(d, arm_in(states, a_))));
        if (!is_finite(a)) {
            return false;
        }
        aim(states, a_.hold, a_.local, a);
        aim(states, b_.hold, b_.local, a - d);
        return true;
    }

    double differentiate(States states, Drives /*drives*/, Workspace& /*work*/) const override {
        const Vec2 a = arm_in(states, a_);
        const Vec2 b = arm_in(states, b_);
        const Rates rates =
            rates_of(motion_of(states, a_.hold.known), motion_of(states, b_.hold.known), a, b);
        swing(states, a_.hold, rates.omega_a, rates.alpha_a);
        swing(states, b_.hold, rates.omega_b, rates.alpha_b);
        return cross(a, b);
    }

    bool follow(const Run& run, Index index, Workspace& work) const override {
        if (redundant() || !turns_gently(run, a_.hold.own.link) || !turns_gently(run, b_.hold.own.link)) {
            return Group::follow(run, index, work);
        }
        const double side = std::copysign(1.0, run.from.determinants[index]);
        // The roots have a short loop of their own, in which the processor works on several at once.
        std::vector<double>& arms = work.solution;
        arms.resize(std::max(arms.size(), 2 * run.size()));
        for (Index pose = 0; pose < run.size(); ++pose) {
            const Vec2 a = meet(span_in(run.states(pose)), side);
            arms[2 * pose] = a.x;
            arms[2 * pose + 1] = a.y;
        }
        bool closed = true;
        for (Index pose = 0; pose < run.size(); ++pose) {
            const States states = run.states(pose);
            const PointState pin_a = motion_of(states, a_.hold.known);
            const PointState pin_b = motion_of(states, b_.hold.known);
            const Vec2 d = pin_b.position - pin_a.position;
            const Vec2 a{arms[2 * pose], arms[2 * pose + 1]};
            const Vec2 b = a - d;
            const Rates rates = rates_of(pin_a, pin_b, a, b);
            const double gap = a_.lay(states, run.from, pin_a, a, rates.omega_a, rates.alpha_a) +
                               b_.lay(states, run.from, pin_b, b, rates.omega_b, rates.alpha_b);
            closed = closed && gap <= closure_tolerance * size() && side * cross(a, b) > 0;
        }
        return closed;
    }

    /// With F on the first link at the elbow, the moments about the outer pins are  a × F + M_a = 0,  M_b − b
    /// × F = 0.
    bool carry(Links states, std::span<const Wrench> loads, std::span<double> multipliers) const override {
        const Vec2 a = arm_in(states, a_);
        const Vec2 b = arm_in(states, b_);
        const Wrench& on_a = loads[a_.hold.own.link];
        const Wrench& on_b = loads[b_.hold.own.link];
        const double moment_a = moment_about(on_a, states[a_.hold.own.link], a_.hold.own.local);
        const double moment_b = moment_about(on_b, states[b_.hold.own.link], b_.hold.own.local);
        const Vec2 force = -1 / cross(a, b) * (moment_a * b + moment_b * a);
        pins_[0].give(multipliers, -(on_a.force + force));
        pins_[1].give(multipliers, force - on_b.force);
        pins_[2].give(multipliers, force);
        return !redundant() && std::abs(cross(a, b)) > plainly_regular * a_.length * b_.length;
    }

    bool mirror(States states) const override {
        aim(states, a_.hold, a_.local, reflected(arm_in(states, a_), unit(span_in(states))));
        return true;
    }

    std::optional<Index> elbow() const override { return elbow_; }

    double transmission_angle(Links states) const override {
        return acute_angle(arm_in(states, a_), arm_in(states, b_));
    }

private:
    struct Rates {
        double omega_a;
        double omega_b;
        double alpha_a;
        double alpha_b;
    };

    static Vec2 arm_in(Links states, const Arm& arm) { return states[arm.hold.own.link].arm(arm.local); }

    Vec2 span_in(Links states) const {
        return position_of(states, b_.hold.known) - position_of(states, a_.hold.known);
    }

    /// a, to the left of d or to its right. It is not finite where the circles miss each other.
    [[gnu::always_inline]] Vec2 meet(Vec2 d, double side) const {
        const double per_d2 = 1 / dot(d, d);
        const double along = 0.5 + half_difference_ * per_d2;
        return along * d + side * std::sqrt(a2_ * per_d2 - square(along)) * perp(d);
    }

    [[gnu::always_inline]] static Rates rates_of(const PointState& pin_a, const PointState& pin_b, Vec2 a,
                                                 Vec2 b) {
        const double per_cross = 1 / cross(a, b);
        const Vec2 velocity = pin_b.first - pin_a.first;
        const double omega_a = dot(velocity, b) * per_cross;
        const double omega_b = dot(velocity, a) * per_cross;
        const Vec2 acceleration = pin_b.second - pin_a.second + square(omega_a) * a - square(omega_b) * b;
        return {omega_a, omega_b, dot(acceleration, b) * per_cross, dot(acceleration, a) * per_cross};
    }

    Arm a_;
    Arm b_;
    double a2_ = dot(a_.local, a_.local);
    double half_difference_ = (a2_ - dot(b_.local, b_.local)) / 2;
    Index elbow_;
    std::array<PinRow, 3> pins_;
};

/// A circle about the rod's pin meets the line on which the wrist travels.
class RrpDyad final : public Group {
public:
    RrpDyad(const Linkage& linkage, Members members, OuterPin rod, Index block, Index wrist, Index guide,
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

    /// With G the guide's point under the wrist:  A′ + ω k×r = G′ + ṡ u,  A″ + α k×r − ω² r = G″ + s̈ u + 2
    /// ω_g ṡ k×u.
    double differentiate(States states, Drives /*drives*/, Workspace& /*work*/) const override {
        const LinkState& guide = states[path_.link];
        const PointState pin = motion_of(states, rod_.known);
        const Vec2 r = states[rod_.own.link].arm(rod_arm_);
        const Vec2 u = guide.arm(axis_);
        const PointState under = guide.point_under(pin.position + r);
        const Vec2 velocity = under.first - pin.first;
        const double omega = cross(u, velocity) / dot(u, r);
        const double slip = -dot(r, velocity) / dot(u, r);
        const Vec2 acceleration =
            under.second - pin.second + square(omega) * r + 2 * guide.first.angular * slip * perp(u);
        swing(states, rod_, omega, cross(u, acceleration) / dot(u, r));
        swing(states, {wrist_, {rod_.own.link, rod_.own.local + rod_arm_}}, guide.first.angular,
              guide.second.angular);
        return dot(u, r);
    }

private:
    OuterPin rod_;
    Index elbow_;
    Anchor wrist_;
    Vec2 rod_arm_;
    Anchor path_;
    Vec2 axis_;
};

/// The line's direction u keeps a constant offset e from the span d between the pins:  u × d = e.
class RprDyad final : public Group {
public:
    RprDyad(const Linkage& linkage, Members members, std::array<OuterPin, 2> holds, Vec2 axis)
        : Group(linkage, std::move(members)), holds_(holds), axis_(axis) {
        offset_ = cross(axis, linkage.sketched(holds[1].own) - linkage.sketched(holds[0].own));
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

    /// u × d′ = ω u·d,    u × d″ = α u·d + 2 ω u·d′ + ω² e.
    double differentiate(States states, Drives /*drives*/, Workspace& /*work*/) const override {
        const PointState from = motion_of(states, holds_[0].known);
        const PointState to = motion_of(states, holds_[1].known);
        const Vec2 u = states[holds_[0].own.link].arm(axis_);
        const double along = dot(u, to.position - from.position);
        const Vec2 velocity = to.first - from.first;
        const double omega = cross(u, velocity) / along;
        const double alpha =
            (cross(u, to.second - from.second) - 2 * omega * dot(u, velocity) - square(omega) * offset_) /
            along;
        swing(states, holds_[0], omega, alpha);
        swing(states, holds_[1], omega, alpha);
        return along;
    }

    bool mirror(States states) const override {
        aim(states, holds_[0], axis_, -states[holds_[0].own.link].arm(axis_));
        return true;
    }

private:
    std::array<OuterPin, 2> holds_;
    Vec2 axis_;
    double offset_ = 0;
};

}  // namespace

std::unique_ptr<Group> make_crank(const Linkage& linkage, Members members, OuterPin pivot,
                                  const Constraint& driver) {
    return std::make_unique<Crank>(linkage, std::move(members), pivot, driver);
}

std::unique_ptr<Group> make_spanning_link(const Linkage& linkage, Members members,
                                          std::array<OuterPin, 2> holds) {
    return std::make_unique<SpanningLink>(linkage, std::move(members), holds);
}

std::unique_ptr<Group> make_rrr_dyad(const Linkage& linkage, Members members, std::array<OuterPin, 2> holds,
                                     Index elbow) {
    return std::make_unique<RrrDyad>(linkage, std::move(members), holds, elbow);
}

std::unique_ptr<Group> make_rrp_dyad(const Linkage& linkage, Members members, OuterPin rod, Index block,
                                     Index wrist, Index guide, Vec2 axis) {
    return std::make_unique<RrpDyad>(linkage, std::move(members), rod, block, wrist, guide, axis);
}

std::unique_ptr<Group> make_rpr_dyad(const Linkage& linkage, Members members, std::array<OuterPin, 2> holds,
                                     Vec2 axis) {
    return std::make_unique<RprDyad>(linkage, std::move(members), holds, axis);
}

}  // namespace centrode
