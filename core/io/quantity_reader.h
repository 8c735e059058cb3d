#pragma once

#include <string_view>

#include "core/model/problem.h"
#include "core/model/units.h"

namespace centrode {

/// Reads a typed quantity and gives it in SI: "70", "2 5/16 in", "600 rpm", "4*25.4", "1,5", "1 in + 2 mm".
/// A number with no unit is in the document's unit.
Result<double> read_quantity(std::string_view text, Dimension dimension, const Units& units);

/// The size in SI of a unit such as "lbf·in" or "kg/m^3", which must measure this dimension.
Result<double> read_unit(std::string_view text, Dimension dimension);

/// The unit that a typed quantity ends in, as it was written. Empty if it has none.
std::string typed_unit(std::string_view text, Dimension dimension);

}  // namespace centrode
