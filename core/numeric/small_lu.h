#pragma once

#include <algorithm>
#include <array>

#include "core/geometry/vec2.h"

namespace centrode {

/// P A = L U for a few unknowns. The size is known to the compiler, which unrolls it: at 4 × 4 this takes a
/// fraction of the time of a decomposition of any size.
template <Index Size>
class SmallLu {
public:
    using Vector = std::array<double, Size>;

    /// By rows.
    explicit SmallLu(const std::array<Vector, Size>& matrix) : lu_(matrix) {
        for (Index row = 0; row < Size; ++row) {
            order_[row] = row;
        }
#pragma GCC unroll 8
        for (Index k = 0; k < Size; ++k) {
            eliminate(k);
        }
    }

    double determinant() const { return determinant_; }

    /// The smallest pivot over the largest.
    double conditioning() const {
        const auto ends = std::ranges::minmax(per_pivot_, {}, [](double value) { return std::abs(value); });
        return std::abs(ends.min / ends.max);
    }

    /// A x = b
    Vector solve(const Vector& b) const {
        Vector x{};
#pragma GCC unroll 8
        for (Index row = 0; row < Size; ++row) {
            x[row] = b[order_[row]];
#pragma GCC unroll 8
            for (Index column = 0; column < row; ++column) {
                x[row] -= lu_[row][column] * x[column];
            }
        }
#pragma GCC unroll 8
        for (Index done = 0; done < Size; ++done) {
            const Index row = Size - 1 - done;
#pragma GCC unroll 8
            for (Index column = row + 1; column < Size; ++column) {
                x[row] -= lu_[row][column] * x[column];
            }
            x[row] *= per_pivot_[row];
        }
        return x;
    }

private:
    [[gnu::always_inline]] void eliminate(Index k) {
        Index best = k;
        for (Index row = k + 1; row < Size; ++row) {
            best = std::abs(lu_[row][k]) > std::abs(lu_[best][k]) ? row : best;
        }
        if (best != k) {
            std::swap(lu_[k], lu_[best]);
            std::swap(order_[k], order_[best]);
            determinant_ = -determinant_;
        }
        determinant_ *= lu_[k][k];
        per_pivot_[k] = 1 / lu_[k][k];
#pragma GCC unroll 8
        for (Index row = k + 1; row < Size; ++row) {
            const double factor = lu_[row][k] *= per_pivot_[k];
#pragma GCC unroll 8
            for (Index column = k + 1; column < Size; ++column) {
                lu_[row][column] -= factor * lu_[k][column];
            }
        }
    }

    std::array<Vector, Size> lu_;
    std::array<Index, Size> order_{};
    Vector per_pivot_{};
    double determinant_ = 1;
};

}  // namespace centrode
