#pragma once

#include <memory>
#include <span>

#include "core/numeric/dense.h"

namespace centrode {

/// What DenseSolver does, for a large square matrix that is sparse.
class SparseLu {
public:
    SparseLu();
    ~SparseLu();

    void factor(const Matrix& matrix);
    double determinant() const;
    double conditioning() const;
    void solve(std::span<const double> b, std::span<double> x) const;
    void solve_transposed(std::span<const double> b, std::span<double> y) const;

private:
    struct Factors;
    std::unique_ptr<Factors> factors_;
};

}  // namespace centrode
