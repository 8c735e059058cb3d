#pragma once

#include "core/analysis/working.h"

namespace centrode {

/// Reckons every line and every solved matrix again from its printed numbers, and fails the test where one is
/// off by more than 0.2 % of its largest term. Gives how many it has checked.
int expect_working_holds(const Study& study, double position);

/// Its lines as plain text, with a plain blank before each unit.
std::vector<std::string> working_text(const Study& study, double position);

}  // namespace centrode
