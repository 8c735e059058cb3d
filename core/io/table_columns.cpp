#include "core/io/table_columns.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <optional>
#include <span>

#include "core/io/quantity_reader.h"
#include "core/model/text.h"

namespace centrode {
namespace {

using Columns = std::array<Index, 2>;

bool has_numbers(const Cells& row) {
    return !row.empty() && !is_comment(row);
}

/// The cells of a column, from the first row of numbers on.
Cells column_of(const TableCells& table, Index column) {
    Cells cells;
    for (const Cells& row : std::span(table.rows).subspan(table.first_numbers)) {
        if (has_numbers(row)) {
            cells.push_back(column < row.size() ? row[column] : "");
        }
    }
    return cells;
}

bool is_constant(const Cells& cells) {
    const auto value = [](const std::string& cell) {
        return read_quantity(cell, Dimension::Length, {}).value_or(undefined);
    };
    const double first = value(cells[0]);
    return std::ranges::all_of(cells, [&](const std::string& cell) {
        return cell == cells[0] || std::abs(value(cell) - first) < rounding_tolerance;
    });
}

bool is_counting(const Cells& cells) {
    const Index first = cells[0] == "1" ? 1 : 0;
    for (Index i = 0; i < cells.size(); ++i) {
        if (cells[i] != std::to_string(first + i)) {
            return false;
        }
    }
    return true;
}

/// The columns that name this axis as a word; failing those, as in "Px" or "x1".
std::vector<Index> columns_headed(const Cells& heading, char axis) {
    std::vector<Index> plain;
    std::vector<Index> joined;
    for (Index column = 0; column < heading.size(); ++column) {
        const std::vector<std::string> words =
            words_of(heading[column].substr(0, heading[column].find_first_of("([")));
        if (std::ranges::count(words, std::string{axis}) > 0) {
            plain.push_back(column);
        } else if (words.size() == 1 && words[0].size() == 2 && words[0].find(axis) != std::string::npos) {
            joined.push_back(column);
        }
    }
    return plain.empty() ? joined : plain;
}

/// A sweep's own table may have many points. It is the one named P, or else the last that moves.
std::optional<Columns> point_of_a_sweep(const TableCells& table, const Cells& heading) {
    std::optional<Columns> chosen;
    for (Index x = 0; x < heading.size(); ++x) {
        const Index end = heading[x].find(".position.x");
        const std::string point = heading[x].substr(0, end);
        const auto y = std::ranges::find_if(
            heading, [&](const std::string& cell) { return cell.starts_with(point + ".position.y"); });
        if (end == std::string::npos || y == heading.end() || !point.starts_with("points.")) {
            continue;
        }
        const Columns columns{x, static_cast<Index>(y - heading.begin())};
        if (point == "points.P") {
            return columns;
        }
        chosen =
            is_constant(column_of(table, x)) && is_constant(column_of(table, columns[1])) ? chosen : columns;
    }
    return chosen;
}

std::optional<Columns> headed_columns(const TableCells& table, const Cells& heading) {
    if (const auto own = point_of_a_sweep(table, heading)) {
        return own;
    }
    const std::vector<Index> x = columns_headed(heading, 'x');
    const std::vector<Index> y = columns_headed(heading, 'y');
    return x.size() == 1 && y.size() == 1 && x != y ? std::optional(Columns{x[0], y[0]}) : std::nullopt;
}

Result<Columns> unheaded_columns(const TableCells& table, bool of_points,
                                 std::vector<std::string>& warnings) {
    const Index width = table.rows[table.first_numbers].size();
    const auto is_named = [&](Index column) {
        return std::ranges::none_of(column_of(table, column), starts_with_number);
    };
    const Index first = width > 2 && is_named(0) && !table.rows[table.first_numbers][0].empty() ? 1 : 0;
    if (!of_points || width - first != 3 || table.rows[table.first_numbers][first].empty()) {
        return Columns{first, first + 1};
    }
    if (is_named(first + 2) || is_constant(column_of(table, first + 2))) {
        return Columns{first, first + 1};
    }
    if (is_counting(column_of(table, first))) {
        warnings.emplace_back("The first column counts the rows, and was left out.");
        return Columns{first + 1, first + 2};
    }
    return fail(
        "The table has three columns of numbers, and the third is not a constant z. Head the two that are "
        "meant x and y.");
}

/// `width` is that of a whole row.
Result<void> keep(TableCells& table, Index from, Columns columns, Index width) {
    for (Index index = from; index < table.rows.size(); ++index) {
        Cells& row = table.rows[index];
        if (!is_comment(row) && row.size() > std::ranges::max(columns) && row.size() <= width) {
            row = {row[columns[0]], row[columns[1]]};
        } else if (!is_comment(row) && row.size() == 2 && index >= table.first_numbers) {
            return fail(fmt::format("Row {} of the table: it has no cell under {}.", index + 1,
                                    columns[0] > columns[1] ? "x" : "y"));
        }
    }
    return {};
}

}  // namespace

std::vector<std::string> words_of(std::string_view heading) {
    std::vector<std::string> words(1);
    for (const char c : lower_case(heading)) {
        if (const auto byte = static_cast<unsigned char>(c); byte >= 0x80 || std::isalnum(byte) != 0) {
            words.back() += c;
        } else {
            words.emplace_back();
        }
    }
    std::erase(words, "");
    return words;
}

Result<TableCells> take_angle_column(TableCells& table) {
    const auto names_an_angle = [](const std::string& cell) {
        return std::ranges::any_of(words_of(cell), [](const std::string& word) {
            return word == "angle" || word == "theta" || word == "θ" || word == "phi" || word == "φ";
        });
    };
    const Index width = table.first_numbers < table.rows.size() ? table.rows[table.first_numbers].size() : 0;
    std::optional<Index> column;
    Index heading = table.first_numbers;
    for (Index row = 0; row < table.first_numbers; ++row) {
        const Cells& cells = table.rows[row];
        if (const auto found = std::ranges::find_if(cells, names_an_angle);
            found != cells.end() && cells.size() >= 3 && !is_comment(cells)) {
            column = static_cast<Index>(found - cells.begin());
            heading = row;
        }
    }
    if (!column &&
        (width != 3 || std::ranges::any_of(std::span(table.rows).first(table.first_numbers), has_numbers))) {
        return fail("The table needs the columns x, y and angle, with those headings.");
    }
    const Index taken = column.value_or(2);
    TableCells angles{std::vector<Cells>(table.rows.size()), table.separator, table.first_numbers};
    for (Index row = heading; row < table.rows.size(); ++row) {
        if (Cells& cells = table.rows[row]; has_numbers(cells) && cells.size() > taken) {
            angles.rows[row] = {row < table.first_numbers ? "" : "0", cells[taken]};
            cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(taken));
        }
    }
    return angles;
}

