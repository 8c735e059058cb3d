#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>

#include "core/kinematics/link_state.h"

namespace centrode {

/// One scalar equation between two links, f(q, s) = 0, evaluated at one state. It is scaled to be a length.
///   position       residual = 0
///   velocity       Σ gradient · first  + rate = 0
///   acceleration   Σ gradient · second + bias = 0
///   reaction       λ · gradient
struct Equation {
    double residual = 0;
    std::array<Wrench, 2> gradient{};
    double rate = 0;
    double bias = 0;
};

/// What an equation's multiplier λ puts on its two links: λ · along + |λ| · aside.
/// `aside` is for forces that do not reverse with the load: friction, and a gear's separating force.
struct Reaction {
    std::array<Wrench, 2> along{};
    std::array<Wrench, 2> aside{};
};

/// The part of the document that a constraint stands for.
struct Role {
    enum class Kind { Pin, Joint, Driver, Tie };

    Kind kind = Kind::Pin;
    Index index = 0;  ///< Of the point, joint or driver. A tie is no part: see ties.h.
};

using Links = std::span<const LinkState>;
using Drives = std::span<const Drive>;

/// A joint or a driver. Each kind has one file in joints/ that holds all of its equations.
class Constraint {
public:
    static constexpr Index max_equations = 2;

    Constraint(Role role, std::array<Index, 2> links, Index count)
        : role_(role), links_(links), count_(count) {}
    virtual ~Constraint() = default;
    Constraint(const Constraint&) = delete;
    Constraint& operator=(const Constraint&) = delete;

    Role role() const { return role_; }
    const std::array<Index, 2>& links() const { return links_; }
    Index count() const { return count_; }

    /// Fills the first count() equations.
    virtual void evaluate(Links links, Drives drives, std::span<Equation> equations) const = 0;

    /// `reactions` come filled with the gradients. A kind whose forces differ from them changes them.
    /// `sense` is +1 or -1: the way in which the driver moves, or is about to.
    virtual void react(Links /*links*/, double /*sense*/, std::span<Reaction> /*reactions*/) const {}

    /// For a joint with friction: the equation of its sliding, whose derivative is the slip.
    virtual std::optional<Equation> sliding(Links /*links*/) const { return std::nullopt; }

    /// A third link whose state the equations read though no force acts on it, such as the carrier of two
    /// gears; or else the ground.
    virtual Index witness() const { return 0; }

    /// Where the joint's force acts.
    virtual Vec2 location(Links links) const = 0;

    /// What is wrong with a pose that the equations alone allow, if anything.
    virtual std::optional<std::string> objection(Links /*links*/) const { return std::nullopt; }

    /// For a joint that works in more than one way: which. Accelerations may jump where it changes.
    virtual int stage(Links /*links*/) const { return 0; }

private:
    Role role_;
    std::array<Index, 2> links_;
    Index count_;
};

/// An equation's first derivative, less its own `rate`.
inline double rate_of(const Equation& equation, const LinkState& a, const LinkState& b) {
    return power(equation.gradient[0], a.first) + power(equation.gradient[1], b.first);
}

inline Equation operator*(double k, const Equation& a) {
    return {k * a.residual, {k * a.gradient[0], k * a.gradient[1]}, k * a.rate, k * a.bias};
}

inline Equation operator+(const Equation& a, const Equation& b) {
    return {a.residual + b.residual,
            {a.gradient[0] + b.gradient[0], a.gradient[1] + b.gradient[1]},
            a.rate + b.rate,
            a.bias + b.bias};
}

/// f = |D|, with D from b to a:  f″ = n·D″ + (n × D′)² / |D|,  n = D / |D|.
inline Equation distance_between(Links links, Anchor from_a, Anchor from_b) {
    const LinkState& a = links[from_a.link];
    const LinkState& b = links[from_b.link];
    const Vec2 arm_a = a.arm(from_a.local);
    const Vec2 arm_b = b.arm(from_b.local);
    const Vec2 d = a.origin + arm_a - b.origin - arm_b;
    const Vec2 d_rate = a.point_at_arm(arm_a).first - b.point_at_arm(arm_b).first;
    const Vec2 centripetal = square(b.first.angular) * arm_b - square(a.first.angular) * arm_a;
    const Vec2 n = unit(d);
    return {.residual = norm(d),
            .gradient = {Wrench::at(arm_a, n), Wrench::at(arm_b, -n)},
            .bias = dot(n, centripetal) + square(cross(n, d_rate)) / norm(d)};
}

/// f = size · (turn of a − turn of b)
inline Equation relative_turn(const LinkState& a, const LinkState& b, double size) {
    return {.residual = size * (a.turn - b.turn), .gradient = {Wrench{{}, size}, Wrench{{}, -size}}};
}

/// f = u · (P − Q), where P is fixed in one link, and Q and the unit vector u in the other.
/// With d = P − Q:  f″ = u″·d + 2 u′·d′ + u·d″,  u′ = ω k×u.
inline Equation offset_along(Links links, Anchor point, Anchor base, Vec2 local_axis) {
    const LinkState& a = links[point.link];
    const LinkState& b = links[base.link];
    const Vec2 u = b.arm(local_axis);
    const Vec2 arm_a = a.arm(point.local);
    const Vec2 arm_b = b.arm(base.local);
    const Vec2 d = a.origin + arm_a - b.origin - arm_b;
    const Vec2 d_rate = a.point_at_arm(arm_a).first - b.point_at_arm(arm_b).first;
    const double omega = b.first.angular;
    const Vec2 centripetal = square(omega) * arm_b - square(a.first.angular) * arm_a;
    return {.residual = dot(u, d),
            .gradient = {Wrench::at(arm_a, u), Wrench::at(arm_b + d, -u)},
            .bias = dot(u, centripetal - square(omega) * d) + 2 * omega * dot(perp(u), d_rate)};
}

}  // namespace centrode
