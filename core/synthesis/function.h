#pragma once

#include "core/model/progress.h"
#include "core/synthesis/four_bar.h"

namespace centrode {

/// A linkage whose output's angle follows its crank's as the pairs say. Errors are from the ordinary solver.
struct FunctionDesign {
    Mechanism mechanism;
    std::vector<Vec2> errors;       ///< (input, output less the wanted one) at each pair.
    std::vector<Vec2> error_curve;  ///< The same between them, against a smooth curve through the pairs.
    double largest_error = 0;       ///< At the pairs.
    double least_transmission = 0;  ///< From the first pair to the last.
    bool poor = false;              ///< The largest error is more than 2 % of the output's range.
};

/// Three pairs are met exactly, by Freudenstein's equation; more as nearly as they can be, by least squares.
Result<FunctionDesign> design_function(const FunctionBrief& brief);

/// The same. A six-bar takes a search of about a second.
Result<FunctionDesign> search_function(const FunctionBrief& brief, const Progress& progress);

}  // namespace centrode
