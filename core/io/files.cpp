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

/// The file that a chain of symbolic links ends at, whether or not it exists yet.
fs::path end_of_links(fs::path path) {
    constexpr int most_links = 40;
    std::error_code error;
    for (int links = 0; links < most_links && fs::is_symlink(path, error); ++links) {
        path = path.parent_path() / fs::read_symlink(path, error);
    }
    return path;
}

/// A file beside its target. Where the system allows, it has no name until it is whole, so that a program
/// that is killed leaves nothing behind.
class Draft {
public:
    explicit Draft(const fs::path& folder)
        : name_(folder / fmt::format(".centrode-{:08x}.part", std::random_device()())) {
#ifdef O_TMPFILE
        if (std::error_code error; fs::exists("/proc/self/fd", error)) {
            unnamed_ = ::open(folder.empty() ? "." : folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
        }
#endif
    }

    ~Draft() {
#ifdef O_TMPFILE
        if (unnamed_ >= 0) {
            ::close(unnamed_);
        }
#endif
        std::error_code error;
        fs::remove(name_, error);
    }

    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;

    fs::path path() const {
        return unnamed_ >= 0 ? fs::path(fmt::format("/proc/self/fd/{}", unnamed_)) : name_;
    }

    std::error_code move_to(const fs::path& target) const {
        std::error_code error;
#ifdef O_TMPFILE
        if (unnamed_ >= 0 &&
            ::linkat(AT_FDCWD, path().c_str(), AT_FDCWD, name_.c_str(), AT_SYMLINK_FOLLOW) != 0 &&
            !fs::copy_file(path(), name_, error)) {
            return error;
        }
#endif
        fs::rename(name_, target, error);
        return error;
    }

private:
    fs::path name_;
    int unnamed_ = -1;
};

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
    const fs::path target = end_of_links(path);  // A symbolic link stays one.
    if (fs::is_symlink(target, error)) {
        return cannot("its symbolic links run in a circle");
    }
    const Draft draft(target.parent_path());
    errno = 0;
    std::ofstream file(draft.path(), std::ios::binary);
    if (!file) {
        return cannot(last_error());
    }
    if (Result<void> written = write(file); !written) {
        return written;
    }
    file.close();
    if (!file || !flush_to_disk(draft.path())) {
        return cannot(last_error());
    }
    if (replaces) {
        fs::permissions(draft.path(), old.permissions(), error);
    }
    error = draft.move_to(target);
    return error ? cannot(error.message()) : Result<void>();
}

Result<void> write_file(const fs::path& path, std::string_view bytes) {
    return write_file(path, [bytes](std::ostream& out) {
        out << bytes;
        return Result<void>();
    });
}

}  // namespace centrode
