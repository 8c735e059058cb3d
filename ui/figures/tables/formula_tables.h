#pragma once

#include "ui/figures/tables/result_tables.h"

namespace centrode {

/// "115.5 mm", with digits that keep their number. Nothing for a measure that has no formula that works.
std::optional<std::string> measure_text(const Study& study, double position, const std::string& name);

/// Name and value of each measure. One that has none is a warning.
TableRows measure_rows(const Study& study, double position);

/// Name and definition: the parameters, the numbers that formulas set, and the measures.
TableRows definition_rows(const Mechanism& mechanism);

/// Name, least, greatest, mean and RMS of each measure.
TableRows measure_summary_rows(const Study& study);

}  // namespace centrode
