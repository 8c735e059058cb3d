#include "core/io/table_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/io/encoding.h"
#include "core/io/quantity_reader.h"
#include "core/model/mechanism.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr Index max_rows = 100000;

/// East Asian keyboards type full-width brackets, which hold a unit just as well.
constexpr auto wide_brackets = std::to_array<Spelling>({{"（", "("}, {"）", ")"}, {"［", "["}, {"］", "]"}});

using Cells = std::vector<std::string>;

bool starts_with_number(std::string_view cell) {
    cell.remove_prefix(std::min(cell.find_first_not_of(" \t\";,+-.\xE2\x88\x92"), cell.size()));
    return !cell.empty() && cell[0] >= '0' && cell[0] <= '9';
}

/// Where blanks part the columns, "x (in)" is still one heading.
Cells with_units_joined(const Cells& words) {
    Cells cells;
    for (const std::string& word : words) {
        if (!cells.empty() && (word.starts_with('(') || word.starts_with('['))) {
            cells.back() += " " + word;
        } else {
            cells.push_back(word);
        }
    }
    return cells;
}

Cells split(std::string_view line, char separator) {
    Cells cells(1);
    bool quoted = false;
    for (const char c : line) {
        if (c == '"') {
            quoted = !quoted;
        } else if (c != separator || quoted) {
            cells.back() += c;
        } else if (separator != ' ' || !cells.back().empty()) {
            cells.emplace_back();
        }
    }
    for (std::string& cell : cells) {
        cell = std::string(trimmed(cell));
    }
    while (!cells.empty() && cells.back().empty()) {
        cells.pop_back();
    }
    const bool is_heading = cells.size() > 2 && !starts_with_number(cells.front());
    return separator == ' ' && is_heading ? with_units_joined(cells) : cells;
}

/// A sheet's table need not start in its first column.
Cells unindented(Cells cells) {
    if (cells.size() > 2) {
        cells.erase(cells.begin(), std::find_if(cells.begin(), cells.end() - 2,
                                                [](const std::string& cell) { return !cell.empty(); }));
    }
    return cells;
}

/// "#N/A" beside a number is a spreadsheet's error, not a comment.
bool is_comment(const Cells& cells) {
    return !cells.empty() && (cells[0].starts_with("# ") || cells[0] == "#");
}

/// The first of tab, semicolon and comma that parts most rows of numbers in two; or else blanks.
char find_separator(const std::vector<std::string_view>& lines) {
    char best = ' ';
    std::ptrdiff_t most = 0;
    for (const char separator : {'\t', ';', ',', ' '}) {
        std::ptrdiff_t count = 0;
        for (const std::string_view line : lines) {
            // Too many cells count a little, so that such a row is reported and not taken for a title.
            const Index cells = starts_with_number(line) ? unindented(split(line, separator)).size() : 0;
            count += (cells >= 2 ? 1 : 0) + (cells == 2 ? 1 : 0);
        }
        if (count > most) {
            most = count;
            best = separator;
        }
    }
    return best;
}

/// The unit in a heading such as "force (lbf)" or "angle [rad]".
std::string unit_in(const std::string& heading) {
    const Index open = heading.find_last_of("([");
    const Index close = heading.find_last_of(")]");
    return open != std::string::npos && close != std::string::npos && close > open
               ? heading.substr(open + 1, close - open - 1)
               : "";
}

std::string first_word(const std::string& heading) {
    return lower_case(heading.substr(0, heading.find_first_of(" _/([")));
}

/// Under a heading that names one column x and one y, keeps only those two, in that order.
Result<void> keep_x_and_y(std::vector<Cells>& rows, char separator) {
    const auto numbers = std::ranges::find_if(rows, [](const Cells& row) {
        return !is_comment(row) && std::ranges::any_of(row, starts_with_number);
    });
    const auto heading = std::find_if(rows.begin(), numbers, [](const Cells& row) {
        return std::ranges::count(row, "x", first_word) == 1 && std::ranges::count(row, "y", first_word) == 1;
    });
    if (heading == numbers || numbers == rows.end()) {
        return {};
    }
    const auto x = static_cast<Index>(std::ranges::find(*heading, "x", first_word) - heading->begin());
    const auto y = static_cast<Index>(std::ranges::find(*heading, "y", first_word) - heading->begin());
    const auto fits = [&, width = heading->size()](const Cells& row) {
        return row.size() > std::max(x, y) && row.size() <= width;
    };
    if (separator == ' ' && !fits(*numbers)) {
        return {};  // A title, such as "x and y".
    }
    for (auto row = heading; row != rows.end(); ++row) {
        if (is_comment(*row)) {
            continue;
        }
        if (fits(*row)) {
            *row = {(*row)[x], (*row)[y]};
        } else if (row->size() == 2) {
            return fail(fmt::format("Row {} of the table: it has no cell under {}.", row - rows.begin() + 1,
                                    x > y ? "x" : "y"));
        }
    }
    return {};
}

