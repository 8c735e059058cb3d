#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "core/io/table_reader.h"

/// Whatever is read must be two or more finite rows.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace centrode;
    const auto rows =
        read_table({reinterpret_cast<const char*>(data), size}, {Dimension::Angle, Dimension::Force}, {});
    if (rows && (rows->size() < 2 || !std::ranges::all_of(*rows, is_finite))) {
        std::abort();
    }
    const auto poses = read_pose_table({reinterpret_cast<const char*>(data), size}, {});
    if (poses && poses->angles.size() != poses->points.rows.size()) {
        std::abort();
    }
    return 0;
}
