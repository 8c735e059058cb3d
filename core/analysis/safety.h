#pragma once
// Will it hold? Each part's worst stress over the cycle, against what its material bears. Notches, holes,
// fatigue and plates are left out.

#include "core/analysis/study.h"
#include "core/editing/part.h"

namespace centrode {

struct SafetyCheck {
    enum class Mode { Yield, Buckling, Shear, Bearing };

    Part part;  ///< A link, or the point of a pin.
    Mode mode = Mode::Yield;
    std::string quantity;  ///< The id of the curve behind it.
    double worst =
        undefined;  ///< A stress; for buckling, a force. Undefined where a force is unknown or unbounded.
    double allowed = undefined;  ///< Undefined where the material is not known.
    double position = 0;
    double along = undefined;  ///< For yield: the distance from the beam's first end.
    std::string near;          ///< The link's point at that place, if it has one.

    double factor() const { return allowed / worst; }
    Dimension dimension() const { return mode == Mode::Buckling ? Dimension::Force : Dimension::Stress; }
};

/// Those of the bars and rods, then those of the pins that have a diameter. Study::safety() keeps them.
std::vector<SafetyCheck> safety_checks(const Study& study);

/// A part's least factor of safety, if any is known.
std::optional<double> least_factor(const std::vector<SafetyCheck>& checks, const Part& part);

/// The typed value, or else the material's; undefined if there is neither.
double yield_strength_of(const Shape& shape);
double modulus_of(const Shape& shape);
double yield_strength_of(const Pin& pin);

/// The tension of a link on which forces act at two places only, apart from its own mass. Compression is
/// negative.
std::optional<double> member_force(const Sample& sample, const ForceModel& model, Index link);

}  // namespace centrode
