#pragma once
// What a free motion comes to.

#include "core/analysis/quantity_list.h"
#include "core/analysis/study.h"

namespace centrode {

/// The last cycle of a first driver that has a motor and keeps turning.
struct SteadyRunning {
    double mean_speed = 0;
    double fluctuation = 0;            ///< (ω_max − ω_min) / ω
    bool has_settled = false;          ///< The cycle before had the same mean speed, to 0.1 %.
    double time_to_speed = undefined;  ///< When it first reached 95 % of the mean, if it began below that.
    /// E / (I ω²) by the flywheel's method, with the inertia of the crank and the rotor.
    double estimated_fluctuation = undefined;
};

std::optional<SteadyRunning> steady_running(const Study& study);

/// The driven motion behind a free one: at its steady mean speed if it has one. Null if it cannot be driven.
std::shared_ptr<const Motion> driven_at_mean_speed(const Study& study);

using FigureRows = std::vector<std::array<std::string, 2>>;

/// These are rows of a name and its value in words.
FigureRows steady_rows(const Study& study);
FigureRows run_figure_rows(const Study& study);

/// The energy account, and what rests on the stops.
void add_run_quantities(QuantityList& list, const StateSource& source, const ForceModel& model);

}  // namespace centrode
