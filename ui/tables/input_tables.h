#pragma once

#include "ui/tables/result_tables.h"

namespace centrode {

// What a document gives, in words, so that a reader could build it again.

/// Point, x, y, and the links that hold it.
TableRows point_rows(const Linkage& linkage);

/// Link and its lengths.
TableRows link_rows(const Linkage& linkage);

/// Link, mass, inertia, and the mass center in the link's frame. Only links that have a mass.
TableRows mass_rows(const Linkage& linkage);

/// Name and description of each joint, driver and load, and gravity.
TableRows action_rows(const Mechanism& mechanism);

}  // namespace centrode
