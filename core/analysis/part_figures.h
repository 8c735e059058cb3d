#pragma once
// The figures of the cycle that real parts bring: what ends the range, where it holds itself, and what
// friction takes.

#include "core/analysis/study.h"

namespace centrode {

/// What stops the motion at the start or the end of its range: "stop 'hinge'", "lock". Empty for nothing.
std::string end_reason(const StateSource& source, Index end);

/// Where a mechanism that is let go at rest stays, or sets off by itself.
struct Holding {
    std::vector<Interval> holds;
    std::vector<Interval> runs_forward;
    std::vector<Interval> runs_backward;
};

/// Nothing unless it has one driver, and friction or a gas spring.
std::optional<Holding> holding_of(const Study& study);

/// Where friction wedges the mechanism, so that no effort of the driver moves it.
std::vector<Interval> self_locking(const Study& study);

/// Why a run ended early; or the first reason why it could not be built as it is: a gas spring that is not to
/// be had, teeth, or a clash.
std::optional<std::string> part_warning(const Study& study);

/// These, and the clashes, as rows of a name and its value in words.
std::vector<std::array<std::string, 2>> part_figure_rows(const Study& study);

}  // namespace centrode
