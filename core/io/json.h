#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/model/problem.h"

namespace centrode {

/// A JSON value that keeps the order of its members, and repeated keys too, so that a reader can object.
struct Json {
    enum class Kind { Null, Boolean, Number, Text, List, Object };

    Kind kind = Kind::Null;
    double number = 0;
    std::string text;
    std::string key;  ///< Its name in the object that holds it.
    std::vector<Json> items;
};

/// Takes comments and trailing commas. Refuses nesting deeper than 64.
Result<Json> parse_json(std::string text);

/// The text in quotes, with JSON's escapes.
std::string json_string(std::string_view text);

}  // namespace centrode
