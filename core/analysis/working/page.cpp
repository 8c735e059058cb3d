#include "core/analysis/working/page.h"

#include <fmt/format.h>

#include "core/model/text.h"

namespace centrode::worked {
namespace {

using Kind = WorkingLine::Kind;

void append(std::vector<std::string>& pieces, const std::string& text) {
    pieces.emplace_back();
    for (const char letter : text) {
        if (letter == break_mark) {
            pieces.emplace_back();
        } else {
            pieces.back() += letter;
        }
    }
}

std::string with_unit(const Value& value) {
    const bool has_unit = !value.unit.empty() && std::isfinite(value.number.value());
    return value.number.result() + (has_unit ? unit_mark + value.unit : "");
}

WorkingLine line_of(std::vector<WorkingGrid> grids) {
    WorkingLine line{Kind::Equation};
    for (WorkingGrid& grid : grids) {
        std::vector<std::string> rows;
        for (std::vector<std::string>& row : grid.rows) {
            for (std::string& cell : row) {
                std::ranges::replace(cell, break_mark, ' ');
            }
            rows.push_back(fmt::format("{}", fmt::join(row, ", ")));
        }
        const std::string text = fmt::format("{}", fmt::join(rows, "; "));
        line.pieces.push_back(grid.kind == WorkingGrid::Kind::Matrix ? "[" + text + "]" : text);
    }
    line.grids = std::move(grids);
    return line;
}

}  // namespace

void Page::heading(const std::string& text) {
    lines_.push_back({Kind::Heading, "", {text}});
}

void Page::subheading(const std::string& text) {
    lines_.push_back({.kind = Kind::Heading, .pieces = {text}, .is_minor = true});
}

void Page::note(const std::string& text) {
    lines_.push_back({Kind::Note, "", {text}});
    std::ranges::replace(lines_.back().pieces[0], break_mark, ' ');
}

void Page::table(Cells rows) {
    if (rows.size() > 1) {
        lines_.push_back(line_of({{WorkingGrid::Kind::Table, std::move(rows)}}));
    }
}

void Page::matrix_equation(Cells matrix, Cells unknowns, Cells right_side) {
    using enum WorkingGrid::Kind;
    lines_.push_back(line_of({{Matrix, std::move(matrix)},
                              {Matrix, std::move(unknowns)},
                              {Sign, {{"="}}},
                              {Matrix, std::move(right_side)}}));
}

void Page::equation(const std::string& tag, const Expression& left, const Expression& right) {
    WorkingLine line{Kind::Equation, tag};
    append(line.pieces, left.symbols());
    append(line.pieces, "= " + right.symbols());
    lines_.push_back(std::move(line));
}

void Page::check(const std::string& tag, const Expression& sum) {
    if (sum.largest() > 0 && std::isfinite(sum.value())) {
        WorkingLine line{.kind = Kind::Numbers, .tag = tag, .sum = sum.value() / sum.largest()};
        append(line.pieces, sum.numbers());
        line.pieces.push_back("= " + number_text(std::abs(line.sum) < sketch_tolerance ? 0 : sum.value()));
        lines_.push_back(std::move(line));
    }
}

void Page::state(const std::vector<Value>& values, bool are_answers) {
    WorkingLine line{.kind = Kind::Equation, .is_answer = are_answers};
    for (const Value& value : values) {
        const bool is_last = line.pieces.size() + 1 == values.size();
        line.pieces.push_back(value.number.symbols() + " = " + with_unit(value) + (is_last ? "" : ","));
    }
    if (!values.empty()) {
        lines_.push_back(std::move(line));
    }
}

void Page::derive(const Value& result, const Expression& formula, bool is_answer) {
    WorkingLine line{.kind = Kind::Equation, .pieces = {result.number.symbols()}, .is_answer = is_answer};
    const double miss = formula.value() - result.number.value();
    if (formula.symbols() != result.number.result() && formula.symbols() != result.number.symbols()) {
        append(line.pieces, "= " + formula.symbols());
    }
    if (!formula.is_plain() && std::isfinite(miss)) {
        line.kind = Kind::Numbers;
        line.sum = miss == 0 ? 0 : miss / std::max(formula.largest(), std::abs(result.number.value()));
        append(line.pieces, "= " + formula.numbers());
    }
    line.pieces.push_back("= " + with_unit(result));
    lines_.push_back(std::move(line));
}

Expression Page::calculate(const std::string& symbol, const Expression& formula, const std::string& unit) {
    Expression result = Expression::named(symbol, without_noise(formula.value(), formula.largest()));
    derive({result, unit}, formula, false);
    return result;
}

Expression Page::calculate_angle(const std::string& symbol, const Expression& formula) {
    Expression result = Expression::angle(symbol, formula.value());
    derive({result}, formula, false);
    return result;
}

Expression Page::calculate_ratio(const std::string& symbol, const Expression& formula) {
    Expression result = Expression::ratio(symbol, without_noise(formula.value(), formula.largest()));
    derive({result}, formula, false);
    return result;
}

std::string listed_symbols(const std::vector<Value>& values) {
    std::vector<std::string> symbols;
    for (const Value& value : values) {
        symbols.push_back(value.number.symbols());
    }
    return listed(symbols);
}

}  // namespace centrode::worked
