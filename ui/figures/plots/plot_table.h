#pragma once

#include "core/io/results.h"
#include "ui/figures/plots/reference_curves.h"

namespace centrode {

/// These quantities over the cycle, as CSV. With references, each design has its rows, and a first column
/// names it.
void write_plot_table(std::ostream& out, const Study& study, const std::vector<std::string>& ids,
                      std::span<const ReferenceStudy> references, CsvStyle style);

}  // namespace centrode
