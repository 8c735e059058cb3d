#pragma once

#include <optional>
#include <string>

#include "core/model/mechanism.h"

namespace centrode {

/// A warning, if a name or title has characters that no installed font can draw.
std::optional<std::string> missing_glyphs_warning(const Mechanism& mechanism);

}  // namespace centrode
