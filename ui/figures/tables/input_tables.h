#pragma once

#include "core/kinematics/motion.h"
#include "ui/figures/tables/result_tables.h"

namespace centrode {

// What a document gives, in words, so that a reader could build it again.

/// Point, x, y, and the links that hold it.
TableRows point_rows(const Pose& pose);

/// "AB = 90 mm", for each length that fixes the link's shape.
std::vector<std::string> length_texts(const Mechanism& mechanism, Index link);

/// Link and its lengths.
TableRows link_rows(const Linkage& linkage);

/// Link, mass, inertia, and the mass center in the link's frame. Only links that have a mass.
TableRows mass_rows(const Linkage& linkage);

/// Name and description of each joint, driver, load and added mass, and gravity.
TableRows action_rows(const Mechanism& mechanism);

}  // namespace centrode
