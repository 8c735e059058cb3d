#pragma once

#include "core/synthesis/burmester.h"

namespace centrode {

enum class Defect {
    None,
    Branch,  ///< Some pose is reached only past a lock, or in the other assembly.
    Order,   ///< All are reached, but not one after another.
};

/// What the ordinary solver finds for two of the dyads of five or more poses.
struct DyadPair {
    std::array<Index, 2> dyads{};
    Defect defect = Defect::None;
    double least_transmission = 0;
    double miss = 0;
    bool turns_fully = false;
    bool is_in_region = true;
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
    std::string no_dyad;               ///< Why a driving dyad cannot be added, if it cannot.
    std::array<GuidingDyad, 2> dyads;  ///< Those that it is made of.
    double miss = 0;                   ///< Of P, at the pose where that is largest.
    double angle_miss = 0;
    bool is_in_region = true;
    std::vector<GuidingDyad> all_dyads;  ///< With five poses or more.
    std::vector<DyadPair> pairs;         ///< Of those, the best first.
};

/// Each fixed pivot is the center of the circle through its moving pivot's places. With four poses the moving
/// pivots go to the circle-point curve, and with more there is a choice among a few dyads.
Result<Guidance> guide_body(const GuidanceBrief& brief);

}  // namespace centrode
