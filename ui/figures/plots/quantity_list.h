#pragma once

#include "core/analysis/study.h"
#include "core/editing/part.h"

namespace centrode {

/// Every number that is worth a plot, and then the centers and the polygons' parts.
std::vector<Channel> plottable_channels(const Study& study);

/// The few numbers that one asks first of a part.
std::vector<Channel> channels_of(const Study& study, const Part& part);

/// The words by which a search finds a channel: its name, its id, and its symbol with Greek spelled out.
std::string search_words(const Channel& channel);

}  // namespace centrode
