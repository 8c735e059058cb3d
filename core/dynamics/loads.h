#pragma once

#include "core/kinematics/linkage.h"

namespace centrode {

/// A load at one pose. It puts magnitude × unit on each of its links.
struct AppliedLoad {
    std::array<Index, 2> links{};  ///< Only a spring has a second link.
    std::array<Wrench, 2> unit{};
    std::array<Vec2, 2> at{};
    double magnitude = 0;  ///< A spring's is its tension.

    /// How far the load's point moves along it, for these derivatives of the links.
    double rate(Links states) const {
        return power(unit[0], states[links[0]].first) + power(unit[1], states[links[1]].first);
    }
};

/// What decides the size of a load.
struct Moment {
    Links geometry;
    Links timed;
    double position = 0;
    double sense = 1;   ///< The way in which the driver moves, or is about to.
    double period = 0;  ///< After which ranges and tables repeat; 0 if they do not.
};

/// A load with its names resolved.
class LoadModel {
public:
    LoadModel(const Linkage& linkage, const Load& load);

    AppliedLoad apply(const Moment& moment) const;

private:
    AppliedLoad aim(Links states) const;
    bool moves_along(const AppliedLoad& applied, const Moment& moment) const;

    const Load* load_;
    std::array<Anchor, 2> anchors_{};
    Vec2 along_;
    double size_;
};

/// The size of a force or torque at a position. A table is read by straight lines, and is 0 outside its rows.
double magnitude_at(const Magnitude& magnitude, double position, double period, bool with_motion);

}  // namespace centrode
