// The rows leave a projective plane, in which each form is a conic. Their resultant is a quartic.

#include "core/numeric/conics.h"

#include <Eigen/SVD>
#include <unsupported/Eigen/Polynomials>

#include "core/geometry/tolerances.h"

namespace centrode {
namespace {

using Column8 = Eigen::Matrix<double, 8, 1>;
using Quartic = Eigen::Matrix<double, 5, 1>;  ///< By rising powers of x.

Vector8 plain(const Column8& column) {
    Vector8 values{};
    std::copy(column.begin(), column.end(), values.begin());
    return values;
}

Quartic times(const Quartic& left, const Quartic& right) {
    Quartic product = Quartic::Zero();
    for (int i = 0; i < 5; ++i) {
        product.tail(5 - i) += left[i] * right.head(5 - i);
    }
    return product;
}

/// a y² + b(x) y + c(x), at the vector  x basis₀ + y basis₁ + basis₂.
struct Conic {
    Conic(const QuadraticForm& form, const Eigen::Matrix<double, 8, 3>& basis) {
        const auto own = [&](int i) { return form(plain(basis.col(i))); };
        const auto mixed = [&](int i, int j) {
            return form(plain(basis.col(i) + basis.col(j))) - own(i) - own(j);
        };
        a = own(1);
        b << mixed(1, 2), mixed(0, 1), 0, 0, 0;
        c << own(2), mixed(0, 2), own(0), 0, 0;
    }

    double a;
    Quartic b;
    Quartic c;
};

}  // namespace

std::optional<std::vector<Vector8>> common_zeros(const std::array<Vector8, 5>& rows,
                                                 const std::array<QuadraticForm, 2>& forms) {
    Eigen::Matrix<double, 8, 8> matrix = Eigen::Matrix<double, 8, 8>::Zero();
    for (int row = 0; row < 5; ++row) {
        matrix.row(row) = Column8(rows[static_cast<std::size_t>(row)].data());
    }
    const Eigen::JacobiSVD<Eigen::Matrix<double, 8, 8>, Eigen::NoQRPreconditioner> svd(matrix,
                                                                                       Eigen::ComputeFullV);
    if (!(svd.singularValues()[4] > noise_tolerance * svd.singularValues()[0])) {
        return std::nullopt;
    }
    // A skew reflection, so that no symmetry of the rows puts a root at infinity, or two at one x.
    const Eigen::Vector3d normal = Eigen::Vector3d(0.4142, 0.7321, 0.2361).normalized();
    const Eigen::Matrix<double, 8, 3> basis =
        svd.matrixV().rightCols<3>() * (Eigen::Matrix3d::Identity() - 2 * normal * normal.transpose());
    const Conic one(forms[0], basis);
    const Conic other(forms[1], basis);
    const Quartic ac = one.a * other.c - other.a * one.c;
    const Quartic ab = one.a * other.b - other.a * one.b;
    const Quartic resultant = times(ac, ac) - times(ab, times(one.b, other.c) - times(other.b, one.c));
    if (!(resultant.norm() > noise_tolerance * (ac.squaredNorm() + ab.squaredNorm())) || resultant[4] == 0) {
        return std::nullopt;
    }
    std::vector<double> roots;
    Eigen::PolynomialSolver<double, 4>(resultant).realRoots(roots, half_digits_tolerance);
    std::ranges::sort(roots);
    std::vector<Vector8> zeros;
    for (const double x : roots) {
        const double y = -Eigen::poly_eval(ac, x) / Eigen::poly_eval(ab, x);
        zeros.push_back(plain((basis * Eigen::Vector3d(x, y, 1)).normalized()));
    }
    return zeros;
}

}  // namespace centrode
