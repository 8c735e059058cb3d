#pragma once

#include "core/kinematics/motion.h"

namespace centrode {

enum class PolygonKind { Velocity, Acceleration };

struct PolygonArrow {
    enum class Part { Absolute, Relative, Normal, Tangential, Slip, Coriolis };

    Part part = Part::Absolute;
    Index link = 0;
    Index tip = 0;  ///< The image that the chain of arrows which this belongs to ends at.
    Vec2 from;
    Vec2 vector;
    std::string symbol;
    std::optional<Index>
        tail;  ///< The image that its chain starts at; nothing for a point's own arrow from the pole.

    Vec2 to() const { return from + vector; }
};

struct PolygonImage {
    std::string name;  ///< A formula, in lower case.
    Vec2 at;
    Index point = 0;
    std::optional<Index> joint;  ///< Set for the place of this joint's guide that lies under the point.
};

/// A velocity or acceleration polygon, with its pole at the origin.
struct Polygon {
    /// One for each point in the document's order; then one for the point of each moving guide that lies
    /// under its slider.
    std::vector<PolygonImage> images;

    /// Each chain runs head to tail from one image to another. Every arrow is computed from its own formula
    /// (ω × r, ω² r, α × r, slip, Coriolis), not as a difference of images, so that closing is a real check.
    /// A mechanism has the same arrows in the same order at every pose.
    std::vector<PolygonArrow> arrows;

    /// The links of three points or more, each with its images.
    std::vector<std::pair<Index, std::vector<Vec2>>> plates;
};

/// Without `named`, names and symbols are left empty, which is much faster.
Polygon make_polygon(const Pose& pose, PolygonKind kind, bool named = true);

inline Dimension dimension_of(PolygonKind kind) {
    return kind == PolygonKind::Velocity ? Dimension::Speed : Dimension::Acceleration;
}

/// The box of the polygon at one pose.
Box polygon_bounds(const Pose& pose, PolygonKind kind);

/// A box that holds the polygon through the cycle. It leaves out spikes, as near a lock, which would shrink
/// the polygon to a dot everywhere else.
Box polygon_bounds(const Sweep& cycle, PolygonKind kind);

}  // namespace centrode
