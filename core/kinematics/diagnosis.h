#pragma once

#include "core/kinematics/groups/group.h"
#include "core/model/problem.h"

// Says why a linkage cannot be moved: which parts, and what to do.

namespace centrode {

/// The motion that is left with all drivers held.
struct Freedom {
    Index count = 0;
    std::vector<Index> links;
};

/// Whether one pin is all that holds the link.
bool dangles(const Linkage& linkage, Index link);

/// Faults that need no solving: an empty sketch, a loose part, points that coincide.
std::optional<Problem> find_sketch_fault(const Linkage& linkage);
std::optional<Problem> find_sketch_fault(const Linkage& linkage, bool may_be_loose);

/// Why a joint cannot work in this pose, if it cannot.
std::optional<Problem> objection_to(const Linkage& linkage, Index joint, Links states);

/// The first driver that is beyond its stroke after this travel.
std::optional<Index> overrun_driver(const Linkage& linkage, double travel);

Problem too_free(const Linkage& linkage, const Freedom& freedom);
Problem too_tangled(const Linkage& linkage, const std::vector<Index>& links);

/// The group cannot follow the drivers: at once, or from `position` on.
Problem too_constrained(const Linkage& linkage, const Group& group, std::optional<double> position = {});

std::vector<std::string> link_names(const Linkage& linkage, const std::vector<Index>& links);

}  // namespace centrode
