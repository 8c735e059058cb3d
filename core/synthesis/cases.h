// A study of a design: one case for each combination of the values that vary.
#pragma once

#include "core/analysis/study.h"
#include "core/model/progress.h"
#include "core/synthesis/variables.h"

namespace centrode {

/// Of one quantity over the cycle. What does not exist, as beside a pole, is undefined.
struct CurveSummary {
    double least = undefined;
    double greatest = undefined;
    double mean = undefined;
    double rms = undefined;
};

CurveSummary summary_of(const Study& study, const Channel& channel);

struct DesignCase {
    std::vector<double> values;  ///< One for each variable.
    std::string error;           ///< Why it cannot move. The rest is then empty.
    Range range;
    std::vector<CurveSummary> summaries;  ///< One for each quantity.
    std::vector<Vec2> curve;              ///< Of the first quantity, where it was asked for.
};

struct CaseRequest {
    std::vector<Variation> variations;  ///< The last changes fastest.
    std::vector<std::string> quantities;
    bool with_curves = false;
    std::string against;  ///< The curves' x; empty for the position.
};

struct CaseTable {
    std::vector<Parameter> variables;
    std::vector<Dimension> dimensions;  ///< Of the quantities.
    std::vector<DesignCase> cases;
};

/// The mechanism itself need not move.
Result<CaseTable> study_cases(const Mechanism& mechanism, const CaseRequest& request,
                              const Progress& progress = {});

Result<Mechanism> design_of(const Mechanism& mechanism, const CaseTable& table, Index which);

}  // namespace centrode
