#pragma once

#include "core/editing/part.h"
#include "core/model/problem.h"

// Edits that add parts. Like all edits, one that fails may leave its argument half changed: pass a copy.

namespace centrode {

/// Where the user pointed: at a point, on a link, or at nothing.
struct Spot {
    Vec2 position;
    std::string point;
    std::string link;
};

/// The spot's point; or a new one, on the spot's link if it has one.
std::string point_at(Mechanism& mechanism, const Spot& spot);

/// A new link gets a steel bar in proportion to its length. The first to turn on the ground gets the driver.
Result<Part> add_link(Mechanism& mechanism, const Spot& from, const Spot& to);
Result<Part> add_ground_pivot(Mechanism& mechanism, const Spot& spot);
/// A new pin through two links, as at the center of a scissor.
Result<Part> pin_links(Mechanism& mechanism, const NamePair& links, Vec2 position);
Result<Part> add_link_point(Mechanism& mechanism, const std::string& link, Vec2 position, bool traced);

/// The one bar in whose middle this pin lies, if there is such a bar.
std::optional<std::string> bar_through(const Mechanism& mechanism, const std::string& pin);

/// From a point, a slider gets a new block; from a link's body, that link itself slides. The guide is the
/// link at `toward`, or the bar through the point that runs that way, or else a new rail on the ground.
Result<Part> add_slide(Mechanism& mechanism, SlideKind kind, const Spot& from, const Spot& toward);

/// Makes this link the driven one. An existing driver moves to it, unless `another` asks for one more.
/// With a `base` it turns against that link.
Result<Part> drive_link(Mechanism& mechanism, const std::string& link, bool another = false,
                        const std::string& base = "");
Result<Part> drive_slide(Mechanism& mechanism, const std::string& joint, bool another = false);

Result<Part> add_force(Mechanism& mechanism, const Spot& pressed, double angle);
Result<Part> add_torque(Mechanism& mechanism, const std::string& link);
Result<Part> add_spring(Mechanism& mechanism, const Spot& from, const Spot& to);

/// Works the first driver by a hand's force at this spot of the driven link. A driver that the program chose
/// moves to the link that is held.
Result<Part> add_hand(Mechanism& mechanism, const Spot& spot, double angle);

void set_traced(Mechanism& mechanism, const std::string& point, bool traced);

/// A shape of this kind that suits the link's size.
Shape default_shape(const Mechanism& mechanism, const Link& link, ShapeKind kind);

/// The two points of a link whose line passes nearest to `position`.
NamePair nearest_line(const Mechanism& mechanism, const Link& link, Vec2 position);

/// Two new ground points, on either side of `through`.
NamePair add_rail(Mechanism& mechanism, Vec2 through, Vec2 toward);

/// A one-point link that is pinned at `point`, to slide.
std::string add_block(Mechanism& mechanism, const std::string& point);

/// The moving link that a load or joint at this point most likely belongs to: a block, or else the last.
std::optional<std::string> moving_link_at(const Mechanism& mechanism, const std::string& point);

}  // namespace centrode
