#include "core/io/table_reader.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "core/io/encoding.h"
#include "core/io/quantity_reader.h"
#include "core/io/table_columns.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr Index max_rows = 100000;
constexpr Index most_quoted_titles = 3;

/// The unit in a heading such as "force (lbf)" or "angle [rad]".
std::string unit_in(const std::string& heading) {
    const Index open = heading.find_last_of("([");
    const Index close = heading.find_last_of(")]");
    return open != std::string::npos && close != std::string::npos && close > open
               ? heading.substr(open + 1, close - open - 1)
               : "";
}

/// "1.500" and "12.500,25", but not "1.5" or "0.500".
bool has_thousands_points(std::string_view cell) {
    cell.remove_prefix(std::min(cell.find_first_of("0123456789"), cell.size()));
    cell = cell.substr(0, cell.find_first_not_of("0123456789."));
    bool grouped = cell.size() > 4 && cell.size() % 4 != 0 && cell[0] != '0';
    for (Index i = 0; i < cell.size(); ++i) {
        grouped = grouped && (cell[i] == '.') == ((cell.size() - i) % 4 == 0);
    }
    return grouped;
}

enum class Marks { Points, Commas, CommasAndThousands };

/// Commas mark decimals if some cell shows it: "1,5" does, "1,500" does not.
Result<Marks> find_marks(std::span<const Cells> rows) {
    std::string with_comma;
    std::string with_point;
    bool grouped = false;
    for (const Cells& row : rows) {
        for (const std::string& cell : is_comment(row) ? Cells() : row) {
            const Index point = cell.substr(0, cell.find_last_of("0123456789")).find('.');
            const Index comma = cell.find(',');
            const bool thousands = point != std::string::npos && has_thousands_points(cell);
            grouped = grouped || thousands;
            with_point =
                point != std::string::npos && !thousands && starts_with_number(cell) ? cell : with_point;
            if (comma != std::string::npos && (thousands || read_quantity(cell, Dimension::None, {}))) {
                with_comma = cell;
            }
        }
    }
    if (!with_comma.empty() && !with_point.empty() && grouped) {
        return fail(
            fmt::format("The table marks decimals both with a comma, in '{}', and with a point, in '{}'. Use "
                        "one of them.",
                        with_comma, with_point));
    }
    if (with_comma.empty() || !with_point.empty()) {
        return Marks::Points;
    }
    return grouped ? Marks::CommasAndThousands : Marks::Commas;
}

class TableReader {
public:
    TableReader(std::array<Dimension, 2> dimensions, const Units& units)
        : dimensions_(dimensions), units_(units) {}

    Result<TableReading> read(TableCells table) {
        const auto columns = keep_two_columns(table, is_of_points(), reading_.warnings);
        std::ranges::transform(table.rows, table.rows.begin(), unindented);
        const auto marks = columns.and_then(
            [&](auto) { return find_marks(std::span(table.rows).subspan(table.first_numbers)); });
        if (!marks) {
            return fail(marks.error());
        }
        marks_ = *marks;
        for (Index row = 0; row < table.rows.size(); ++row) {
            if (const auto done =
                    row < table.first_numbers ? read_title(table.rows[row]) : read_row(table.rows[row]);
                !done) {
                return fail(fmt::format("Row {} of the table: {}", row + 1, done.error().message));
            }
        }
        if (reading_.rows.size() < 2) {
            return fail("A table needs at least two rows of two numbers.");
        }
        write_notes(*columns);
        return std::move(reading_);
    }

private:
    bool is_of_points() const { return dimensions_[0] == dimensions_[1]; }
    bool is_unit(const std::string& text, Index column) const {
        return read_unit(text, dimensions_[column]).has_value();
    }

    Result<void> read_title(const Cells& cells) {
        if (cells.size() == 2 && !is_comment(cells)) {
            return read_heading(cells);
        }
        const std::string title = fmt::format("{}", fmt::join(cells, " "));
        const std::vector<std::string> words = words_of(title);
        if (is_of_points() && !words.empty() && is_unit(words.back(), 0) && words.back() != "foot") {
            column_units_.fill(words.back());  // "All in inches", "Path (cm)"
        } else if (!words.empty()) {
            titles_.push_back(title);
        }
        return {};
    }

    /// "force (lbf)", "x_in", "x / cm", "x meters"; or the whole cell, in a row of units.
    std::string unit_of_heading(const Cells& cells, Index column) const {
        const std::string& cell = cells[column];
        if (std::string bracketed = unit_in(cell); !bracketed.empty()) {
            return bracketed;
        }
        if (is_unit(cell, column)) {
            return cells[1 - column].empty() || is_unit(cells[1 - column], 1 - column) || !is_of_points()
                       ? cell
                       : "";
        }
        // A foot is more often what follows the path.
        const std::string last = cell.substr(cell.find_last_of(" _/-.:") + 1);
        return is_unit(last, column) && lower_case(last) != "foot" ? last : "";
    }

    Result<void> read_heading(const Cells& cells) {
        const std::vector<std::string> second = words_of(cells[1]);
        if (is_of_points() && !second.empty() && second[0] == "x") {
            return fail("the second column is headed x, and none is headed y.");
        }
        std::array<std::string, 2> units;
        for (Index column = 0; column < 2; ++column) {
            units[column] = unit_of_heading(cells, column);
            if (const auto known = read_unit(units[column], dimensions_[column]);
                !known && !units[column].empty()) {
                return fail(known.error());
            }
        }
        for (Index column = 0; column < 2; ++column) {
            // Of x and y, one unit holds for both.
            const std::string& unit =
                units[column].empty() && is_of_points() ? units[1 - column] : units[column];
            column_units_[column] = unit.empty() ? column_units_[column] : unit;
        }
        heading_ = heading_.empty() || units[0] != cells[0] ? cells : heading_;
        return {};
    }

