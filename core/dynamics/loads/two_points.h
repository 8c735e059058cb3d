// What springs and gas springs have in common: they pull two points together.
#pragma once

#include "core/kinds.h"
#include "core/model/text.h"

namespace centrode {

struct TwoPoints {
    TwoPoints(const Linkage& linkage, const Spring& spring)
        : ends{linkage.anchor(spring.links[0], spring.points[0]),
               linkage.anchor(spring.links[1], spring.points[1])} {}

    /// With no magnitude yet.
    AppliedLoad pull(Links states) const {
        const LinkState& link = states[ends[0].link];
        const LinkState& other = states[ends[1].link];
        const std::array at{link.at(ends[0].local), other.at(ends[1].local)};
        const Vec2 along = unit(at[1] - at[0]);
        return {.links = {ends[0].link, ends[1].link},
                .unit = {Wrench::at(at[0] - link.origin, along), Wrench::at(at[1] - other.origin, -along)},
                .at = at};
    }

    /// The distance, and its derivatives.
    Slip stretch(Links states) const {
        return slip_of(distance_between(states, ends[0], ends[1]), states[ends[0].link],
                       states[ends[1].link]);
    }

    std::array<Anchor, 2> ends;
};

inline void describe_two_points(Spring& spring, Description& part) {
    part.links("links", spring.links);
    part.points("points", spring.points, spring.links);
    part.require(spring.points[0] != spring.points[1], "needs two different 'points'.");
}

inline std::vector<PartQuantity> length_quantities(const Linkage& linkage, const Spring& spring) {
    const auto length = [ends = TwoPoints(linkage, spring)](const Pose& pose) {
        return ends.stretch(pose.geometry).position;
    };
    return {{"length", "length", subscript("L", spring.name), Dimension::Length, length}};
}

}  // namespace centrode
