#pragma once

#include "ui/canvas/tools/snapping.h"

namespace centrode {

/// One drag of the select tool, from its first move to its release.
class Drag {
public:
    virtual ~Drag() = default;

    virtual void move(const Pointer& pointer) = 0;
    virtual void finish(const Pointer& pointer) = 0;
    virtual void abort() = 0;
    virtual void paint(Sheet& /*sheet*/) const {}
};

/// The drag that fits what lies under `start`: it reshapes at a pivot, moves the mechanism by hand at a link,
/// moves a larger selection, a mass center or a force's direction, and elsewhere draws a selection box.
std::unique_ptr<Drag> begin_drag(Surface& surface, const Pointer& start);

/// Moves these points together. Other points follow only as far as locks and guides demand.
Result<void> shift_points(Mechanism& mechanism, const std::vector<std::string>& points, Vec2 offset);

}  // namespace centrode
