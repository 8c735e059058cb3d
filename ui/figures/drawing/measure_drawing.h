#pragma once

#include "ui/figures/drawing/scene.h"

namespace centrode {

/// A measure that is just a distance or an angle is drawn where it is. The others are listed in a corner.
void draw_measures(Sheet& sheet, const Scene& scene);

}  // namespace centrode
