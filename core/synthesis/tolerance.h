#pragma once

#include "core/analysis/study.h"
#include "core/model/progress.h"
#include "core/synthesis/parameters.h"

namespace centrode {

/// What one length or pivot does to the output, at each pose of the cycle.
struct Influence {
    Parameter parameter;
    double tolerance = 0;
    std::vector<double> slopes;  ///< The output's change for each unit of the parameter.
    double worst = 0;            ///< The largest change that the tolerance brings.
    bool locks = false;          ///< At its tolerance the mechanism misses a part of the range.
};

/// For a path, the output is the distance to the left of it, as the position rises.
struct ToleranceStudy {
    Dimension dimension = Dimension::Length;
    std::vector<Vec2> nominal;  ///< (position, value); zeros for a path.
    std::vector<Vec2> path;     ///< Only for a path, like the next.
    std::vector<Vec2> normals;
    std::vector<Influence> influences;  ///< The worst first.

    /// About the nominal value: the sum of each parameter's worst change, taken alone. Undefined where one
    /// locks.
    std::vector<Interval> band;
    std::vector<double> root_sum_square;  ///< The likelier half-width, where the errors are independent.
};

/// For the mechanism's own brief. Each parameter is really set to both ends of its tolerance, and solved.
Result<ToleranceStudy> study_tolerances(const Mechanism& mechanism, const Progress& progress = {});

}  // namespace centrode
