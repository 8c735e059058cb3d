#include "core/numeric/projection.h"

#include <Eigen/SparseCholesky>

#include <algorithm>
#include <numeric>

namespace centrode {
namespace {

/// Just enough to choose the shortest step where the equations leave a freedom.
constexpr double first_damping = 1e-6;

constexpr int max_iterations = 80;
constexpr double least_damping = 1e-13;

double worst_residual(const std::vector<double>& residuals) {
    double worst = 0;
    for (const double residual : residuals) {
        worst = std::isfinite(residual) ? std::max(worst, std::abs(residual)) : infinity;
    }
    return worst;
}

double cost(const std::vector<double>& residuals) {
    return std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 0.0);
}

/// With K = J·diag(mobility): dx = -diag(mobility) Kᵀ (K Kᵀ + damping I)⁻¹ f.
std::vector<double> step_from(std::vector<double> x, std::span<const double> mobility,
                              const SparseEquations& equations, double damping) {
    const auto rows = static_cast<Eigen::Index>(equations.residuals.size());
    std::vector<Eigen::Triplet<double>> entries;
    entries.reserve(equations.slopes.size());
    for (const auto& slope : equations.slopes) {
        entries.emplace_back(static_cast<int>(slope.row), static_cast<int>(slope.column),
                             slope.value * mobility[slope.column]);
    }
    Eigen::SparseMatrix<double> scaled(rows, static_cast<Eigen::Index>(x.size()));
    scaled.setFromTriplets(entries.begin(), entries.end());
    Eigen::SparseMatrix<double> identity(rows, rows);
    identity.setIdentity();
    const Eigen::SparseMatrix<double> normal = scaled * scaled.transpose() + damping * identity;
    const Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors(normal);
    if (factors.info() != Eigen::Success) {
        return x;
    }
    const Eigen::VectorXd multipliers =
        factors.solve(Eigen::Map<const Eigen::VectorXd>(equations.residuals.data(), rows));
    const Eigen::VectorXd step = scaled.transpose() * multipliers;
    for (Index i = 0; i < x.size(); ++i) {
        x[i] -= mobility[i] * step[static_cast<Eigen::Index>(i)];
    }
    return x;
}

}  // namespace

double project(std::vector<double>& x, std::span<const double> mobility, const EquationSource& source,
               double tolerance) {
    SparseEquations equations;
    source(x, equations);
    double damping = first_damping;
    for (int i = 0; i < max_iterations && worst_residual(equations.residuals) > tolerance && damping < 1e6;
         ++i) {
        std::vector<double> moved = step_from(x, mobility, equations, damping);
        SparseEquations after;
        source(moved, after);
        if (cost(after.residuals) < cost(equations.residuals)) {
            x = std::move(moved);
            equations = std::move(after);
            damping = std::max(damping / 20, least_damping);
        } else {
            damping *= 10;
        }
    }
    return worst_residual(equations.residuals);
}

}  // namespace centrode
