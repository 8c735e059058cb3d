#pragma once

#include "core/dynamics/forces.h"

namespace centrode {

struct Counterweight {
    Index link = 0;
    Index pivot = 0;  ///< The point that its radius is measured from.
    double radius = 0;
    double mass = 0;
    double angle = 0;  ///< From the link's x axis.
};

struct Balance {
    std::vector<Counterweight> weights;

    /// The shaking force of the links' inertia over the cycle, at the steady speed. Weight and outside loads
    /// reach the ground too, but no counterweight can cancel them.
    std::vector<double> positions;
    std::vector<Vec2> before;
    std::vector<Vec2> after;
};

/// A counterweight of no mass, about the link's ground pivot if it has one, at the link's own reach.
Counterweight counterweight_on(const Linkage& linkage, Index link);

/// The masses and angles that leave the least RMS shaking force. Earlier counterweights on the same links are
/// replaced. For a pinned four-bar with weights on crank and rocker, none is left.
Result<Balance> find_balance(const Motion& motion, std::vector<Counterweight> weights);

Mechanism with_counterweights(const Linkage& linkage, const std::vector<Counterweight>& weights);

double rms_of(std::span<const Vec2> forces);

}  // namespace centrode
