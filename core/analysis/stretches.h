#pragma once
// The parts of the cycle in which something holds.

#include "core/analysis/study.h"

namespace centrode {

/// Found among the cycle's samples. Their ends are then searched for between those.
std::vector<Interval> stretches_where(const Study& study, const std::function<bool(const Pose&)>& holds);

/// "from 20° to 35° and from 50° to 80°", or "throughout".
std::string stretches_text(const StateSource& source, const std::vector<Interval>& stretches);

}  // namespace centrode
