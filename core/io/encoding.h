#pragma once

#include <string>
#include <string_view>

#include "core/model/problem.h"

namespace centrode {

struct DecodedText {
    std::string text;      ///< UTF-8, with no byte-order mark and \n between lines.
    bool guessed = false;  ///< The bytes were not Unicode, and were taken for Windows-1252.
};

/// Decodes a text file as editors and spreadsheets save it: UTF-8, UTF-16 or Windows-1252.
Result<DecodedText> decode_text(std::string_view bytes);

}  // namespace centrode
