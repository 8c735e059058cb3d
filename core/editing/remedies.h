#pragma once

#include <functional>
#include <optional>
#include <string>

#include "core/analysis/study.h"

namespace centrode {

/// One edit that mends a fault, and the words on its button.
struct Remedy {
    std::string label;
    std::function<Result<void>(Mechanism&)> apply;
};

/// The likely remedy for a sketch that cannot move. In a small mechanism it has been tried: it makes the
/// sketch move, or takes it a step nearer.
std::optional<Remedy> remedy_for(const Mechanism& mechanism, const Problem& problem);

/// For a sketch that is rigid as a whole, and may be meant as a frame or a truss.
std::optional<Remedy> structure_remedy(const Mechanism& mechanism);

/// A load that holds on the first follower that lifts off.
std::optional<Remedy> lift_off_remedy(const Study& study);

}  // namespace centrode
