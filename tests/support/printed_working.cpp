#include "tests/support/printed_working.h"

#include <gtest/gtest.h>

#include <map>

#include "core/model/text.h"
#include "tests/support/calculator.h"

namespace centrode {
namespace {

constexpr double tolerance = 2e-3;

/// What stands between the equals signs, without the last one's unit or comma.
std::vector<std::string> sides_of(std::string text) {
    text = text.substr(0, text.find(unit_mark));
    if (text.ends_with(',')) {
        text.pop_back();
    }
    std::vector<std::string> sides;
    for (std::size_t at = 0; (at = text.find(" = ")) != std::string::npos; text.erase(0, at + 3)) {
        sides.push_back(text.substr(0, at));
    }
    sides.push_back(text);
    return sides;
}

/// The results that are printed from this line on, the nearest for each symbol.
std::map<std::string, double> answers_after(std::span<const WorkingLine> lines, const WorkingGrid& wanted) {
    std::map<std::string, double> answers;
    for (const WorkingLine& line : lines) {
        if (!line.is_answer || answers.size() == wanted.rows.size()) {
            continue;
        }
        const bool is_list = !line.pieces.back().starts_with("= ");
        for (const std::string& statement : is_list ? line.pieces : std::vector{line.text()}) {
            const std::vector<std::string> sides = sides_of(statement);
            answers.emplace(sides.front(), reckon(sides.back()).value);
        }
    }
    return answers;
}

void expect_matrix_holds(const WorkingLine& line, const std::map<std::string, double>& answers) {
    const auto& matrix = line.grids[0].rows;
    for (Index row = 0; row < matrix.size(); ++row) {
        double miss = -reckon(line.grids[3].rows[row][0]).value;
        double largest = std::abs(miss);
        for (Index column = 0; column < matrix.size(); ++column) {
            const double term = reckon(matrix[row][column]).value * answers.at(line.grids[1].rows[column][0]);
            miss += term;
            largest = std::max(largest, std::abs(term));
        }
        EXPECT_LE(std::abs(miss), tolerance * largest) << "row " << row << " of " << plain_text(line.text());
    }
}

bool is_matrix_of_numbers(const WorkingLine& line) {
    return line.grids.size() == 4 &&
           (line.pieces[0] + line.pieces[3]).find(subscript_mark) == std::string::npos;
}

}  // namespace

int expect_working_holds(const Study& study, double position) {
    const std::vector<WorkingLine> lines = working(study, position);
    int count = 0;
    for (Index i = 0; i < lines.size(); ++i) {
        const WorkingLine& line = lines[i];
        if (line.kind == WorkingLine::Kind::Numbers) {
            const std::vector<std::string> sides = sides_of(line.text());
            const Reckoning formula = reckon(sides[sides.size() - 2]);
            EXPECT_NEAR(formula.value, reckon(sides.back()).value, tolerance * formula.largest)
                << plain_text(line.text()) << " at " << position;
            ++count;
        } else if (is_matrix_of_numbers(line)) {
            expect_matrix_holds(line, answers_after(std::span(lines).subspan(i), line.grids[1]));
            ++count;
        }
    }
    return count;
}

std::vector<std::string> working_text(const Study& study, double position) {
    std::vector<std::string> lines;
    for (const WorkingLine& line : working(study, position)) {
        lines.push_back(respelled(plain_text(line.text()), std::array<Spelling, 1>{{{unit_mark, " "}}}));
    }
    return lines;
}

}  // namespace centrode
