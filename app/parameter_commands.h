// The parts of the command line that change parameters. Each throws a Refusal.
#pragma once

#include "app/arguments.h"
#include "core/model/mechanism.h"

namespace centrode {

/// For --set.
void set_parameters(Mechanism& mechanism, const Arguments& arguments);

void run_study(const Mechanism& mechanism, const Arguments& arguments);

}  // namespace centrode
