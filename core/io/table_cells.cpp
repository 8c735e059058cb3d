#include "core/io/table_cells.h"

#include <algorithm>

#include "core/model/text.h"
#include "core/model/units.h"

namespace centrode {
namespace {

/// East Asian keyboards type full-width brackets, which hold a unit just as well.
constexpr auto wide_brackets = std::to_array<Spelling>({{"（", "("}, {"）", ")"}, {"［", "["}, {"］", "]"}});

/// Where blanks part the columns, "x (in)" is still one heading.
Cells with_units_joined(const Cells& words) {
    Cells cells;
    for (const std::string& word : words) {
        if (!cells.empty() &&
            (word.starts_with('(') || word.starts_with('[') || word == "/" || find_unit(word))) {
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
    for (Index i = 0; i < line.size(); ++i) {
        // Only a mark at a cell's start quotes it. Any other is an inch mark, which is doubled inside quotes.
        if (const char c = line[i]; c == '"' && quoted && line.substr(i + 1).starts_with('"')) {
            cells.back() += line[i++];
        } else if (c == '"' && (quoted || trimmed(cells.back()).empty())) {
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

/// 0 for a title or a heading. A row may begin with its name.
Index number_row_width(std::string_view line, char separator) {
    const Cells cells = unindented(split(line, separator));
    const bool is_named = cells.size() > 2 && !is_comment(cells) && starts_with_number(cells[1]) &&
                          starts_with_number(cells[2]);
    return starts_with_number(line) ? cells.size() : (is_named ? cells.size() - 1 : 0);
}

/// The first of tab, semicolon and comma that parts most rows of numbers in two; or else blanks.
char find_separator(const std::vector<std::string_view>& lines) {
    char best = ' ';
    std::ptrdiff_t most = 0;
    for (const char separator : {'\t', ';', ',', ' '}) {
        std::ptrdiff_t count = 0;
        for (const std::string_view line : lines) {
            // Too many cells count a little, so that such a row is reported and not taken for a title.
            const Index cells = number_row_width(line, separator);
            count += (cells >= 2 ? 1 : 0) + (cells == 2 ? 1 : 0);
        }
        if (count > most) {
            most = count;
            best = separator;
        }
    }
    return best;
}

/// A heading may have a comment's mark, and another separator than its numbers.
void recut_heading(std::string_view line, char own_separator, Index width, Cells& heading) {
    const std::string bare =
        respelled(line.substr(std::min(line.find_first_not_of("#% "), line.size())), wide_brackets);
    for (const char separator : {'\t', ';', ',', own_separator}) {
        if (Cells cells = split(bare, separator);
            cells.size() == width && std::ranges::none_of(cells, starts_with_number)) {
            heading = std::move(cells);
            return;
        }
    }
}

}  // namespace

bool starts_with_number(std::string_view cell) {
    cell.remove_prefix(std::min(cell.find_first_not_of(" \t\";,+-.\xE2\x88\x92"), cell.size()));
    return !cell.empty() && cell[0] >= '0' && cell[0] <= '9';
}

Cells unindented(Cells cells) {
    if (cells.size() > 2) {
        cells.erase(cells.begin(), std::find_if(cells.begin(), cells.end() - 2,
                                                [](const std::string& cell) { return !cell.empty(); }));
    }
    return cells;
}

bool is_comment(const Cells& cells) {
    const bool is_marked = !cells.empty() && (cells[0].starts_with('#') || cells[0].starts_with('%'));
    return is_marked && (cells[0].size() == 1 || cells[0][1] == ' ');
}

TableCells cut_table(const std::vector<std::string_view>& lines) {
    TableCells table{.separator = find_separator(lines)};
    table.rows.reserve(lines.size());
    for (const std::string_view line : lines) {
        table.rows.push_back(split(respelled(line, wide_brackets), table.separator));
    }
    const auto numbers = std::ranges::find_if(table.rows, [](const Cells& row) {
        return !is_comment(row) && row.size() > 1 && std::ranges::any_of(row, starts_with_number);
    });
    table.first_numbers = static_cast<Index>(numbers - table.rows.begin());
    Index above = numbers == table.rows.end() ? 0 : table.first_numbers;
    while (above > 0 && table.rows[above - 1].empty()) {
        --above;
    }
    if (above > 0) {
        recut_heading(lines[above - 1], table.separator, numbers->size(), table.rows[above - 1]);
    }
    return table;
}

}  // namespace centrode
