#pragma once

#include <map>

#include "core/analysis/centers.h"

namespace centrode {

/// A line on which a center must lie.
struct KennedyLine {
    /// The third link k, whose centers I_ik and I_kj span the line. Without one, the line is the common
    /// normal of a slot or contact.
    std::optional<Index> through;
    std::optional<Line> line;  ///< Nothing for the line at infinity.
};

struct KennedyStep {
    int order = 0;  ///< 0 for a center that is seen by inspection; else 1, 2, … as they are found.
    std::array<KennedyLine, 2> lines;
};

inline constexpr Index most_kennedy_links = 40;

/// How a person with a ruler finds each center at this pose. Those that Kennedy's rule cannot reach are
/// absent. Empty for more than most_kennedy_links links.
std::map<LinkPair, KennedyStep> kennedy_construction(const Pose& pose);

inline LinkPair sorted_pair(Index a, Index b) {
    return {std::min(a, b), std::max(a, b)};
}

}  // namespace centrode
