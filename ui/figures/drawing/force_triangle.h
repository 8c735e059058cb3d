#pragma once

#include "core/analysis/free_body.h"
#include "ui/figures/drawing/scene.h"
#include "ui/figures/drawing/sheet.h"

namespace centrode {

/// The three forces of a three-force member from head to tail, starting at the origin. They close.
std::vector<Action> force_triangle(const FreeBody& body);

/// The same to scale, in a cell. Forces that are nearly parallel are drawn side by side.
void draw_force_triangle(QPainter& painter, const Theme& theme, const QRectF& cell, const Scene& scene,
                         const FreeBody& body);

}  // namespace centrode