    Result<void> read_row(const Cells& cells) {
        if (cells.empty() || is_comment(cells)) {
            return {};
        }
        if (cells.size() != 2) {
            return fail(fmt::format("it does not split into two cells: '{}'.", fmt::join(cells, "', '")));
        }
        return read_cell(cells[0], 0).and_then([&](double x) {
            return read_cell(cells[1], 1).map([&](double y) { reading_.rows.push_back({x, y}); });
        });
    }

    Result<double> read_cell(std::string cell, Index column) {
        if (cell.starts_with('(') && cell.ends_with(')')) {
            return fail(
                fmt::format("'{}' may be a negative number. Write it with or without a minus sign.", cell));
        }
        if (marks_ != Marks::Points) {
            std::erase(cell, '.');
            std::ranges::replace(cell, ',', '.');
        }
        if (!read_quantity(cell, Dimension::None, units_)) {
            cells_have_units_ = true;
        } else if (!column_units_[column].empty()) {
            cell += " " + column_units_[column];
        }
        return read_quantity(cell, dimensions_[column], units_);
    }

    void write_notes(std::array<Index, 2> columns) {
        const auto unit = [this](Index column) {
            const std::string name =
                column_units_[column].empty() ? units_.symbol(dimensions_[column]) : column_units_[column];
            return name == "in" ? "inches" : name;
        };
        reading_.summary = fmt::format("Took columns {} and {}{}, in {}{}.", columns[0] + 1, columns[1] + 1,
                                       heading_.empty() ? "" : " (" + quoted_list(heading_) + ")",
                                       unit(0) == unit(1) ? unit(0) : unit(0) + " and " + unit(1),
                                       cells_have_units_ ? " unless a cell gives its own unit" : "");
        const auto is_plain = [](const std::string& cell) { return cell.size() <= 2; };
        if (is_of_points() && column_units_[0].empty() && !cells_have_units_ &&
            !std::ranges::all_of(heading_, is_plain)) {
            reading_.warnings.push_back(fmt::format("The headings {} name no known unit, so {} is assumed.",
                                                    quoted_list(heading_), unit(0)));
        }
        for (const std::string& title :
             std::span(titles_).first(std::min(titles_.size(), most_quoted_titles))) {
            reading_.warnings.push_back(fmt::format("The line '{}' was passed over.", title));
        }
        if (marks_ == Marks::CommasAndThousands) {
            reading_.warnings.emplace_back(
                "Commas mark decimals in this table, so its points were taken to mark thousands.");
        }
    }

    std::array<Dimension, 2> dimensions_;
    const Units& units_;
    Marks marks_ = Marks::Points;
    std::array<std::string, 2> column_units_;
    bool cells_have_units_ = false;
    Cells heading_;
    std::vector<std::string> titles_;
    TableReading reading_;
};

struct DecodedTable {
    TableCells cells;
    bool is_guessed = false;
};

Result<DecodedTable> cells_of(std::string_view bytes) {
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
    return DecodedTable{cut_table(lines), decoded->guessed};
}

Result<TableReading> read_cells(const DecodedTable& table, std::array<Dimension, 2> dimensions,
                                const Units& units) {
    Result<TableReading> reading = TableReader(dimensions, units).read(table.cells);
    if (reading && table.is_guessed) {
        reading->warnings.emplace_back("The table is not UTF-8, and was read as Windows-1252.");
    }
    return reading;
}

}  // namespace

std::string TableReading::notes() const {
    return warnings.empty() ? summary : fmt::format("{} {}", summary, fmt::join(warnings, " "));
}

Result<TableReading> read_table_with_notes(std::string_view bytes, std::array<Dimension, 2> dimensions,
                                           const Units& units) {
    return cells_of(bytes).and_then(
        [&](const DecodedTable& table) { return read_cells(table, dimensions, units); });
}

Result<PoseTableReading> read_pose_table(std::string_view bytes, const Units& units) {
    Result<DecodedTable> table = cells_of(bytes);
    const Result<TableCells> column =
        table.and_then([&](const auto&) { return take_angle_column(table->cells); });
    if (!column) {
        return fail(column.error());
    }
    Result<TableReading> points = read_cells(*table, {Dimension::Length, Dimension::Length}, units);
    const Result<TableReading> angles = TableReader({Dimension::None, Dimension::Angle}, units).read(*column);
    if (!points || !angles) {
        return fail(points ? angles.error() : points.error());
    }
    PoseTableReading reading{std::move(*points)};
    std::ranges::transform(angles->rows, std::back_inserter(reading.angles), &Vec2::y);
    if (reading.angles.size() != reading.points.rows.size()) {
        return fail("Each row needs an x, a y and an angle.");
    }
    return reading;
}

Result<std::vector<Vec2>> read_table(std::string_view bytes, std::array<Dimension, 2> dimensions,
                                     const Units& units) {
    return read_table_with_notes(bytes, dimensions, units).map([](TableReading reading) {
        return std::move(reading.rows);
    });
}

}  // namespace centrode
