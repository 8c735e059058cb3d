#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/geometry/vec2.h"

namespace centrode {

/// Equations f(x) = 0 and their sparse Jacobian, at one x.
struct SparseEquations {
    struct Slope {
        Index row;
        Index column;
        double value;
    };

    std::vector<double> residuals;
    std::vector<Slope> slopes;

    /// Begins an equation. The slopes added next belong to it.
    void add_equation(double residual) { residuals.push_back(residual); }
    void add_slope(Index column, double value) { slopes.push_back({residuals.size() - 1, column, value}); }

    /// The slopes of a vector unknown that takes this column and the next.
    void add_slope(Index column, Vec2 value) {
        add_slope(column, value.x);
        add_slope(column + 1, value.y);
    }
};

using EquationSource = std::function<void(std::span<const double> x, SparseEquations& equations)>;

/// Moves x to a nearby solution by damped Newton steps of least size. The equations may be too few,
/// or redundant. An unknown moves in proportion to its mobility; 0 holds it.
/// Returns the largest residual that is left.
double project(std::vector<double>& x, std::span<const double> mobility, const EquationSource& source,
               double tolerance);

}  // namespace centrode
