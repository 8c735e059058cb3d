#pragma once

#include <string>
#include <vector>

#include "core/editing/part.h"

namespace centrode {

// Plots, Improve and Tolerances refer to parts inside the ids of quantities and parameters. These keep them
// in step.

/// For a part that has just been given `name`.
void rename_in_ids(Mechanism& mechanism, const Part& part, const std::string& name);

/// `order` has each link's old index, in the new order.
void renumber_in_ids(Mechanism& mechanism, const std::vector<Index>& order);

void rename_parameter(DesignBrief& design, const std::string& id, const std::string& new_id);

}  // namespace centrode
