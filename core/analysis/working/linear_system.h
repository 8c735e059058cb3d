#pragma once

#include <map>

#include "core/analysis/working/page.h"

namespace centrode::worked {

/// Σ coefficient · unknown = right side
struct LinearRow {
    std::map<Index, Expression> coefficients;  ///< By the unknown's place in its system.
    Expression right_side;
    std::string unit;  ///< Of the right side.
};

/// Linear equations whose solution the solver has already. Where there are too many, the spare ones are left
/// out.
struct LinearSystem {
    std::vector<Value> unknowns;
    std::vector<LinearRow> rows;
};

/// A wider matrix does not fit on a page, and its rows are written as equations.
inline constexpr Index most_matrix_columns = 12;

/// Writes the system in symbols and with numbers, and solves it. With `matrix_known`, the page has reckoned
/// the same coefficients just before.
void write_solution(Page& page, const LinearSystem& system, bool matrix_known = false);

}  // namespace centrode::worked
