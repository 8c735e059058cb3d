#pragma once

#include <memory>

#include "core/kinematics/groups/group.h"

namespace centrode {

/// A group with no closed form. One of four or six links that only pins join is solved in its links' angles
/// alone, by loop equations: a third of the unknowns.
std::unique_ptr<Group> make_group(const Linkage& linkage, Members members);

}  // namespace centrode
