#include "core/numeric/sparse_lu.h"

#include <Eigen/SparseLU>

#include <algorithm>

#include "core/geometry/shapes.h"

namespace centrode {

struct SparseLu::Factors {
    using Lu = Eigen::SparseLU<Eigen::SparseMatrix<double>>;

    std::vector<Index> pattern;
    std::vector<Eigen::Triplet<double>> entries;
    Eigen::SparseMatrix<double> matrix;
    Lu lu;

    bool is_singular() const { return lu.info() != Eigen::Success; }

    template <class Solver>
    void solve(const Solver& solver, std::span<const double> b, std::span<double> x) const {
        Eigen::Map<Eigen::VectorXd> result(x.data(), matrix.rows());
        if (is_singular()) {
            result.fill(undefined);
        } else {
            result = solver.solve(Eigen::Map<const Eigen::VectorXd>(b.data(), matrix.rows()));
        }
    }
};

SparseLu::SparseLu() : factors_(std::make_unique<Factors>()) {}

SparseLu::~SparseLu() = default;

void SparseLu::factor(const Matrix& matrix) {
    Factors& own = *factors_;
    own.entries.clear();
    for (const Index place : matrix.written()) {
        own.entries.emplace_back(static_cast<int>(place / matrix.columns()),
                                 static_cast<int>(place % matrix.columns()), matrix.data()[place]);
    }
    const auto size = static_cast<Eigen::Index>(matrix.rows());
    own.matrix.resize(size, size);
    own.matrix.setFromTriplets(own.entries.begin(), own.entries.end(),
                               [](double first, double /*again*/) { return first; });
    if (own.pattern != matrix.written()) {
        own.pattern = matrix.written();
        own.lu.analyzePattern(own.matrix);
    }
    own.lu.factorize(own.matrix);
}

double SparseLu::determinant() const {
    return factors_->is_singular() ? 0 : factors_->lu.determinant();
}

double SparseLu::conditioning() const {
    if (factors_->is_singular()) {
        return 0;
    }
    // The pivots are stored on the diagonal of L's supernodes.
    const auto& lower = factors_->lu.matrixL().m_mapL;
    Interval pivots;
    for (Eigen::Index column = 0; column < lower.cols(); ++column) {
        for (Factors::Lu::SCMatrix::InnerIterator entry(lower, column); entry; ++entry) {
            if (entry.index() == column) {
                pivots.include(std::abs(entry.value()));
                break;
            }
        }
    }
    return pivots.from / pivots.to;
}

void SparseLu::solve(std::span<const double> b, std::span<double> x) const {
    factors_->solve(factors_->lu, b, x);
}

void SparseLu::solve_transposed(std::span<const double> b, std::span<double> y) const {
    factors_->solve(factors_->lu.transpose(), b, y);
}

}  // namespace centrode
