#pragma once

#include "core/analysis/catalogue.h"

namespace centrode {

/// For each of the document's measures: its quantity, or why it has none. They may name all that the
/// catalogue holds. Each is for one thread, and needs the source to live.
std::vector<Result<Quantity>> compile_measures(const StateSource& source, const Catalogue& catalogue);

/// Every name of a value that a measure can use, as it must be written. The parameters and
/// the measures come first.
std::vector<std::string> formula_words(const Mechanism& mechanism, const Catalogue& catalogue);

}  // namespace centrode
