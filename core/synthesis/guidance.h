#pragma once

#include "core/synthesis/four_bar.h"

namespace centrode {

enum class Defect {
    None,
    Branch,  ///< Some pose is reached only past a lock, or in the other assembly.
    Order,   ///< All are reached, but not one after another.
};

/// A linkage whose coupler is the guided body, with P at the poses' origin. It is sketched in the first pose.
struct Guidance {
    Mechanism mechanism;
    std::array<Vec2, 2> fixed_pivots;  ///< For the brief's two moving pivots.
    std::array<double, 2> offsets{};   ///< With two poses, as in the brief.
    Defect defect = Defect::None;
    std::vector<double> positions;  ///< The driver's, at each pose; empty with a branch defect.
    double least_transmission = 0;  ///< From the first pose to the last; a driving dyad's counts too.
    bool turns_fully = false;
    std::string no_dyad;  ///< Why a driving dyad cannot be added, if it cannot.
};

/// Each fixed pivot is the center of the circle through its moving pivot's places.
Result<Guidance> guide_body(const GuidanceBrief& brief);

}  // namespace centrode
