// The first release's name for JsonMembers.
#pragma once

#include "core/io/json_members.h"

namespace centrode {

/// Only an alias: a second class of this name beside that of groups/group.h would share its destructor.
using Members = JsonMembers;

}  // namespace centrode
