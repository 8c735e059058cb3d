#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/geometry/vec2.h"

namespace centrode {

// A table's text, cut into rows and cells.

using Cells = std::vector<std::string>;

struct TableCells {
    std::vector<Cells> rows;  ///< One for each line.
    char separator = ' ';
    Index first_numbers = 0;  ///< The rows before this one are titles and headings.
};

/// A heading just above the numbers is taken as one also where it is written as a comment, as NumPy writes
/// it.
TableCells cut_table(const std::vector<std::string_view>& lines);

bool starts_with_number(std::string_view cell);
/// "#N/A" beside a number is a spreadsheet's error, not a comment.
bool is_comment(const Cells& cells);
/// A sheet's table need not start in its first column.
Cells unindented(Cells cells);

}  // namespace centrode
