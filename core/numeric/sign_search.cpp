#include "core/numeric/sign_search.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/geometry/tolerances.h"

namespace centrode {
namespace {

/// Keeps every weight above zero, so that it can be divided by.
constexpr double least_weight = 1e-100;

/// Of the largest value: the iteration has reached its rounding.
constexpr double settled_change = 1e-14;

/// Nearer to 1, iteration would be slow.
constexpr double contraction = 0.8;
constexpr Index power_steps = 4;
constexpr int most_iterations = 2000;

double largest(std::span<const double> values) {
    double result = 0;
    for (const double value : values) {
        result = std::max(result, std::abs(value));
    }
    return result;
}

}  // namespace

SignSearch::Outcome SignSearch::solve(const Matrix& coupling, std::span<const double> ideal) {
    levels_.resize(std::max(levels_.size(), ideal.size() + 1));
    levels_[0].coupling = coupling;
    levels_[0].ideal.assign(ideal.begin(), ideal.end());
    levels_[0].signs.assign(ideal.size(), 0);
    outcome_ = Outcome::None;
    tries_ = 0;
    search(0);
    return outcome_;
}

void SignSearch::search(Index depth) {
    const std::optional<Index> unknown = most_coupled(levels_[depth]);
    if (!unknown) {
        finish(levels_[depth]);
        return;
    }
    for (const double sign : {1.0, -1.0}) {
        if (outcome_ < Outcome::Several && ++tries_ > most_tries) {
            outcome_ = Outcome::TooMany;
        }
        if (outcome_ < Outcome::Several) {
            assume(depth, *unknown, sign);
            search(depth + 1);
        }
    }
}

std::optional<Index> SignSearch::most_coupled(const Level& level) {
    const Index count = level.ideal.size();
    open_.clear();
    for (Index i = 0; i < count; ++i) {
        if (level.signs[i] == 0) {
            open_.push_back(i);
        }
    }
    // The strongest feedback: to an unknown itself, or through one other.
    const auto feedback = [&](Index unknown) {
        double sum = 0;
        for (const Index other : open_) {
            sum += std::abs(level.coupling(unknown, other) * level.coupling(other, unknown));
        }
        return sum;
    };
    if (open_.empty()) {
        return std::nullopt;
    }
    // Its root is a lower bound of the spectral radius of |M|.
    const Index strongest = std::ranges::max(open_, {}, feedback);
    return feedback(strongest) < contraction * contraction && contracts(level) ? std::nullopt
                                                                               : std::optional(strongest);
}

/// For any positive v, the spectral radius of |M| is at most the largest (|M| v)ᵢ / vᵢ.
bool SignSearch::contracts(const Level& level) {
    x_.assign(level.ideal.size(), 1);
    next_.assign(level.ideal.size(), 0);
    for (Index step = 0; step < power_steps + open_.size(); ++step) {
        double growth = 0;
        for (const Index row : open_) {
            double sum = 0;
            for (const Index column : open_) {
                sum += std::abs(level.coupling(row, column)) * x_[column];
            }
            next_[row] = sum;
            growth = std::max(growth, sum / x_[row]);
        }
        if (growth < contraction) {
            return true;
        }
        const double size = largest(next_);
        for (const Index row : open_) {
            x_[row] = (next_[row] + 0.1 * x_[row]) / (size + 0.1) + least_weight;
        }
    }
    return false;
}

void SignSearch::assume(Index depth, Index unknown, double sign) {
    Level& level = levels_[depth + 1] = levels_[depth];
    Matrix& m = level.coupling;
    const Index count = level.ideal.size();
    const double pivot = 1 + sign * m(unknown, unknown);
    const double inverse = 1 / (pivot == 0 ? std::numeric_limits<double>::epsilon() : pivot);
    level.signs[unknown] = sign;
    level.ideal[unknown] *= inverse;
    m(unknown, unknown) = 0;
    for (Index column = 0; column < count; ++column) {
        m(unknown, column) *= inverse;
    }
    for (Index row = 0; row < count; ++row) {
        const double share = sign * std::exchange(m(row, unknown), 0);
        level.ideal[row] -= share * level.ideal[unknown];
        for (Index column = 0; share != 0 && column < count; ++column) {
            m(row, column) -= share * m(unknown, column);
        }
    }
}

void SignSearch::finish(const Level& level) {
    x_ = level.ideal;
    const auto update = [&](Index row) {
        double value = level.ideal[row];
        for (const Index column : open_) {
            value -= level.coupling(row, column) * std::abs(x_[column]);
        }
        return std::abs(value - std::exchange(x_[row], value));
    };
    for (int iteration = 0; iteration < most_iterations; ++iteration) {
        double change = 0;
        for (const Index row : open_) {
            change = std::max(change, update(row));
        }
        if (change <= settled_change * largest(x_)) {
            break;
        }
    }
    for (Index row = 0; row < x_.size(); ++row) {
        update(row);
    }
    const double size = largest(x_);
    for (Index i = 0; i < x_.size(); ++i) {
        if (level.signs[i] * x_[i] < -rounding_tolerance * size) {
            return;
        }
    }
    const auto is_same = [size](double a, double b) { return std::abs(a - b) <= noise_tolerance * size; };
    if (outcome_ == Outcome::None) {
        solution_ = x_;
        outcome_ = Outcome::One;
    } else if (!std::ranges::equal(x_, solution_, is_same)) {
        outcome_ = Outcome::Several;
    }
}

}  // namespace centrode
