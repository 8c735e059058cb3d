#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/geometry/vec2.h"

namespace centrode {

/// L D Lᵀ of a symmetric, positive definite matrix, in which each row is kept from its first entry to the
/// diagonal. It allocates nothing, and a chain or a star of small blocks takes time in step with its length.
class Skyline {
public:
    Skyline() = default;
    explicit Skyline(std::vector<Index> first_columns);

    void clear() { std::ranges::fill(values_, 0); }
    /// The column must lie between the row's first and the row.
    double& operator()(Index row, Index column) { return values_[offsets_[row] + column]; }

    /// False where the matrix is not positive definite.
    bool factor();
    void solve(std::span<double> x) const;

private:
    std::vector<Index> first_;
    std::vector<Index> offsets_;  ///< Where each row's column 0 would be.
    std::vector<double> values_;  ///< The diagonal ends up with 1 / D.
};

}  // namespace centrode
