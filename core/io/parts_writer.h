#pragma once

#include <filesystem>

#include "core/analysis/cutting.h"

namespace centrode {

/// An SVG file in millimetres at true size, with the layers of write_dxf().
std::string write_parts_svg(const std::vector<CutPart>& parts);

/// As SVG where the path ends so, and else as DXF.
Result<void> save_parts(const std::vector<CutPart>& parts, const Units& units,
                        const std::filesystem::path& path);

}  // namespace centrode
