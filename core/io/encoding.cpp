#include "core/io/encoding.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <optional>

#include "core/geometry/vec2.h"
#include "core/model/text.h"

namespace centrode {
namespace {

void append_utf8(std::string& text, char32_t code) {
    if (code < 0x80) {
        text += static_cast<char>(code);
        return;
    }
    const unsigned tail = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
    constexpr std::array<char32_t, 4> lead{0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead[tail] | (code >> (6 * tail)));
    for (unsigned i = tail; i-- > 0;) {
        text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
    }
}

bool is_utf8(std::string_view bytes) {
    int awaited = 0;
    for (const char signed_byte : bytes) {
        const auto byte = static_cast<unsigned char>(signed_byte);
        const bool continues = (byte & 0xC0U) == 0x80;
        if (continues != (awaited > 0) || byte == 0xC0 || byte == 0xC1 || byte > 0xF4) {
            return false;
        }
        if (continues) {
            --awaited;
        } else if (byte >= 0xC0) {
            awaited = 1 + (byte >= 0xE0 ? 1 : 0) + (byte >= 0xF0 ? 1 : 0);
        }
    }
    return awaited == 0;
}

Result<std::string> from_utf16(std::string_view bytes, bool big_endian) {
    const auto unit_at = [&](Index i) -> char32_t {
        const auto high = static_cast<unsigned char>(bytes[big_endian ? i : i + 1]);
        const auto low = static_cast<unsigned char>(bytes[big_endian ? i + 1 : i]);
        return high * 256U + low;
    };
    if (bytes.size() % 2 != 0) {
        return fail("it is UTF-16 text that is cut off.");
    }
    std::string text;
    for (Index i = 0; i < bytes.size(); i += 2) {
        char32_t code = unit_at(i);
        if (code >= 0xD800 && code < 0xE000) {
            i += 2;
            if (code >= 0xDC00 || i >= bytes.size() || (unit_at(i) & 0xFC00U) != 0xDC00) {
                return fail("it is damaged UTF-16 text.");
            }
            code = 0x10000 + ((code - 0xD800) << 10U) + (unit_at(i) - 0xDC00);
        }
        append_utf8(text, code);
    }
    return text;
}

std::string from_windows_1252(std::string_view bytes) {
    // It differs from Latin-1 in 0x80 to 0x9F alone.
    constexpr std::u32string_view upper = U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(upper.size() == 32);
    std::string text;
    for (const char signed_byte : bytes) {
        const auto byte = static_cast<unsigned char>(signed_byte);
        append_utf8(text, byte >= 0x80 && byte < 0xA0 ? upper[byte - 0x80U] : byte);
    }
    return text;
}

/// What an XML declaration names, in lower case; empty if nothing.
std::string declared_encoding(std::string_view bytes) {
    const std::string_view declaration =
        bytes.starts_with("<?xml") ? bytes.substr(0, std::min<Index>(bytes.find("?>"), 200)) : "";
    const Index open = declaration.find_first_of("\"'", declaration.find("encoding"));
    if (open == std::string_view::npos) {
        return "";
    }
    const std::string name =
        lower_case(declaration.substr(open + 1, declaration.find(declaration[open], open + 1) - open - 1));
    return name.starts_with("utf") ? "" : name;  // These bytes are not Unicode, whatever it says.
}

/// Nothing if the encoding is not known, or the bytes are not in it.
std::optional<std::string> converted(std::string bytes, const std::string& encoding) {
    const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '-' || c == '_'; };
    if (encoding.empty() || !std::ranges::all_of(encoding, is_plain)) {
        return std::nullopt;
    }
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    std::string text(4 * bytes.size(), '\0');
    char* from = bytes.data();
    char* to = text.data();
    std::size_t unread = bytes.size();
    std::size_t room = text.size();
    iconv(converter, &from, &unread, &to, &room);
    iconv_close(converter);
    text.resize(text.size() - room);
    return unread == 0 ? std::optional(std::move(text)) : std::nullopt;
}

std::string with_plain_line_ends(std::string_view text) {
    std::string result;
    result.reserve(text.size());
    for (Index i = 0; i < text.size(); ++i) {
        if (text[i] != '\r') {
            result += text[i];
        } else if (!text.substr(i + 1).starts_with('\n')) {
            result += '\n';
        }
    }
    return result;
}

}  // namespace

Result<DecodedText> decode_text(std::string_view bytes) {
    DecodedText decoded;
    const bool two_bytes = bytes.size() >= 2;
    const bool little_endian = bytes.starts_with("\xFF\xFE") || (two_bytes && bytes[0] != 0 && bytes[1] == 0);
    const bool big_endian = bytes.starts_with("\xFE\xFF") || (two_bytes && bytes[0] == 0 && bytes[1] != 0);
    if (little_endian || big_endian) {
        auto text = from_utf16(bytes, big_endian);
        if (!text) {
            return fail(text.error());
        }
        decoded.text = std::move(*text);
    } else if (auto declared =
                   is_utf8(bytes) ? std::nullopt : converted(std::string(bytes), declared_encoding(bytes))) {
        // Valid UTF-8 is hardly ever anything else, and editors save it under an old declaration.
        decoded.text = std::move(*declared);
    } else {
        decoded.guessed = !is_utf8(bytes);
        decoded.text = decoded.guessed ? from_windows_1252(bytes) : std::string(bytes);
    }
    if (decoded.text.find('\0') != std::string::npos) {
        return fail("it is not text in UTF-8, UTF-16 or Windows-1252.");
    }
    std::string_view text = decoded.text;
    while (text.starts_with("\xEF\xBB\xBF")) {
        text.remove_prefix(3);
    }
    decoded.text = with_plain_line_ends(text);
    return decoded;
}

}  // namespace centrode
