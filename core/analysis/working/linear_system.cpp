#include "core/analysis/working/linear_system.h"

#include <algorithm>

#include "core/model/text.h"

namespace centrode::worked {
namespace {

using Rows = std::vector<LinearRow>;

Expression coefficient(const LinearRow& row, Index column) {
    const auto found = row.coefficients.find(column);
    return found == row.coefficients.end() ? Expression() : found->second;
}

/// The rows that elimination takes as pivots, in their order. Too few where the system is singular.
Rows independent_rows(const LinearSystem& system) {
    const Index size = system.unknowns.size();
    std::vector<std::vector<double>> matrix(system.rows.size(), std::vector<double>(size));
    std::vector<double> column_sizes(size);
    for (Index row = 0; row < matrix.size(); ++row) {
        for (const auto& [column, entry] : system.rows[row].coefficients) {
            matrix[row][column] = entry.value();
            column_sizes[column] = std::max(column_sizes[column], entry.largest());
        }
    }
    std::map<Index, LinearRow> pivots;
    for (Index column = 0; column < size && !matrix.empty(); ++column) {
        const auto best =
            std::ranges::max_element(matrix, {}, [column](const auto& row) { return std::abs(row[column]); });
        const std::vector<double> pivot(best->begin(), best->end());  // Its own row is cleared too.
        if (!(std::abs(pivot[column]) > half_digits_tolerance * column_sizes[column])) {
            break;
        }
        const auto place = static_cast<Index>(best - matrix.begin());
        pivots[place] = system.rows[place];
        for (std::vector<double>& row : matrix) {
            const double share = row[column] / pivot[column];
            std::ranges::transform(row, pivot, row.begin(),
                                   [share](double a, double b) { return a - share * b; });
        }
    }
    Rows rows;
    for (auto& entry : pivots) {
        rows.push_back(std::move(entry.second));
    }
    return rows;
}

void write_matrix(Page& page, const Rows& rows, const std::vector<Value>& unknowns,
                  std::string (Expression::*text)() const) {
    Cells matrix;
    Cells column;
    Cells right_side;
    for (Index i = 0; i < rows.size(); ++i) {
        matrix.emplace_back();
        for (Index j = 0; j < rows.size(); ++j) {
            matrix.back().push_back((coefficient(rows[i], j).*text)());
        }
        column.push_back({unknowns[i].number.symbols()});
        right_side.push_back({(rows[i].right_side.*text)()});
    }
    page.matrix_equation(std::move(matrix), std::move(column), std::move(right_side));
}

void write_as_equations(Page& page, const Rows& rows, const std::vector<Value>& unknowns) {
    for (const LinearRow& row : rows) {
        Expression left;
        for (const auto& [column, entry] : row.coefficients) {
            if (entry.value() != 0) {
                left += Expression::constant(entry.value()) * unknowns[column].number;
            }
        }
        page.equation("", left, Expression::constant(row.right_side.value()));
    }
}

std::string right_side_symbol(Index row) {
    return subscript("b", row + 1);
}

/// Puts a name, a₁₂ or b₁, in place of each entry that must be reckoned.
Rows reckoned(Page& matrix_page, Page& page, Rows rows) {
    for (Index i = 0; i < rows.size(); ++i) {
        for (auto& [j, entry] : rows[i].coefficients) {
            if (!entry.is_plain()) {
                entry = matrix_page.calculate(subscript("a", pair_digits(i, j)), entry);
            }
        }
    }
    for (Index i = 0; i < rows.size(); ++i) {
        if (!rows[i].right_side.empty()) {
            rows[i].right_side = page.calculate(right_side_symbol(i), rows[i].right_side, rows[i].unit);
        }
    }
    return rows;
}

/// The right sides by their names, since they can be long.
Rows with_named_right_sides(Rows rows) {
    for (Index i = 0; i < rows.size(); ++i) {
        if (!rows[i].right_side.empty()) {
            rows[i].right_side = Expression::named(right_side_symbol(i), 0);
        }
    }
    return rows;
}

void solve_by_cramer(Page& matrix_page, Page& page, const Rows& rows, const std::vector<Value>& unknowns) {
    const auto a = [&](Index i, Index j) { return coefficient(rows[i], j); };
    const Expression& b1 = rows[0].right_side;
    const Expression& b2 = rows[1].right_side;
    page.note("By Cramer's rule:");
    const Expression determinant = matrix_page.calculate("Δ", a(0, 0) * a(1, 1) - a(0, 1) * a(1, 0));
    page.derive(unknowns[0], (b1 * a(1, 1) - a(0, 1) * b2) / determinant);
    page.derive(unknowns[1], (a(0, 0) * b2 - b1 * a(1, 0)) / determinant);
}

}  // namespace

void write_solution(Page& page, const LinearSystem& system, bool matrix_known) {
    const std::vector<Value>& unknowns = system.unknowns;
    const Rows rows = independent_rows(system);
    const auto exists = [](const Value& value) { return std::isfinite(value.number.value()); };
    if (!std::ranges::all_of(unknowns, exists)) {
        page.note("These equations do not fix " + listed_symbols(unknowns) + " at this position.");
        return;
    }
    if (rows.size() < unknowns.size()) {
        page.note("The determinant is zero at this position. The values are the limits along the motion:");
        page.state(unknowns, true);
        return;
    }
    if (rows.size() == 1) {
        const Expression factor = coefficient(rows[0], 0);
        page.derive(unknowns[0],
                    rows[0].right_side / (factor.is_sum() ? page.calculate("a", factor) : factor));
        return;
    }

    Page unseen;
    Page& matrix_page = matrix_known ? unseen : page;
    const bool fits = rows.size() <= most_matrix_columns;
    if (fits) {
        write_matrix(page, with_named_right_sides(rows), unknowns, &Expression::symbols);
    }
    const Rows numbers = reckoned(matrix_page, page, rows);
    if (fits) {
        write_matrix(page, numbers, unknowns, &Expression::result);
    } else {
        write_as_equations(page, numbers, unknowns);
    }
    if (rows.size() == 2) {
        solve_by_cramer(matrix_page, page, numbers, unknowns);
    } else {
        page.note("By elimination:");
        page.state(unknowns, true);
    }
}

}  // namespace centrode::worked
