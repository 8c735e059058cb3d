// With the crank at β from the line of centers and λ = sin(π / slots), the slot that holds the pin lies at
//   ψ(β) = −atan(λ sin β / (1 − λ cos β)).
// Outside the engagement ψ stays as it is, and each turn of the crank takes one pitch from it.
#include "core/kinematics/joints/geneva.h"

#include <fmt/format.h>

#include "core/kinematics/joints/gear.h"
#include "core/kinematics/joints/shared_fields.h"

namespace centrode {
namespace {

constexpr double most_slots = 24;
/// Of the crank's radius. A pin's place that was typed with four digits still fits.
constexpr double pin_tolerance = 1e-3;

void describe_geneva(Gear& drive, Description& part) {
    part.wheels(drive.links, drive.centers);
    part.apart(drive.centers, "line of centers");
    part.point("point", drive.pin, drive.links[0]);
    part.number({.key = "slots", .label = "Slots", .affects = Affects::Motion}, drive.slots);
    part.require(drive.slots >= 3 && drive.slots <= most_slots && drive.slots == std::round(drive.slots),
                 "needs a whole number of 'slots', from 3 to 24.");
}

/// (θ_b − φ) − ψ(β) + ψ(β₀) = 0,  with β = β₀ + θ_a − φ,  where φ is the turn of the line of centers.
/// The multiplier is the pin's force on the wheel; between strokes, the disk's force across the line of
/// centers.
class GenevaConstraint final : public Constraint {
public:
    GenevaConstraint(const Linkage& linkage, Index joint, const Gear& drive, const WheelPair& pair)
        : Constraint({Role::Kind::Joint, joint}, {pair.axles[0].link, pair.axles[1].link}, 1),
          pair_(pair),
          crank_(joint, with_radii(pair, {1, 0})),
          wheel_(joint, with_radii(pair, {0, 1})),
          size_(linkage.mechanism(), drive),
          pin_(linkage.anchor(drive.links[0], drive.pin)),
          start_(sketched_crank_angle(linkage.mechanism(), drive)),
          wheel_start_(size_.wheel_angle(start_).travel),
          units_(linkage.mechanism().units) {}

    void evaluate(Links states, Drives drives, std::span<Equation> equations) const override {
        Equation crank;
        Equation wheel;
        crank_.evaluate(states, drives, {&crank, 1});
        wheel_.evaluate(states, drives, {&wheel, 1});
        const Drive psi = size_.wheel_angle(start_ + crank.residual);
        Equation both = wheel + -psi.first * crank;
        both.residual = wheel.residual - psi.travel + wheel_start_;
        both.bias -= psi.second * square(rate_of(crank, states[links()[0]], states[links()[1]]));
        equations[0] = size_.span * both;
    }

    void react(Links states, double /*sense*/, std::span<Reaction> reactions) const override {
        const Vec2 at = location(states);
        const Vec2 spoke = unit(at - axle(states, 1));
        const auto pushing = [&](Vec2 force) {
            return std::array{Wrench::at(at - states[links()[0]].origin, -force),
                              Wrench::at(at - states[links()[1]].origin, force)};
        };
        reactions[0].along = pushing(perp(spoke));
        if (stage(states) == 0) {
            // The hollow bears on the disk with one of its tips, so the force points through the crank's
            // center.
            reactions[0].aside = pushing(-1 / std::tan(size_.half_hollow()) * spoke);
        }
    }

    int stage(Links states) const override {
        const Vec2 arm = states[pin_.link].at(pin_.local) - axle(states, 0);
        const double beta = angle_of(unrotate(arm, axle(states, 1) - axle(states, 0)));
        return std::abs(beta) < size_.half_engagement() ? 1 : 0;
    }

    Index witness() const override { return pair_.carrier.value_or(0); }

    Vec2 location(Links states) const override {
        return stage(states) == 1 ? states[pin_.link].at(pin_.local) : axle(states, 0);
    }

    std::optional<std::string> objection(Links /*states*/) const override {
        if (!pair_.carrier) {
            return "no link holds both its centers. Put them on one link";
        }
        const double radius = distance(pin_.local, pair_.axles[0].local);
        if (std::abs(radius / size_.crank_radius() - 1) > pin_tolerance) {
            return fmt::format("with {} slots its pin must lie {} from the crank's center, and not {}",
                               size_.slots, units_.format(size_.crank_radius(), Dimension::Length, 5),
                               units_.format(radius, Dimension::Length, 5));
        }
        return std::nullopt;
    }

private:
    static WheelPair with_radii(WheelPair pair, std::array<double, 2> radii) {
        pair.radii = radii;
        return pair;
    }

    Vec2 axle(Links states, Index side) const { return states[links()[side]].at(pair_.axles[side].local); }

    WheelPair pair_;
    WheelPairConstraint crank_;  ///< θ_a − φ
    WheelPairConstraint wheel_;  ///< θ_b − φ
    GenevaSize size_;
    Anchor pin_;
    double start_;
    double wheel_start_;
    Units units_;
};

std::unique_ptr<Constraint> constrain_geneva(const Linkage& linkage, Index joint, const Gear& drive) {
    return std::make_unique<GenevaConstraint>(linkage, joint, drive,
                                              wheel_pair(linkage, drive.links, drive.centers));
}

}  // namespace

GenevaSize::GenevaSize(const Mechanism& mechanism, const Gear& drive)
    : slots(drive.slots),
      span(distance(mechanism.position(drive.centers[0]), mechanism.position(drive.centers[1]))) {}

Drive GenevaSize::wheel_angle(double beta) const {
    const double within = wrap_angle(beta);
    const double indexed = -pitch() * std::round((beta - within) / full_turn);
    if (std::abs(within) >= half_engagement()) {
        return {indexed - std::copysign(pitch() / 2, within)};
    }
    const double lambda = crank_radius() / span;
    const Vec2 crank = direction(within);
    const double reach2 = 1 - 2 * lambda * crank.x + square(lambda);
    return {indexed - std::atan2(lambda * crank.y, 1 - lambda * crank.x),
            lambda * (lambda - crank.x) / reach2,
            lambda * (1 - square(lambda)) * without_noise(crank.y, 1) / square(reach2)};
}

double sketched_crank_angle(const Mechanism& mechanism, const Gear& drive) {
    const Vec2 center = mechanism.position(drive.centers[0]);
    return angle_of(
        unrotate(mechanism.position(drive.pin) - center, mechanism.position(drive.centers[1]) - center));
}

JointKind<Gear> geneva_kind() {
    return {.traits = {.type = "geneva",
                       .title = "Geneva drive",
                       .line_of_action = "square to the slot, or from the locking disk's center"},
            .blank = {.is_geneva = true},
            .fits = [](const Gear& gear) { return gear.is_geneva; },
            .describe = describe_geneva,
            .constrain = constrain_geneva};
}

}  // namespace centrode
