// The terms of a formula that read the motion.
#pragma once

#include "core/analysis/catalogue.h"
#include "core/formulas/term.h"

namespace centrode {

struct Evaluation {
    /// The derivatives that are wanted. With a motion law those along the driver exist in a dwell too.
    enum class Slopes { None, AlongPosition, AlongDriver };

    const Sample& sample;
    Slopes slopes = Slopes::None;
};

/// It has the derivatives that the catalogue has: a position its velocity and acceleration, and so on.
Term channel_term(const StateSource& source, const Catalogue& catalogue, const Channel& channel);

/// Of the line between two points.
Term distance_term(Index from, Index to);
Term direction_term(Index from, Index to);

/// From the first direction to the second, in (−π, π].
Term angle_between(Term first, Term second);

Term travel_term(const StateSource& source, Term of);

/// da/db. Where the solver has no derivative of one of them, it is found from neighbouring positions.
Term rate_term(const StateSource& source, Term a, Term b, const Powers& powers);

}  // namespace centrode
