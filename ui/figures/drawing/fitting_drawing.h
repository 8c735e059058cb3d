#pragma once

#include "ui/figures/drawing/scene.h"
#include "ui/figures/drawing/sheet.h"

namespace centrode {

/// Each with a handle at both ends.
void draw_stops(Sheet& sheet, const Scene& scene);

/// Of the links that ask for it.
void draw_swept_areas(Sheet& sheet, const Study& study);

/// What overlaps in this pose.
void draw_clashes(Sheet& sheet, const Scene& scene);

}  // namespace centrode
