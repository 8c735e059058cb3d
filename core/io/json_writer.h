#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/geometry/vec2.h"

namespace centrode {

/// Builds JSON text as it goes, and puts in the commas.
class JsonWriter {
public:
    JsonWriter& key(std::string_view name);
    JsonWriter& open(char bracket);
    JsonWriter& close();

    /// At full precision; null if it is not finite.
    JsonWriter& number(double value);
    JsonWriter& vector(Vec2 value);
    JsonWriter& text(std::string_view value);
    JsonWriter& raw(std::string_view json);

    /// Hands over what has been written so far.
    std::string take();

private:
    void separate();

    std::string out_;
    std::string closers_;
    bool comma_due_ = false;
};

}  // namespace centrode
