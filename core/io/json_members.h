#pragma once

#include <fmt/format.h>

#include "core/io/json.h"
#include "core/model/units.h"

namespace centrode {

// The pieces from which a document's text is put together.

using Texts = std::vector<std::string>;

inline std::string inline_list(const Texts& items) {
    return fmt::format("[{}]", fmt::join(items, ", "));
}

/// Fourteen digits survive the trip to SI and back unchanged. Adding zero turns -0 into 0.
inline std::string number(double value) {
    return fmt::format("{:.14g}", value + 0.0);
}

/// The members of one JSON object.
class JsonMembers {
public:
    JsonMembers& raw(std::string_view key, const std::string& value) {
        items_.push_back(fmt::format("{}: {}", json_string(key), value));
        return *this;
    }
    JsonMembers& text(std::string_view key, std::string_view value) { return raw(key, json_string(value)); }
    JsonMembers& flag(std::string_view key, bool value) { return raw(key, value ? "true" : "false"); }

    const Texts& items() const { return items_; }
    std::string line() const { return fmt::format("{{{}}}", fmt::join(items_, ", ")); }

private:
    Texts items_;
};

}  // namespace centrode
