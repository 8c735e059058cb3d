#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/geometry/shapes.h"
#include "core/model/progress.h"
#include "core/numeric/dense.h"

namespace centrode {

// NLopt and Eigen's Levenberg-Marquardt stay behind this header.

using Objective = std::function<double(std::span<const double> x)>;

/// Moves x to a local minimum within the bounds, by Subplex: it needs no slopes, and a peak value has none.
/// It stops early once `wanted` says no. Gives the least value.
double minimise(std::vector<double>& x, std::span<const Interval> bounds, const Objective& objective,
                int most_trials, const std::function<bool()>& wanted = {});

/// Gives the objective at x, and fills what each constraint is exceeded by, which must not be above 0.
using ConstrainedObjective = std::function<double(std::span<const double> x, std::span<double> excesses)>;

/// As minimise(), by COBYLA, which can move along the edge of what `count` constraints allow.
double minimise_within(std::vector<double>& x, std::span<const Interval> bounds, Index count,
                       const ConstrainedObjective& objective, int most_trials,
                       const std::function<bool()>& wanted = {});

/// Fills the residuals at x; and, where it is given a matrix, their slopes too.
using Residuals = std::function<void(std::span<const double> x, std::span<double> residuals, Matrix* slopes)>;

/// Moves x to a local minimum of the sum of `count` squares. Slopes are asked for only at accepted steps.
double fit_least_squares(std::vector<double>& x, Index count, const Residuals& residuals, int most_trials);

/// Fills the slopes by forward differences, where the residuals at x are known.
void difference_slopes(std::span<const double> x, std::span<const double> at_x,
                       const std::function<void(std::span<const double>, std::span<double>)>& residuals,
                       Matrix& slopes);

/// As fit_least_squares(), with those slopes.
double fit_by_differences(std::vector<double>& x, Index count,
                          const std::function<void(std::span<const double>, std::span<double>)>& residuals,
                          int most_trials);

/// Runs job(0) to job(count − 1) on all cores. `progress` is called from one thread at a time. False if it
/// stopped them.
bool run_in_parallel(Index count, const std::function<void(Index)>& job, const Progress& progress = {});

}  // namespace centrode
