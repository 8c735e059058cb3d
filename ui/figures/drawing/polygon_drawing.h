#pragma once

#include "core/analysis/polygon_steps.h"
#include "ui/figures/drawing/scene.h"

namespace centrode {

/// As much of a polygon as is to be seen: all of it, one part, or the first steps of its construction.
struct PolygonFigure {
    PolygonKind kind = PolygonKind::Velocity;
    Polygon polygon;
    std::vector<PolygonLocus> loci;

    static PolygonFigure whole(const Pose& pose, PolygonKind kind);

    /// Takes away all that comes after these steps.
    void keep_steps(std::span<const PolygonStep> steps);

    Box bounds() const;
};

/// Fits a polygon's box into a view, with room for its labels, key and scale bar.
Viewport polygon_viewport(const QRectF& rect, const Box& box);

/// The polygon with its labels, key and scale bar. The sheet's viewport maps speeds or accelerations.
void draw_polygon(Sheet& sheet, const Scene& scene, const PolygonFigure& figure);

/// Each point's velocity or acceleration as an arrow on the mechanism, to one scale for the whole cycle.
void draw_point_arrows(Sheet& sheet, const Scene& scene, PolygonKind kind, int scale_row);

}  // namespace centrode
