#include "core/io/files.h"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <random>

#include "core/model/text.h"

#if __has_include(<unistd.h>)
#include <fcntl.h>
#include <unistd.h>
#endif

namespace centrode {
namespace {

namespace fs = std::filesystem;

std::string last_error() {
    return std::generic_category().message(errno != 0 ? errno : EIO);
}

/// Without this, a power cut just after the rename can leave an empty file.
bool flush_to_disk([[maybe_unused]] const fs::path& path) {
#if __has_include(<unistd.h>)
    const int file = ::open(path.c_str(), O_RDONLY);
    if (file < 0) {
        return false;
    }
    const bool flushed = ::fsync(file) == 0 || errno == EINVAL;
    return ::close(file) == 0 && flushed;
#else
    return true;
#endif
}

}  // namespace

std::string ending_of(const fs::path& path) {
    return lower_case(path.extension().string());
}

Result<std::string> read_file(const fs::path& path) {
    std::error_code error;
    if (fs::is_directory(path, error)) {
        return fail("it is a folder, not a file.");
    }
    errno = 0;
    std::ifstream file(path, std::ios::binary);
    std::string bytes;
    std::array<char, 65536> chunk{};
    while (file && bytes.size() <= max_file_size) {
        file.read(chunk.data(), chunk.size());
        bytes.append(chunk.data(), static_cast<std::size_t>(file.gcount()));
    }
    if (bytes.size() > max_file_size) {
        return fail("it is larger than 32 MB, which is the limit.");
    }
    if (!file.eof()) {
        return fail(fmt::format("it cannot be read: {}.", last_error()));
    }
    return bytes;
}

Result<void> write_file(const fs::path& path, const std::function<Result<void>(std::ostream&)>& write) {
    const auto cannot = [&path](const std::string& cause) {
        return fail(fmt::format("{} cannot be written: {}.", path.string(), cause));
    };
    std::error_code error;
    const fs::file_status old = fs::status(path, error);
    const bool replaces = fs::exists(old);
    if (replaces && !fs::is_regular_file(old)) {
        return cannot("it is not an ordinary file");
    }
    if (replaces && (old.permissions() & fs::perms::owner_write) == fs::perms::none) {
        return cannot("it is read-only");
    }
    const fs::path target = replaces ? fs::canonical(path, error) : path;  // A symbolic link stays one.
    const fs::path draft =
        target.parent_path() / fmt::format(".centrode-{:08x}.part", std::random_device()());
    errno = 0;
    std::ofstream file(draft, std::ios::binary);
    if (!file) {
        return cannot(last_error());
    }
    Result<void> result = write(file);
    file.close();
    if (result && (!file || !flush_to_disk(draft))) {
        result = cannot(last_error());
    }
    if (result) {
        if (replaces) {
            fs::permissions(draft, old.permissions(), error);
        }
        fs::rename(draft, target, error);
        if (error) {
            result = cannot(error.message());
        }
    }
    if (!result) {
        fs::remove(draft, error);
    }
    return result;
}

Result<void> write_file(const fs::path& path, std::string_view bytes) {
    return write_file(path, [bytes](std::ostream& out) {
        out << bytes;
        return Result<void>();
    });
}

}  // namespace centrode
