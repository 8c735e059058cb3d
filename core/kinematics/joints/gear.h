#pragma once

#include "core/kinematics/linkage.h"

namespace centrode {

/// Two wheels whose rims move together, on centers that keep their distance.
struct WheelPair {
    std::array<Anchor, 2> axles;
    Vec2 centers;                  ///< From the first to the second, in the sketch.
    std::optional<Index> carrier;  ///< A link that holds both centers.

    /// Signed: alike where the wheels turn against each other.
    std::array<double, 2> radii{};

    /// The force that pushes the centers apart, for each unit of force at the rims.
    double separation = 0;
};

/// With no radii yet.
WheelPair wheel_pair(const Linkage& linkage, const NamePair& links, const NamePair& centers);

/// Pitch circles touch. The teeth push the wheels off each other by the tangent of the pressure angle.
inline WheelPair meshed(WheelPair pair, double ratio, double pressure_angle) {
    const double first = norm(pair.centers) * ratio / (ratio - 1);
    pair.radii = {first, norm(pair.centers) - first};
    pair.separation = std::tan(pressure_angle) * (ratio < 0 ? 1 : -1);
    return pair;
}

/// The tight span pulls the centers together by the cosine of its angle to the line of centers.
inline WheelPair belted(WheelPair pair, std::array<double, 2> radii, bool crossed) {
    pair.radii = {radii[0], crossed ? radii[1] : -radii[1]};
    pair.separation = -std::sqrt(1 - square((pair.radii[0] + pair.radii[1]) / norm(pair.centers)));
    return pair;
}

/// Gears, or a belt. With φ the turn of the line of centers D:
///   r_a (θ_a − φ) + r_b (θ_b − φ) = 0,    φ′ = D × D′ / D².
/// The multiplier is the tangential tooth force, or the belt's tension.
class WheelPairConstraint final : public Constraint {
public:
    WheelPairConstraint(Index joint, const WheelPair& pair)
        : Constraint({Role::Kind::Joint, joint}, {pair.axles[0].link, pair.axles[1].link}, 1), pair_(pair) {}

    void evaluate(Links links, Drives /*drives*/, std::span<Equation> equations) const override {
        const LinkState& a = links[pair_.axles[0].link];
        const LinkState& b = links[pair_.axles[1].link];
        const Vec2 arm_a = a.arm(pair_.axles[0].local);
        const Vec2 arm_b = b.arm(pair_.axles[1].local);
        const Vec2 d = centers(links);
        const Vec2 d_rate = b.point_at_arm(arm_b).first - a.point_at_arm(arm_a).first;
        const Vec2 centripetal = square(a.first.angular) * arm_a - square(b.first.angular) * arm_b;
        const double sum = pair_.radii[0] + pair_.radii[1];
        const double rolled = pair_.radii[0] * a.turn + pair_.radii[1] * b.turn;
        // The carrier, or else the wheels themselves, say in which whole turn the line of centers is.
        double about = sum == 0 ? 0 : rolled / sum;
        if (pair_.carrier) {
            about = links[*pair_.carrier].turn;
        }
        const double phi = about + wrap_angle(angle_of(unrotate(d, pair_.centers)) - about);
        const Vec2 slope = -sum / dot(d, d) * perp(d);
        equations[0] = {
            .residual = rolled - sum * phi,
            .gradient = {Wrench::at(arm_a, -slope) + Wrench{{}, pair_.radii[0]},
                         Wrench::at(arm_b, slope) + Wrench{{}, pair_.radii[1]}},
            .bias = dot(slope, centripetal) - 2 * dot(slope, d_rate) * dot(d, d_rate) / dot(d, d)};
    }

    void react(Links links, double /*sense*/, std::span<Reaction> reactions) const override {
        reactions[0].aside =
            (pair_.separation * distance_between(links, pair_.axles[0], pair_.axles[1])).gradient;
    }

    Index witness() const override { return pair_.carrier.value_or(0); }

    /// For gears, the pitch point.
    Vec2 location(Links links) const override {
        return links[pair_.axles[0].link].at(pair_.axles[0].local) + pair_.radii[0] * unit(centers(links));
    }

    std::optional<std::string> objection(Links links) const override {
        if (std::isnan(pair_.separation)) {
            return "its wheels are too large for their distance. Make them smaller or move them apart";
        }
        if (std::abs(norm(centers(links)) / norm(pair_.centers) - 1) > sketch_tolerance) {
            return "the distance between its centers changes. Put both centers on one link";
        }
        return std::nullopt;
    }

private:
    Vec2 centers(Links links) const {
        return links[pair_.axles[1].link].at(pair_.axles[1].local) -
               links[pair_.axles[0].link].at(pair_.axles[0].local);
    }

    WheelPair pair_;
};

}  // namespace centrode
