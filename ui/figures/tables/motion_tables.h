#pragma once

#include "core/editing/part.h"
#include "ui/figures/tables/result_tables.h"

namespace centrode {

/// Four columns under headings of their own: each link's θ, ω and α; each slider's s, ṡ and s̈; each
/// traced point's v and a; and the measures.
TableRows motion_rows(const Study& study, double position, bool with_directions = false);

/// Symbol and value: the same for one part, with the force in a pin or the effort of a driver.
TableRows part_rows(const Study& study, double position, const Part& part);

/// Pin, force, its peak over the cycle, and the position of that; the most loaded first.
TableRows pin_load_rows(const Study& study);

}  // namespace centrode
