#pragma once

#include "core/analysis/study.h"

namespace centrode {

/// A four-bar in one pose: the crank O₂A, the coupler AB, the rocker O₄B, and perhaps a coupler point P.
struct FourBar {
    Vec2 o2;
    Vec2 a;
    Vec2 b;
    Vec2 o4;
    std::optional<Vec2> p;
};

/// An ordinary document, with steel links and its crank at 60 rpm.
Mechanism mechanism_of(const FourBar& bar, const std::string& name);

/// Gives each link that has no mass the steel shape that suits it.
void add_usual_shapes(Mechanism& mechanism);

/// The open mechanism as a four-bar, with its first traced or else its third coupler point.
Result<FourBar> four_bar_of(const Mechanism& mechanism);

/// The two other four-bars whose P has the same curve (Roberts and Chebyshev). Each is driven by a link that
/// turns fully, if it has one.
Result<std::array<FourBar, 2>> cognates(const FourBar& bar);

/// The least of all dyads over the whole range; undefined where there is no dyad.
double least_transmission(const Study& study);

/// The design in the place of the document's mechanism. The units, the brief, the parameters, the references
/// and what was there to trace stay.
Mechanism adopted(const Mechanism& document, Mechanism design);

}  // namespace centrode
