#pragma once

#include "ui/drawing/scene.h"

namespace centrode {

/// The polygon with its labels, key and scale bar. The sheet's viewport maps speeds or accelerations.
void draw_polygon(Sheet& sheet, const Scene& scene, PolygonKind kind);

/// Each point's velocity or acceleration as an arrow on the mechanism, to one scale for the whole cycle.
void draw_point_arrows(Sheet& sheet, const Scene& scene, PolygonKind kind, int scale_row);

}  // namespace centrode
