#pragma once

#include "core/kinematics/groups/group.h"
#include "core/kinematics/groups/hold.h"

// Groups that need no iteration. R is a pin and P a slider. Each takes the root that is nearer its guess.

namespace centrode {

/// A link that a rotary driver turns about a known pin.
std::unique_ptr<Group> make_crank(const Linkage& linkage, Members members, OuterPin pivot,
                                  const Constraint& driver);

/// A link with two known pins, such as a spare parallel bar.
std::unique_ptr<Group> make_spanning_link(const Linkage& linkage, Members members,
                                          std::array<OuterPin, 2> holds);

/// Two links, each on a known pin, that meet at `elbow`.
std::unique_ptr<Group> make_rrr_dyad(const Linkage& linkage, Members members, std::array<OuterPin, 2> holds,
                                     Index elbow);

/// A rod on a known pin, pinned at `wrist` to a block that slides along `axis` of the known link `guide`.
std::unique_ptr<Group> make_rrp_dyad(const Linkage& linkage, Members members, OuterPin rod, Index block,
                                     Index wrist, Index guide, Vec2 axis);

/// Two links, each on a known pin, that slide on each other along `axis`.
std::unique_ptr<Group> make_rpr_dyad(const Linkage& linkage, Members members, std::array<OuterPin, 2> holds,
                                     Vec2 axis);

}  // namespace centrode
