#pragma once

#include "core/kinematics/motion.h"

namespace centrode {

/// Whether a point of the ground does nothing but give a slider's or slot's line.
bool only_marks_a_rail(const Linkage& linkage, Index point);
bool only_marks_a_rail(const Mechanism& mechanism, const std::string& point);

/// A rail on the ground, as textbooks give it: from the crank's pivot.
struct RailPlace {
    std::string pivot;
    double offset = 0;  ///< How far the rail lies to the left of the pivot, seen along it.
    double angle = 0;
};

/// Nothing for a guide that moves, or while no link turns on the ground.
std::optional<RailPlace> rail_place(const Mechanism& mechanism, const Slide& slide);
/// From the slider's zero, toward its positive side.
Line line_of(const Mechanism& mechanism, const Slide& slide);

/// The positions that a slider takes along its line, in samples of the cycle. One that runs away is cut
/// short.
Interval travel_of(const Sweep& cycle, const Slide& slide);

}  // namespace centrode
