#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/geometry/vec2.h"

// Eigen's decompositions are slow to compile, so they stay behind this header.

namespace centrode {

/// A dense matrix, stored by rows. Its memory is kept when it is reset.
class Matrix {
public:
    void reset(Index rows, Index columns) {
        rows_ = rows;
        columns_ = columns;
        values_.assign(rows * columns, 0.0);
        sparse_ = false;
        written_.clear();
    }

    /// For a matrix with few entries in each row. A large one notes where it is written, so that clearing and
    /// factoring it take time only for those entries.
    void reset_sparse(Index rows, Index columns);
    bool is_sparse() const { return sparse_; }
    /// Of a sparse matrix, as places in data(). One may come twice.
    const std::vector<Index>& written() const { return written_; }

    Index rows() const { return rows_; }
    Index columns() const { return columns_; }
    const double* data() const { return values_.data(); }
    double& operator()(Index row, Index column) {
        if (sparse_) {
            written_.push_back(row * columns_ + column);
        }
        return values_[row * columns_ + column];
    }
    double operator()(Index row, Index column) const { return values_[row * columns_ + column]; }

private:
    Index rows_ = 0;
    Index columns_ = 0;
    std::vector<double> values_;
    bool sparse_ = false;
    std::vector<Index> written_;
};

/// Solves with a square or tall matrix A. Repeated use with square ones of one size allocates nothing.
class DenseSolver {
public:
    DenseSolver();
    ~DenseSolver();
    DenseSolver(DenseSolver&& other) noexcept;
    DenseSolver& operator=(DenseSolver&& other) noexcept;

    void factor(const Matrix& matrix);

    /// For a tall matrix, sqrt(det AᵀA).
    double determinant() const;

    /// The smallest pivot over the largest: near zero where A is singular.
    double conditioning() const;

    /// A x = b, by least squares where A is tall.
    void solve(std::span<const double> b, std::span<double> x) const;

    /// Aᵀ y = b. Where A is tall there are many answers: this gives the smallest, plus `self_stress` times a
    /// fixed mix of all the solutions of Aᵀ y = 0.
    void solve_transposed(std::span<const double> b, std::span<double> y, double self_stress = 0) const;

private:
    struct Factors;
    std::unique_ptr<Factors> factors_;
};

struct Rank {
    std::vector<Index> independent_rows;
    std::vector<double> freedom;  ///< For each column, its share in the null space, from 0 to 1.
};

/// The rank of a matrix of any shape. Rows are scaled to unit length first.
Rank find_rank(const Matrix& matrix, double tolerance);

}  // namespace centrode
