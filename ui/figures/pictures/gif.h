#pragma once

#include <QImage>

#include <functional>
#include <ostream>

#include "core/model/problem.h"

namespace centrode {

inline constexpr int gif_frames_per_second = 25;

/// A looping GIF in the light theme's colors. `frame` gives the picture at each share of the loop; all have
/// one size and 32 bits for a pixel.
Result<void> write_gif(std::ostream& out, int frames,
                       const std::function<Result<QImage>(double share)>& frame);

}  // namespace centrode