/// Whether some cell shows that commas mark decimals: "1,5" does, "1,500" does not.
bool has_decimal_commas(const std::vector<Cells>& rows) {
    bool shown = false;
    for (const Cells& row : rows) {
        for (const std::string& cell : row) {
            if (starts_with_number(cell) && cell.find('.') != std::string::npos) {
                return false;
            }
            shown =
                shown || (cell.find(',') != std::string::npos && read_quantity(cell, Dimension::None, {}));
        }
    }
    return shown;
}

class TableReader {
public:
    TableReader(std::array<Dimension, 2> dimensions, const Units& units, bool decimal_commas)
        : dimensions_(dimensions), units_(units), decimal_commas_(decimal_commas) {}

    Result<void> read(const Cells& cells) {
        if (cells.empty() || is_comment(cells)) {
            return {};
        }
        if (table.empty() && std::ranges::none_of(cells, starts_with_number)) {
            return read_heading(cells);
        }
        const auto is_letter = [](char c) { return c >= 'a' && c <= 'z'; };
        if (table.empty() && cells.size() == 1 && std::ranges::count_if(cells[0], is_letter) > 2) {
            return {};  // A title that begins with a digit.
        }
        if (cells.size() != 2) {
            return fail(fmt::format("it does not split into two cells: '{}'.", fmt::join(cells, "', '")));
        }
        const auto x = read_cell(cells[0], 0);
        const auto y = read_cell(cells[1], 1);
        if (!x || !y) {
            return fail(x ? y.error() : x.error());
        }
        table.push_back({*x, *y});
        return {};
    }

    std::vector<Vec2> table;

private:
    Result<void> read_heading(const Cells& cells) {
        if (dimensions_[0] == dimensions_[1] && cells.size() == 2 && first_word(cells[1]) == "x") {
            return fail("the second column is headed x, and none is headed y.");
        }
        for (Index column = 0; cells.size() == 2 && column < 2; ++column) {
            std::string unit = unit_in(cells[column]);
            if (unit.empty() && read_unit(cells[column], dimensions_[column])) {
                unit = cells[column];  // A row of units under the names.
            }
            if (const std::string last = cells[column].substr(cells[column].find_last_of(" _/") + 1);
                unit.empty() && read_unit(last, dimensions_[column])) {
                unit = last;  // "x_in", "x / cm"
            }
            if (unit.empty()) {
                continue;
            }
            if (const auto known = read_unit(unit, dimensions_[column]); !known) {
                return fail(known.error());
            }
            column_units_[column] = unit;
        }
        if (dimensions_[0] == dimensions_[1] && cells.size() == 2) {
            // Of x and y, one unit holds for both.
            column_units_ = {column_units_[0].empty() ? column_units_[1] : column_units_[0],
                             column_units_[1].empty() ? column_units_[0] : column_units_[1]};
        }
        return {};
    }

    Result<double> read_cell(std::string cell, Index column) const {
        if (cell.starts_with('(') && cell.ends_with(')')) {
            return fail(
                fmt::format("'{}' may be a negative number. Write it with or without a minus sign.", cell));
        }
        if (decimal_commas_) {
            std::ranges::replace(cell, ',', '.');
        }
        if (!column_units_[column].empty() && read_quantity(cell, Dimension::None, units_)) {
            cell += " " + column_units_[column];
        }
        return read_quantity(cell, dimensions_[column], units_);
    }

    std::array<Dimension, 2> dimensions_;
    const Units& units_;
    bool decimal_commas_;

    NamePair column_units_;
};

}  // namespace

Result<std::vector<Vec2>> read_table(std::string_view bytes, std::array<Dimension, 2> dimensions,
                                     const Units& units) {
    const auto decoded = decode_text(bytes);
    if (!decoded) {
        return fail("The table cannot be read: " + decoded.error().message);
    }
    std::vector<std::string_view> lines;
    for (std::string_view rest = decoded->text; !rest.empty() && lines.size() <= max_rows;) {
        lines.push_back(rest.substr(0, rest.find('\n')));
        rest.remove_prefix(std::min(rest.size(), lines.back().size() + 1));
    }
    if (lines.size() > max_rows) {
        return fail("The table has more than 100,000 rows, which is the limit.");
    }
    const char separator = find_separator(lines);
    std::vector<Cells> rows;
    rows.reserve(lines.size());
    for (const std::string_view line : lines) {
        rows.push_back(split(respelled(line, wide_brackets), separator));
    }
    if (dimensions[0] == dimensions[1]) {
        if (const auto kept = keep_x_and_y(rows, separator); !kept) {
            return fail(kept.error());
        }
    }
    std::ranges::transform(rows, rows.begin(), unindented);
    TableReader reader(dimensions, units, has_decimal_commas(rows));
    for (Index row = 0; row < rows.size(); ++row) {
        if (const auto read = reader.read(rows[row]); !read) {
            return fail(fmt::format("Row {} of the table: {}", row + 1, read.error().message));
        }
    }
    if (reader.table.size() < 2) {
        return fail("A table needs at least two rows of two numbers.");
    }
    return std::move(reader.table);
}

}  // namespace centrode
