#pragma once

#include "core/analysis/study.h"
#include "core/synthesis/improve.h"

namespace centrode {

/// A design's standing. Its goal counts only once no excess is above 0.
struct Verdict {
    double goal = undefined;
    std::vector<double> excesses;  ///< Each is about 1 for a limit that is missed by its whole size.

    double violation() const;
};

/// Judges designs by the brief of the one that Improve starts from.
class Judge {
public:
    /// Or what is wrong with the brief.
    static Result<Judge> of(const Study& start);

    Dimension goal_dimension() const { return goal_dimension_; }
    /// The same number for every design.
    Index excess_count() const { return 2 * limits_.size() + fixed_excesses; }
    bool has_limits() const { return !limits_.empty(); }

    Verdict operator()(const Result<Mechanism>& design) const;

    /// What the best of the designs that all missed the brief has missed.
    std::string complaint(const Study& start, const Verdict& nearest) const;

    /// Each limit's figure, and then the peak pin force where there are forces.
    std::vector<Comparison> compare(const Study& before, const Study& after) const;

private:
    /// The goal has a value, the driver goes all its way, and the transmission angle holds.
    static constexpr Index fixed_excesses = 3;

    struct Allowance {
        CurveLimit limit;  ///< A held one has its bound too.
        double scale;
    };

    Result<void> add(const Study& start, CurveLimit limit);
    double shortfall_of_way(const Study& study) const;

    Dimension goal_dimension_ = Dimension::None;
    std::vector<Allowance> limits_;
    Range way_;
};

/// Undefined where the curve has no bound that way, or no value there.
double figure_of(const Study& study, const Channel& channel, CurveFigure figure);

/// The quantity whose range is the output's travel: that of the first outside load, along it; or of the
/// heaviest link against gravity; or of the last slider or rocker.
std::string output_travel(const Study& study);

}  // namespace centrode
