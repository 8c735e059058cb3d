#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/io/table_cells.h"
#include "core/model/problem.h"
#include "core/model/units.h"

namespace centrode {

/// Cuts a wider table down to the two columns that are meant, and gives their indices. Of points, they are
/// those headed x and y; or else those beside a name, a running number or a constant z.
Result<std::array<Index, 2>> keep_two_columns(TableCells& table, bool of_points,
                                              std::vector<std::string>& warnings);

/// Takes the column of angles out of a table of poses, and gives it as the second of two columns.
Result<TableCells> take_angle_column(TableCells& table);

/// In lower case: "x_feet (raw)" has "x", "feet" and "raw".
std::vector<std::string> words_of(std::string_view heading);

}  // namespace centrode
