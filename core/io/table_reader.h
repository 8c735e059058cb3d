#pragma once

#include <string_view>
#include <vector>

#include "core/geometry/vec2.h"
#include "core/model/problem.h"
#include "core/model/units.h"

namespace centrode {

/// Reads two columns of numbers as a spreadsheet gives them, in SI. Tabs, semicolons, commas or blanks may
/// part the columns. Title and blank rows are passed over, and a header such as "force (lbf)" sets the unit.
/// A table of points may have more columns, if two are headed x and y.
Result<std::vector<Vec2>> read_table(std::string_view bytes, std::array<Dimension, 2> dimensions,
                                     const Units& units);

}  // namespace centrode
