#pragma once

#include <filesystem>
#include <vector>

#include "core/geometry/vec2.h"
#include "core/io/table_reader.h"
#include "core/model/problem.h"

namespace centrode {

/// A table of x and y, in millimetres unless its header gives a unit. Messages begin with the file's name.
Result<TableReading> open_path_with_notes(const std::filesystem::path& path);
Result<std::vector<Vec2>> open_path(const std::filesystem::path& path);

/// The same with a column of angles, in degrees unless its heading gives a unit.
Result<PoseTableReading> open_pose_table(const std::filesystem::path& path);

}  // namespace centrode
