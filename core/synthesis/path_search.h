#pragma once
// The search for chains that trace a path, in the path's own units.

#include "core/model/progress.h"
#include "core/synthesis/chain_fit.h"
#include "core/synthesis/coupler_curve.h"

namespace centrode {

inline constexpr double usual_max_size = 12;  ///< Diagonals of the path.

/// The path as the search sees it, and the way back.
struct ScaledPath {
    explicit ScaledPath(const PathBrief& brief);

    PathTarget target;
    ChainLimits limits;
    std::vector<Vec2> all;       ///< Every given point.
    std::vector<double> timing;  ///< Of every given point, with no jump of a whole turn.
    std::vector<Index> chosen;   ///< Those that the target holds.
    Vec2 center;
    double diagonal = 0;
    bool plain_crank = false;
    /// The error, in diagonals, that is given up for a small linkage with a good transmission angle.
    double worth_of_ease = 0;
};

struct TracingFit {
    Chain chain;
    std::vector<double> angles;  ///< The crank's turn at each point of the target.
    double cost = infinity;      ///< The mean squared miss.
};

void refine_tracing(TracingFit& fit, const ScaledPath& path, Care care, int most_trials);

/// Whether it keeps the limits, and meets the points in order.
bool may_be_offered(const TracingFit& fit, const ScaledPath& path);

/// Fits that may be offered and differ visibly, the best first. Nothing if it was cancelled.
std::optional<std::vector<TracingFit>> search_fits(const ScaledPath& path, PathLinkage linkage,
                                                   std::uint64_t seed, const Progress& progress,
                                                   const std::function<void(const TracingFit&)>& show_best);

}  // namespace centrode
