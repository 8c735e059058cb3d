#pragma once

#include "core/analysis/free_body.h"
#include "ui/figures/drawing/scene.h"

namespace centrode {

/// The pin and joint forces as arrows on the mechanism, to one scale for the whole cycle.
void draw_force_arrows(Sheet& sheet, const Scene& scene, int scale_row);

inline constexpr Index most_free_bodies = 24;

/// One link in a framed cell, with all that acts on it.
std::vector<PlacedLabel> draw_free_body(QPainter& painter, const Theme& theme, const QRectF& cell,
                                        const Scene& scene, const FreeBody& body);

/// The size that the diagrams need at this width.
QSizeF free_bodies_size(const Scene& scene, double width);

/// Where a link's diagram lies among them all.
QRectF free_body_cell(const Scene& scene, const QRectF& rect, Index link);

/// Each moving link apart, in a grid, with all that acts on it. Returns marks for the cells.
std::vector<Mark> draw_free_bodies(QPainter& painter, const Theme& theme, const QRectF& rect,
                                   const Scene& scene);

/// A vector's path over the cycle on round rings, with its present value as an arrow.
struct PolarCurve {
    std::vector<Vec2> values;
    QColor color;
    std::string name;
    std::optional<Vec2> now;
};

void draw_polar_plot(QPainter& painter, const Theme& theme, const QRectF& rect,
                     const std::vector<PolarCurve>& curves, const Units& units);

}  // namespace centrode
