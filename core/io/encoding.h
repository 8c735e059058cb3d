#pragma once

#include <string>
#include <string_view>

#include "core/model/problem.h"

namespace centrode {

struct DecodedText {
    std::string text;      ///< UTF-8, with no byte-order mark and \n between lines.
    bool guessed = false;  ///< The bytes were not Unicode, and were taken for Windows-1252.
};

inline constexpr std::string_view guessed_encoding_warning =
    "it is not UTF-8, and was read as Windows-1252. Check names with accents.";

/// Decodes a text file as editors and spreadsheets save it: UTF-8, UTF-16, what an XML declaration names, or
/// else Windows-1252.
Result<DecodedText> decode_text(std::string_view bytes);

}  // namespace centrode
