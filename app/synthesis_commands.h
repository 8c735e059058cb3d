#pragma once

#include "app/arguments.h"

namespace centrode {

void synthesize(const Arguments& arguments);

}  // namespace centrode
