#pragma once

#include "core/synthesis/four_bar.h"

namespace centrode {

/// Of the crank-rockers or slider-cranks with this swing or stroke and time ratio, the one whose least
/// transmission angle is greatest. As the ratio nears 1 that would be endlessly long, so the crank's pivot
/// stays within three rockers, or two strokes, of the nearer limit position.
Result<Mechanism> design_quick_return(const QuickReturnBrief& brief);

}  // namespace centrode
