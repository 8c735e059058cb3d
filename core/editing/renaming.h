#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/editing/part.h"

namespace centrode {

// Plots, briefs and formulas refer to parts inside the ids of quantities and parameters. These keep them
// in step.

/// For a part that has just been given `name`.
void rename_in_ids(Mechanism& mechanism, const Part& part, const std::string& name);

/// `order` has each link's old index, in the new order.
void renumber_in_ids(Mechanism& mechanism, const std::vector<Index>& order);

void rename_parameter(DesignBrief& design, const std::string& id, const std::string& new_id);

/// For a whole id, such as that of a measure.
void replace_id(Mechanism& mechanism, const std::string& id, const std::string& new_id);

/// The part of rename_in_ids() that is about formulas and the numbers that they set.
void rename_in_formulas(Mechanism& mechanism, const Part& part, const std::string& name);

/// `change` gets a copy of each reference's mechanism, and says whether to keep that.
void change_references(Mechanism& mechanism, const std::function<bool(Mechanism&)>& change);

}  // namespace centrode
