#pragma once

#include <functional>
#include <memory>

#include "core/analysis/study.h"

namespace centrode {

inline constexpr Index bench_steps = 360;

/// What a contender found at one pose. What it does not compute stays undefined.
struct Answer {
    PointState point{{undefined, undefined}, {undefined, undefined}, {undefined, undefined}};
    double effort = undefined;
};

/// One way to sweep a pinned linkage through a turn of its crank, from its sketch and at a steady speed.
class Contender {
public:
    virtual ~Contender() = default;

    /// This alone is timed.
    virtual void sweep() = 0;

    /// For the mechanism's last point, from the last sweep.
    virtual Answer answer(Index step) const = 0;
};

inline double bench_travel(Index step) {
    return full_turn * static_cast<double>(step) / bench_steps;
}

std::unique_ptr<Contender> four_bar_by_hand(const Mechanism& mechanism);
std::unique_ptr<Contender> jansen_by_hand(const Mechanism& mechanism);
std::unique_ptr<Contender> solvespace(const Linkage& linkage);
std::unique_ptr<Contender> simbody(const Linkage& linkage);

/// Lets a pinned linkage go, and tells where its last point is at the end.
using FreeRunner = std::function<Vec2(double duration, double tolerance)>;
FreeRunner simbody_running_free(const Linkage& linkage);

}  // namespace centrode
