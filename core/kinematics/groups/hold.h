#pragma once

#include "core/kinematics/constraint.h"

namespace centrode {

/// A pin that joins a link of the group to one that is already known.
struct OuterPin {
    Anchor own;
    Anchor known;
};

/// The first release's name.
using Hold = OuterPin;

inline Vec2 position_of(Links states, Anchor anchor) {
    return states[anchor.link].at(anchor.local);
}

[[gnu::always_inline]] inline PointState motion_of(Links states, Anchor anchor) {
    const LinkState& link = states[anchor.link];
    if (anchor.link == 0) {
        return {anchor.local};  // The ground's frame is the world's.
    }
    if (anchor.local.x == 0 && anchor.local.y == 0) {
        return {link.origin, link.first.linear, link.second.linear};
    }
    return link.point(anchor.local);
}

/// A link's turn, and its first two derivatives.
struct Spin {
    Vec2 rotation;
    double turn = 0;
    double first = 0;
    double second = 0;
};

/// Sets all of a link that has its point `local` on `pin`.
[[gnu::always_inline]] inline void hang(LinkState& link, Vec2 local, const PointState& pin,
                                        const Spin& spin) {
    link = {pin.position, spin.rotation, spin.turn, {pin.first, spin.first}, {pin.second, spin.second}};
    if (local.x != 0 || local.y != 0) {
        const PointState origin = link.point(-local);
        link.origin = origin.position;
        link.first.linear = origin.first;
        link.second.linear = origin.second;
    }
}

/// The moment of what acts on a link, about its point `local`.
inline double moment_about(const Wrench& load, const LinkState& link, Vec2 local) {
    return load.moment - cross(link.arm(local), load.force);
}

}  // namespace centrode
