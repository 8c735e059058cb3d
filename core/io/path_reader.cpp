#include "core/io/path_reader.h"

#include "core/io/files.h"
#include "core/io/table_reader.h"
#include "core/model/mechanism.h"

namespace centrode {

Result<TableReading> open_path_with_notes(const std::filesystem::path& path) {
    auto points = read_file(path).and_then([](const std::string& bytes) {
        return read_table_with_notes(bytes, {Dimension::Length, Dimension::Length}, {});
    });
    if (points && points->rows.size() > max_points) {
        points = fail("it has more than 10,000 points, which is the limit.");
    }
    return points ? points : fail(path.string() + ": " + points.error().message);
}

Result<std::vector<Vec2>> open_path(const std::filesystem::path& path) {
    return open_path_with_notes(path).map([](TableReading reading) { return std::move(reading.rows); });
}

Result<PoseTableReading> open_pose_table(const std::filesystem::path& path) {
    auto poses =
        read_file(path).and_then([](const std::string& bytes) { return read_pose_table(bytes, {}); });
    return poses ? poses : fail(path.string() + ": " + poses.error().message);
}

}  // namespace centrode
