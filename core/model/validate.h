#pragma once

#include "core/model/mechanism.h"
#include "core/model/problem.h"

namespace centrode {

/// Checks that a document makes sense: every name refers to something and every value is possible.
/// The rest of the core relies on it. An unfinished sketch passes; whether it moves is the solver's question.
Result<void> validate(const Mechanism& mechanism);

}  // namespace centrode
