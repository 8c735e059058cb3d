#pragma once

#include "core/analysis/safety.h"
#include "ui/figures/tables/result_tables.h"

namespace centrode {

/// The checks, the least factor of safety first.
std::vector<SafetyCheck> ranked_checks(const Study& study);

/// A heading, then a row for each of ranked_checks(): part, check, worst, allowed, factor and position.
TableRows safety_rows(const Study& study);

/// How the factors are reckoned, and what they leave out.
std::string safety_method(const Study& study);

}  // namespace centrode
