#pragma once

#include "core/editing/part.h"
#include "core/model/problem.h"

// Edits that change sizes and places. A value that cannot assemble is kept: the sketch then stays as it
// was, the lock records the value, and Motion::of says what does not close.

namespace centrode {

/// The locked length, or else the sketched one.
double length_between(const Mechanism& mechanism, const Link& link, const NamePair& points);

/// Locks the length, and reassembles the linkage on its branch if it can.
Result<void> set_length(Mechanism& mechanism, const std::string& link, const NamePair& points, double length);
void unlock_length(Mechanism& mechanism, const std::string& link, const NamePair& points);

/// A point's distance from its link's origin and its angle from the link's x axis.
struct Polar {
    double radius = 0;
    double angle = 0;
};

Polar polar_in_link(const Mechanism& mechanism, const std::string& link, const std::string& point);

/// For a link's third or later point. Locks the triangle that it makes with the first two.
Result<void> set_polar(Mechanism& mechanism, const std::string& link, const std::string& point, Polar polar);

/// Moves one point to an exact place. Locked lengths are kept; a ground pivot goes there even if they then
/// fail.
Result<void> place_point(Mechanism& mechanism, const std::string& point, Vec2 position);

/// A similarity about `center`: mirror left to right, then scale, then turn.
struct Transform {
    Vec2 center;
    double angle = 0;
    double scale = 1;
    bool mirror = false;
};

/// Links that lie wholly among the points keep their shape, and their locked lengths scale with them.
Result<void> transform_points(Mechanism& mechanism, const std::vector<std::string>& points,
                              const Transform& transform);

/// The pairs of points whose distances describe a link.
std::vector<NamePair> dimension_pairs(const Mechanism& mechanism, Index link);

}  // namespace centrode
