#pragma once

#include "ui/figures/drawing/scene.h"
#include "ui/figures/drawing/sheet.h"

namespace centrode {

/// Below this factor of safety a part is marked. Below 1 it fails.
inline constexpr double comfortable_factor = 2;

QColor factor_color(const Theme& theme, double factor);

/// Writes the least factor of safety beside each bar and pin, and colors the pins by it.
void draw_safety(Sheet& sheet, const Scene& scene);

/// The tension or compression of each two-force member.
void draw_member_forces(Sheet& sheet, const Scene& scene);

/// The axial force, the shear and the bending moment along a bar or rod.
void draw_beam_diagrams(QPainter& painter, const Theme& theme, const QRectF& rect, const Scene& scene,
                        Index link);

/// "2.4", or "> 99".
std::string factor_text(double factor);

}  // namespace centrode
