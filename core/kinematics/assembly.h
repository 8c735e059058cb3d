#pragma once

#include "core/kinematics/linkage.h"
#include "core/model/problem.h"

// Ways to put a sketch together again. None needs a plan, so they work on unfinished sketches too.

namespace centrode {

/// Gives each link its locked lengths, and closes every joint at the nearest pose with the ground and the
/// drivers held. A sketch that already fits is returned as it is.
Result<Mechanism> assemble(const Mechanism& mechanism);

/// The same for links of other shapes: `outlines` has each link's points, about where the link lies now.
/// Locked lengths are not looked at.
Result<Mechanism> refitted(const Linkage& sketch, const std::vector<std::vector<Vec2>>& outlines);

/// The mechanism, sketched anew in this pose. Where it runs on time, `position` becomes the sketch's time.
Mechanism posed(const Linkage& linkage, Links states, std::optional<double> position = {});

/// Pulls a point of a link toward `target` with every length held. All drivers are free, or only the one
/// given.
Mechanism pulled(const Mechanism& mechanism, Anchor handle, Vec2 target,
                 std::optional<Index> free_driver = {});

/// Moves one driver by `travel` with the others held.
Result<Mechanism> driven(const Mechanism& mechanism, Index driver, double travel);

/// Puts points where they are wanted, changing the lengths of their links. Other points move only as far as
/// locked lengths and guides demand; where those leave no other way, the moved points fall short.
Result<Mechanism> reshaped(const Mechanism& mechanism, const std::vector<Point>& moves);

}  // namespace centrode
