#pragma once

#include "core/editing/near_misses.h"
#include "core/editing/sketching.h"
#include "ui/canvas/tools/tool.h"

namespace centrode {

/// The finer of the grid's two spacings: a round length in the document's unit.
double grid_step(const Viewport& view, const Units& units);

/// The nearest point within reach of the pointer.
std::optional<Index> point_under(const Scene& scene, const Viewport& view, Vec2 pixel,
                                 const std::vector<std::string>& except = {});

/// The link under the pointer: a bar before a plate, and one in front before one behind.
std::optional<Index> link_under(const Scene& scene, const Viewport& view, Vec2 pixel,
                                const std::string& not_at_point = "");

/// Where two links that no pin joins cross under the pointer.
std::optional<Crossing> crossing_under(const Scene& scene, const Viewport& view, Vec2 pixel);

/// The point, symbol or link under the pointer.
std::optional<Part> part_under(Surface& surface, Vec2 pixel);

struct SnapRules {
    bool to_points = true;
    bool to_links = true;
    std::optional<Spot> start;  ///< Where the gesture began: the angle from there snaps to 15° steps.
    std::vector<std::string> except;
};

struct Snap {
    Spot spot;
    std::vector<Segment> guides;  ///< What it lines up with.
    std::string hint;             ///< "midpoint"
};

/// In this order: a point, a crossing of links, an edge's midpoint, a link, the drawing's corners, centers
/// and edges, a grid crossing, in line with a point, a 15° step, a grid line.
Snap snap(Surface& surface, const Pointer& pointer, const SnapRules& rules);

/// Shows beforehand what a press or release here would join.
void draw_snap(Sheet& sheet, const Scene& scene, const Snap& snap);

}  // namespace centrode
