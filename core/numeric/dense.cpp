#include "core/numeric/dense.h"

#include <Eigen/LU>
#include <Eigen/QR>

#include "core/numeric/sparse_lu.h"

namespace centrode {
namespace {

using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Eigen::Map<const RowMajor> view(const Matrix& matrix) {
    return {matrix.data(), static_cast<Eigen::Index>(matrix.rows()),
            static_cast<Eigen::Index>(matrix.columns())};
}

Eigen::Map<const Eigen::VectorXd> view(std::span<const double> values) {
    return {values.data(), static_cast<Eigen::Index>(values.size())};
}

Eigen::Map<Eigen::VectorXd> view(std::span<double> values) {
    return {values.data(), static_cast<Eigen::Index>(values.size())};
}

}  // namespace

void Matrix::reset_sparse(Index rows, Index columns) {
    constexpr Index smallest_sparse = 72;  // Below this, the dense factors are quicker.
    if (sparse_ && rows == rows_ && columns == columns_) {
        for (const Index place : written_) {
            values_[place] = 0;
        }
        written_.clear();
    } else {
        reset(rows, columns);
        sparse_ = rows == columns && rows >= smallest_sparse;
    }
}

struct DenseSolver::Factors {
    std::unique_ptr<SparseLu> sparse;  ///< In place of the others.
    bool tall = false;
    Eigen::PartialPivLU<Eigen::MatrixXd> lu;
    Eigen::ColPivHouseholderQR<Eigen::MatrixXd> qr;
    Eigen::VectorXd scratch;
};

DenseSolver::DenseSolver() = default;
DenseSolver::~DenseSolver() = default;
DenseSolver::DenseSolver(DenseSolver&& other) noexcept = default;
DenseSolver& DenseSolver::operator=(DenseSolver&& other) noexcept = default;

void DenseSolver::factor(const Matrix& matrix) {
    if (!factors_) {
        factors_ = std::make_unique<Factors>();  // Only now, since groups with a closed form never need them.
    }
    if (matrix.is_sparse()) {
        if (!factors_->sparse) {
            factors_->sparse = std::make_unique<SparseLu>();
        }
        factors_->sparse->factor(matrix);
        return;
    }
    factors_->sparse.reset();
    factors_->tall = matrix.rows() > matrix.columns();
    if (factors_->tall) {
        factors_->qr.compute(view(matrix));
    } else {
        factors_->lu.compute(view(matrix));
    }
}

double DenseSolver::determinant() const {
    if (factors_->sparse) {
        return factors_->sparse->determinant();
    }
    return factors_->tall ? std::abs(factors_->qr.matrixQR().diagonal().prod()) : factors_->lu.determinant();
}

double DenseSolver::conditioning() const {
    if (factors_->sparse) {
        return factors_->sparse->conditioning();
    }
    const Eigen::MatrixXd& triangle = factors_->tall ? factors_->qr.matrixQR() : factors_->lu.matrixLU();
    return triangle.diagonal().cwiseAbs().minCoeff() / triangle.diagonal().cwiseAbs().maxCoeff();
}

void DenseSolver::solve(std::span<const double> b, std::span<double> x) const {
    if (factors_->sparse) {
        factors_->sparse->solve(b, x);
    } else if (factors_->tall) {
        view(x) = factors_->qr.solve(view(b));
    } else {
        view(x) = factors_->lu.solve(view(b));
    }
}

void DenseSolver::solve_transposed(std::span<const double> b, std::span<double> y, double self_stress) const {
    if (factors_->sparse) {
        factors_->sparse->solve_transposed(b, y);
        return;
    }
    Eigen::VectorXd& z = factors_->scratch;
    if (!factors_->tall) {
        // P A = L U, so Aᵀ = Uᵀ Lᵀ P.
        const Eigen::MatrixXd& lu = factors_->lu.matrixLU();
        z = view(b);
        lu.triangularView<Eigen::Upper>().transpose().solveInPlace(z);
        lu.triangularView<Eigen::UnitLower>().transpose().solveInPlace(z);
        view(y) = factors_->lu.permutationP().transpose() * z;
        return;
    }
    // A P = Q R. The last columns of Q span the solutions of Aᵀ y = 0.
    const auto& qr = factors_->qr;
    const Eigen::Index columns = qr.cols();
    z = qr.colsPermutation().transpose() * view(b);
    qr.matrixQR().topRows(columns).triangularView<Eigen::Upper>().transpose().solveInPlace(z);
    z.conservativeResize(qr.rows());
    for (Eigen::Index row = columns; row < qr.rows(); ++row) {
        z[row] = self_stress * (1.5 + std::sin(static_cast<double>(row)));
    }
    z.applyOnTheLeft(qr.householderQ());
    view(y) = z;
}

Rank find_rank(const Matrix& matrix, double tolerance) {
    Rank result{.independent_rows = {}, .freedom = std::vector<double>(matrix.columns(), 1.0)};
    if (matrix.rows() == 0) {
        return result;
    }
    Eigen::MatrixXd transposed = view(matrix).transpose();
    for (Eigen::Index row = 0; row < transposed.cols(); ++row) {
        transposed.col(row).normalize();
    }
    Eigen::ColPivHouseholderQR<Eigen::MatrixXd> qr(transposed.rows(), transposed.cols());
    qr.setThreshold(tolerance);
    qr.compute(transposed);
    const Eigen::Index rank = qr.rank();
    for (Eigen::Index i = 0; i < rank; ++i) {
        result.independent_rows.push_back(static_cast<Index>(qr.colsPermutation().indices()[i]));
    }
    const Eigen::Index unknowns = transposed.rows();
    if (rank == unknowns) {
        result.freedom.assign(matrix.columns(), 0);
        return result;
    }
    Eigen::MatrixXd null_space = Eigen::MatrixXd::Identity(unknowns, unknowns).rightCols(unknowns - rank);
    null_space.applyOnTheLeft(qr.householderQ());
    for (Eigen::Index column = 0; column < unknowns; ++column) {
        result.freedom[static_cast<Index>(column)] = null_space.row(column).norm();
    }
    return result;
}

}  // namespace centrode
