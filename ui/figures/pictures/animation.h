#pragma once

#include "core/analysis/study.h"
#include "core/model/progress.h"
#include "ui/figures/drawing/sheet.h"

namespace centrode {

struct AnimationBrief {
    int width = 640;     ///< Pixels.
    double seconds = 4;  ///< For one loop, at 25 frames a second.
};

Result<void> validate(const AnimationBrief& brief);

/// All that the mechanism covers as it moves, its handles too.
Box whole_swing(const Study& study);

/// The mechanism at this share of an animation's loop.
void draw_moment(Sheet& sheet, const Study& study, double share);

/// A looping GIF: a crank goes round once for each period, and a rocker there and back.
Result<void> save_animation(const Study& study, const AnimationBrief& brief, const std::string& path,
                            const Progress& progress = {});

}  // namespace centrode
