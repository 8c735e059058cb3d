#pragma once

#include "core/model/progress.h"
#include "core/synthesis/four_bar.h"

namespace centrode {

inline constexpr Index fewest_path_points = 5;

struct PathCandidate {
    Mechanism mechanism;  ///< Sketched with P at the first point.
    std::vector<double>
        positions;              ///< The crank's, at each point of the path. They rise or fall all the way.
    double error = 0;           ///< The RMS distance of the points from P at those positions.
    double relative_error = 0;  ///< Over the diagonal of the path's bounding box.
    double size = 0;            ///< The longest of its lengths.
    double least_transmission = 0;  ///< Along the path.
    bool turns_fully = false;

    /// "good" below 0.5 % of the diagonal, "fair" below 2 %, and else "poor".
    std::string verdict() const;
};

/// Whether the points look like a loop: the step from the last to the first is like the others.
bool looks_closed(std::span<const Vec2> points);

/// Up to five distinct four-bars that run the path in order and on one branch, the best first. The search is
/// seeded, and gives the same on any number of cores.
Result<std::vector<PathCandidate>> synthesize_path(const PathBrief& brief, const Progress& progress = {},
                                                   std::uint64_t seed = 1);

}  // namespace centrode
