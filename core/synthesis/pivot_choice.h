#pragma once
// Where a guided body has endlessly many dyads, these help to choose two.

#include "core/synthesis/burmester.h"

namespace centrode {

/// A short piece of the curves of four poses, in the world at the first pose.
struct PivotCurvePiece {
    Segment moving;  ///< On the circle-point curve.
    Segment fixed;   ///< On the center-point curve.
    std::array<bool, 2>
        suits{};  ///< Whether it gives no defect as the first, or second, dyad beside the other.
};

std::vector<PivotCurvePiece> pivot_curves(const GuidanceBrief& brief,
                                          const std::array<GuidingDyad, 2>& chosen);

/// Whether the body keeps its angle.
bool only_shifts(std::span<const BodyPose> poses);

/// Two pinned dyads that meet all poses with no defect, within the region. They are compact, and have a good
/// transmission angle.
std::optional<std::array<GuidingDyad, 2>> best_dyads(const GuidanceBrief& brief);

/// The brief with those dyads' pivots, for up to four poses.
Result<GuidanceBrief> with_best_pivots(GuidanceBrief brief);

/// The brief with these poses, and with the best pivots if there are any.
GuidanceBrief with_poses(GuidanceBrief brief, const std::vector<Vec2>& places,
                         const std::vector<double>& angles);

}  // namespace centrode
