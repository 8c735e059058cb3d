#pragma once

#include "core/model/mechanism.h"

namespace centrode {

/// The oldest version that holds all that the mechanism's results depend on.
int version_for(const Mechanism& mechanism);

}  // namespace centrode
