#pragma once
// The gesture that most drawing tools share: one or two spots, by mouse or typed.

#include "ui/canvas/tools/snapping.h"

namespace centrode {

/// A finished gesture. After a click its two spots are the same.
struct Stroke {
    Spot from;
    Spot to;
    Pointer pointer;
    bool length_typed = false;

    double angle_or(double after_click) const {
        return from.position == to.position ? after_click : angle_of(to.position - from.position);
    }
};

/// How a tool's gesture goes, and what it shows meanwhile.
enum class Reach {
    Click,      ///< One spot.
    FromLast,   ///< One spot, whose distance and angle from the last ground pivot can be typed.
    Direction,  ///< A spot, and a drag that gives a direction.
    Guide,      ///< The same, or the drag ends on a link.
    Bar,        ///< Two spots, by a drag or by two clicks. Length and angle can be typed.
    Span,       ///< The same, shown as a thin line.
    Ruler,      ///< The same, and the line stays until the next one.
};

std::unique_ptr<Tool> make_stroke_tool(Surface& surface, Tool::Description description, Reach reach,
                                       std::function<void(const Stroke&)> finish);

}  // namespace centrode
