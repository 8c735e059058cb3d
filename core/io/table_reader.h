#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/geometry/vec2.h"
#include "core/model/problem.h"
#include "core/model/units.h"

namespace centrode {

struct TableReading {
    std::vector<Vec2> rows;             ///< In SI.
    std::string summary;                ///< Which columns and units were taken.
    std::vector<std::string> warnings;  ///< What was guessed or passed over.

    /// The summary, then the warnings.
    std::string notes() const;
};

/// Reads two columns of numbers as a spreadsheet gives them. Tabs, semicolons, commas or blanks may part the
/// columns, and a heading such as "force (lbf)" sets the unit. See table_columns.h for wider tables.
Result<TableReading> read_table_with_notes(std::string_view bytes, std::array<Dimension, 2> dimensions,
                                           const Units& units);

/// A table of x, y and an angle. The angle's column is headed "angle" or "theta", or is the third of three.
struct PoseTableReading {
    TableReading points;
    std::vector<double> angles;
};
Result<PoseTableReading> read_pose_table(std::string_view bytes, const Units& units);

/// As read_table_with_notes(), for a caller that shows no notes.
Result<std::vector<Vec2>> read_table(std::string_view bytes, std::array<Dimension, 2> dimensions,
                                     const Units& units);

}  // namespace centrode
