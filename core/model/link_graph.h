#pragma once

#include <string>
#include <vector>

#include "core/model/mechanism.h"

namespace centrode {

/// A place where links are joined.
struct Connection {
    std::string pin;  ///< Empty for any other joint.
    std::vector<Index> links;

    bool operator==(const Connection&) const = default;
};

/// The pins, then the other joints.
std::vector<Connection> connections_of(const Mechanism& mechanism);

/// The points of a link that join it to others.
std::vector<std::string> pins_of(const Mechanism& mechanism, Index link);

/// Whether the point joins two links, or runs in a slot.
bool has_pin(const Mechanism& mechanism, const std::string& point);

/// Null unless the joint is a pin in a straight or curved slot.
const std::string* slot_pin_of(const Joint& joint);

/// The first point that both links list.
std::optional<std::string> pin_between(const Mechanism& mechanism, const NamePair& links);

/// Where two links turn on each other in the sketch: at their pin, or else in the middle of the moving one.
Vec2 hinge_place(const Mechanism& mechanism, const NamePair& links);

/// The links as textbooks number them: the ground, the driven link, on around its loop, and then each further
/// loop. Links that close no loop come last, in their present order.
std::vector<Index> loop_order(const Mechanism& mechanism);

}  // namespace centrode
