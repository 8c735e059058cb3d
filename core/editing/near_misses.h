#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/model/mechanism.h"
#include "core/model/problem.h"

namespace centrode {

// Places where parts look joined and are not.

/// A point that was probably meant to be on another, and that other one: the nearest such pair within
/// `reach`. The first is one of `dropped` or, if the sketch is `unfinished`, any free end.
std::optional<NamePair> find_near_miss(const Mechanism& mechanism, double reach,
                                       const std::vector<std::string>& dropped, bool unfinished);

/// Makes one pin of the two, also where the first fell on a link that has the second.
Result<void> join_near_miss(Mechanism& mechanism, const NamePair& points);

/// Two links whose edges cross, and that no pin joins.
struct Crossing {
    NamePair links;
    Vec2 at;
};

std::vector<Crossing> crossings_of(const Mechanism& mechanism);

}  // namespace centrode
