#pragma once

#include <optional>
#include <string_view>

#include "core/geometry/contour.h"
#include "core/model/problem.h"

namespace centrode {

struct DxfDrawing {
    std::vector<Contour> contours;    ///< In the file's own unit.
    std::optional<double> unit;       ///< In metres, where the file says.
    std::vector<std::string> notes;   ///< What was left out.
    std::vector<std::string> layers;  ///< The name of each contour's.

    std::vector<Contour> in_metres(double unit_size) const;
};

bool looks_like_dxf(std::string_view bytes);

/// The visible lines, polylines, arcs, circles, ellipses and splines of the model space, also inside blocks.
Result<DxfDrawing> read_dxf(std::string_view bytes);

}  // namespace centrode