Result<Columns> keep_two_columns(TableCells& table, bool of_points, std::vector<std::string>& warnings) {
    if (table.first_numbers == table.rows.size()) {
        return Columns{0, 1};
    }
    const Index width = table.rows[table.first_numbers].size();
    for (Index row = 0; of_points && row < table.first_numbers; ++row) {
        const Cells heading = table.rows[row];
        const std::optional<Columns> columns =
            is_comment(heading) ? std::nullopt : headed_columns(table, heading);
        // With blanks between the columns, it may be a title, such as "x and y".
        if (!columns ||
            (table.separator == ' ' && (width <= std::ranges::max(*columns) || width > heading.size()))) {
            continue;
        }
        if (const std::vector<Index> z = columns_headed(heading, 'z');
            z.size() == 1 && !is_constant(column_of(table, z[0]))) {
            warnings.emplace_back("The column z is not constant, and was left out.");
        }
        return keep(table, row, *columns, heading.size()).map([&] { return *columns; });
    }
    return unheaded_columns(table, of_points, warnings).and_then([&](Columns columns) {
        const bool is_cut = width > 2 && width <= columns[0] + (of_points ? 3 : 2) &&
                            !table.rows[table.first_numbers][0].empty();
        return (is_cut ? keep(table, 0, columns, width) : Result<void>()).map([&] { return columns; });
    });
}

}  // namespace centrode
