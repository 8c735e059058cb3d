#include "core/io/import/picture_size.h"

#include <cstddef>

namespace centrode {
namespace {

/// The file's bytes, decoded as they are asked for. Beyond the end they are 0.
struct Bytes {
    std::string_view base64;

    unsigned digit(std::size_t index) const {
        constexpr std::string_view alphabet =
            "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        const std::size_t value = index < base64.size() ? alphabet.find(base64[index]) : 0;
        return value < alphabet.size() ? static_cast<unsigned>(value) : 0;
    }

    unsigned at(std::size_t index) const {
        const std::size_t first = index / 3 * 4 + index % 3;
        return ((digit(first) << 6U | digit(first + 1)) >> (4 - 2 * (index % 3))) & 0xFFU;
    }

    unsigned big_endian(std::size_t index) const { return at(index) << 8U | at(index + 1); }
    unsigned little_endian(std::size_t index) const { return at(index + 1) << 8U | at(index); }
};

/// Steps from segment to segment, up to the frame's header.
unsigned jpeg_width(const Bytes& bytes) {
    for (std::size_t at = 2; bytes.at(at) == 0xFF; at += 2 + bytes.big_endian(at + 2)) {
        if (const unsigned marker = bytes.at(at + 1); marker >= 0xC0 && marker <= 0xC3) {
            return bytes.big_endian(at + 7);
        }
    }
    return 0;
}

}  // namespace

std::optional<double> picture_width(std::string_view base64) {
    const Bytes bytes{base64};
    unsigned width = 0;
    switch (bytes.big_endian(0)) {
    case 0x8950:  // ‰PNG
        width = bytes.big_endian(18);
        break;
    case 0x424D:  // BM
        width = bytes.little_endian(18);
        break;
    case 0x4749:  // GIF
        width = bytes.little_endian(6);
        break;
    case 0xFFD8:
        width = jpeg_width(bytes);
        break;
    default:
        break;
    }
    return width > 0 ? std::optional<double>(width) : std::nullopt;
}

}  // namespace centrode
