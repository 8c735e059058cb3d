#pragma once

#include <functional>

#include "core/kinematics/motion.h"

namespace centrode {

inline constexpr double poor_transmission = 40 * degree;

/// The Grashof class of the four-bar loop that the driven link is in.
struct Grashof {
    std::string name;           ///< "crank-rocker", "triple rocker", …
    std::string condition;      ///< "Grashof", "non-Grashof" or "change-point"
    double extreme_sum = 0;     ///< shortest + longest
    double middle_sum = 0;      ///< the other two
    bool whole_linkage = true;  ///< False where more links hang on the loop.
};

struct Transmission {
    std::string point;
    double least = 0;
    double least_at = 0;
    double greatest = 0;
};

/// A link that swings about a ground pivot, or a slider.
struct Output {
    std::string name;
    bool is_slider = false;
    Index link = 0;
    bool turns_fully = false;
    std::vector<double> limit_positions;  ///< Where it stops and turns back.
    double travel = 0;                    ///< The swing or stroke.
    double time_ratio = undefined;        ///< The slower stroke's time over the quicker's.
};

struct CycleFigures {
    std::optional<Grashof> grashof;
    std::vector<Transmission> transmissions;
    std::vector<Output> outputs;
    std::vector<double> locking_positions;
    std::vector<double> change_points;
};

std::optional<Grashof> grashof_class(const Linkage& linkage);

/// `cycle` must cover the whole range. Extremes are then refined by root-finding, not read off its samples.
CycleFigures cycle_figures(const Sweep& cycle);

/// The positions at which `rate` changes its sign, to full precision. Values within `noise` count as zero.
std::vector<double> sign_changes(const Sweep& cycle, const std::function<double(const Pose&)>& rate,
                                 double noise);

/// The positions at which a load stands still, so that its mechanical advantage is unbounded.
std::vector<double> toggle_positions(const Sweep& cycle, Index load);

/// A position with its unit. What is only rounding is written as zero.
std::string position_text(const StateSource& source, double position, int digits = 4);
/// "from 20° to 35°", with the digits that tell its ends apart; or else "at 91°".
std::string stretch_text(const StateSource& source, Interval stretch);

/// "Crank-rocker · 1 degree of freedom · turns fully"
std::string describe_motion(const StateSource& source);

}  // namespace centrode
