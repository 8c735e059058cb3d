#pragma once

#include "core/model/progress.h"
#include "core/synthesis/chain.h"

namespace centrode {

inline constexpr Index fewest_path_points = 5;
inline constexpr double highest_transmission_limit = 80 * degree;

struct PathCandidate {
    Mechanism mechanism;  ///< Sketched with P at the first point.
    std::vector<double>
        positions;              ///< The crank's, at each point of the path. They rise or fall all the way.
    double error = 0;           ///< The RMS distance of the points from P at those positions.
    double relative_error = 0;  ///< Over the diagonal of the path's bounding box.
    double size = 0;            ///< The longest of its lengths.
    double least_transmission = 0;  ///< Along the path.
    bool turns_fully = false;
    Chain chain;  ///< The same linkage, in the same pose.

    /// "good" below 0.5 % of the diagonal, "fair" below 2 %, and else "poor".
    std::string verdict() const;
};

/// Whether the points look like a loop: the step from the last to the first is like the others.
bool looks_closed(std::span<const Vec2> points);

/// Up to five distinct linkages that run the path in order and on one branch, the best first. The search is
/// seeded, and gives the same on any number of cores.
Result<std::vector<PathCandidate>> synthesize_path(const PathBrief& brief, const Progress& progress = {},
                                                   std::uint64_t seed = 1);

/// The same. A search of several rounds shows its best design after each.
Result<std::vector<PathCandidate>> search_path(const PathBrief& brief, const Progress& progress,
                                               std::uint64_t seed,
                                               const std::function<void(const PathCandidate&)>& show_best);

/// The nearest good design for a brief that has changed a little, and has as many points.
std::optional<PathCandidate> refined(const PathCandidate& candidate, const PathBrief& brief,
                                     int most_trials = 40);

/// What accuracy the limits cost.
struct PathTrade {
    enum class Limit { None, Transmission, Size, Region };

    std::vector<PathCandidate> designs;  ///< By falling transmission angle and falling error.
    Limit costly = Limit::None;
    double error_without = 0;  ///< The relative error that is reached without that limit.
};

/// Refines the candidates, of which there must be one at least, under other limits.
PathTrade path_trade(const std::vector<PathCandidate>& candidates, const PathBrief& brief,
                     const Progress& progress = {});

}  // namespace centrode
