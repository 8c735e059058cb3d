#pragma once

#include <optional>
#include <string_view>

namespace centrode {

/// In pixels, from the header of a PNG, JPEG, BMP or GIF file in Base64. The core has no picture library.
std::optional<double> picture_width(std::string_view base64);

}  // namespace centrode
