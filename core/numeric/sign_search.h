#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/numeric/dense.h"

namespace centrode {

/// Solves x = c − M |x|, and tells whether the solution is the only one. Where |M| contracts there is exactly
/// one, which iteration finds. Otherwise both signs of the most strongly coupled unknown are tried, until the
/// rest contracts.
class SignSearch {
public:
    enum class Outcome { None, One, Several, TooMany };

    /// Each mix of signs that is tried counts. All mixes of 14 unknowns fit.
    static constexpr Index most_tries = Index{1} << 15U;

    /// `coupling` is M, and `ideal` is c.
    Outcome solve(const Matrix& coupling, std::span<const double> ideal);
    /// The first that was found.
    const std::vector<double>& solution() const { return solution_; }

private:
    /// The equations with some signs assumed: those unknowns no longer stand on the right side.
    struct Level {
        Matrix coupling;
        std::vector<double> ideal;
        std::vector<double> signs;  ///< 0 for an unknown that is still open.
    };

    void search(Index depth);
    /// The open unknown to try next; nothing if the open ones contract.
    std::optional<Index> most_coupled(const Level& level);
    bool contracts(const Level& level);
    void assume(Index depth, Index unknown, double sign);
    void finish(const Level& level);

    std::vector<Level> levels_;
    std::vector<Index> open_;
    std::vector<double> x_;
    std::vector<double> next_;
    std::vector<double> solution_;
    Outcome outcome_ = Outcome::None;
    Index tries_ = 0;
};

}  // namespace centrode
