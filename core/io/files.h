#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <ostream>
#include <string>
#include <string_view>

#include "core/model/problem.h"

namespace centrode {

inline constexpr std::uintmax_t max_file_size = std::uintmax_t{32} << 20U;

/// In lower case, with its dot: ".svg".
std::string ending_of(const std::filesystem::path& path);

/// The whole file. One of more than 32 MB is refused. The message does not repeat the path.
Result<std::string> read_file(const std::filesystem::path& path);

/// Writes beside the file, checks every write, and only then puts the new file in its place.
/// After a failure, of the disk or of `write`, the old file is untouched.
Result<void> write_file(const std::filesystem::path& path,
                        const std::function<Result<void>(std::ostream&)>& write);
Result<void> write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace centrode
