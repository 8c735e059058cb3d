#pragma once

#include "core/model/mechanism.h"

namespace centrode {

/// The brief that a document starts with. Its sizes are round in these units.
DesignBrief usual_design(const Units& units);

/// Changes the units that values are shown in. A design task that the user has not touched starts afresh.
void set_units(Mechanism& mechanism, const Units& units);

}  // namespace centrode
