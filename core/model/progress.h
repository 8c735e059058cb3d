#pragma once

#include <functional>

#include "core/model/problem.h"

namespace centrode {

/// Long work tells how far it is, from 0 to 1, and stops where the answer is false. It may be empty.
using Progress = std::function<bool(double share)>;

inline bool goes_on(const Progress& progress, double share) {
    return !progress || progress(share);
}

inline tl::unexpected<Problem> cancelled() {
    return fail(Problem{.message = "Cancelled.", .cause = Cause::Cancelled});
}

inline bool was_cancelled(const Problem& problem) {
    return problem.cause == Cause::Cancelled;
}

}  // namespace centrode
