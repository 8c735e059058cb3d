#pragma once
// Draws chains at random, and fits them to a goal within a designer's limits.

#include "core/numeric/dice.h"
#include "core/synthesis/chain.h"

namespace centrode {

struct ChainLimits {
    double least_transmission = 0;
    Interval lengths{0, infinity};  ///< Between two pins of one link.
    std::optional<Box> region;      ///< For the ground pivots.

    /// How far each length and pivot is beyond the limits, which `margin` tightens by that share.
    static constexpr Index excess_count = 15;
    std::array<double, excess_count> excess(const Chain& chain, double margin) const;
};

/// For each dyad, the crank's turns at which the cosine of its transmission angle is least and greatest.
struct Strain {
    Strain(const ChainMotion& motion, Interval sweep, int steps);

    std::array<Vec2, 4> turns;
    double worst_cosine = 0;
};

/// What a chain is to do, as differences that should vanish.
class ChainGoal {
public:
    virtual ~ChainGoal() = default;

    virtual Index count() const = 0;
    /// Chooses the crank's angles for a trial, and gives the sweep that they need.
    virtual Interval time(const ChainMotion& motion) = 0;
    /// At those angles.
    virtual void find_misses(const ChainMotion& motion, std::span<double> misses) const = 0;
    /// The trial is the new best.
    virtual void accept() {}
};

/// How firmly a fit holds the limits. A rough one also looks at fewer angles.
enum class Care { Rough, Fine, Strict };

/// Levenberg-Marquardt on the chain's points. Gives the sum of the squared misses and excesses.
double fit_chain(Chain& chain, ChainGoal& goal, const ChainLimits& limits, Care care, int most_trials);

/// A chain of about size 1 that keeps the transmission angle over the sweep, if that is not above 40°.
Chain random_chain(const ChainType& type, Interval sweep, double least_transmission, Dice& dice);

/// The same first four links, with another second dyad. False if none was found soon.
bool redraw_second_dyad(Chain& chain, Interval sweep, double least_transmission, Dice& dice);

/// Each point is moved at random, by about this share of the size.
Chain shaken(Chain chain, double share, Dice& dice);

}  // namespace centrode
