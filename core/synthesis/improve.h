#pragma once

#include "core/model/progress.h"
#include "core/synthesis/four_bar.h"
#include "core/synthesis/parameters.h"

namespace centrode {

/// One figure of the design, before and after.
struct Comparison {
    std::string label;
    Dimension dimension = Dimension::None;
    double before = undefined;
    double after = undefined;
    std::optional<CurveLimit> limit;
};

struct Improvement {
    Mechanism mechanism;
    std::vector<Parameter> parameters;  ///< Those that may vary, at their new values.
    double before = undefined;          ///< The goal's value; undefined where the design had none.
    double after = undefined;
    Dimension dimension = Dimension::None;
    std::vector<Comparison> comparisons;  ///< Only in the final result, like the next.
    std::vector<bool> at_bound;           ///< For each parameter: whether it ended at an end of its freedom.
};

/// Called from the search's threads, one at a time, with each design that is better than all before it.
using OnBetter = std::function<void(const Improvement&)>;

/// Searches the freedoms of the mechanism's own brief for its goal, from the design as it is and from seeded
/// others. A design that meets the limits is never made worse.
Result<Improvement> improve(const Mechanism& mechanism, const Progress& progress = {},
                            const OnBetter& on_better = {});

}  // namespace centrode
