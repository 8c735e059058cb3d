#pragma once
// A DXF file as its groups: pairs of a code and a value.

#include <fmt/format.h>

#include <charconv>
#include <span>
#include <stdexcept>

#include "core/geometry/vec2.h"
#include "core/model/text.h"

namespace centrode::dxf {

inline constexpr std::string_view binary_mark = "AutoCAD Binary DXF";

/// Never leaves read_dxf().
struct Fault : std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct Pair {
    int code = 0;
    std::string_view value;
    Index line = 0;

    double number() const {
        const std::string_view digits = value.substr(value.starts_with('+') ? 1 : 0);
        double result = 0;
        const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), result);
        if (read.ec != std::errc() || read.ptr != digits.data() + digits.size() ||
            !(std::abs(result) < 1e12)) {
            throw Fault(fmt::format("line {} has '{:.30}' in place of a number, or one that is too large.",
                                    line, value));
        }
        return result;
    }
};

/// The pairs from one of code 0 up to the next.
struct Entity {
    std::span<const Pair> pairs;

    std::string_view type() const { return pairs.front().value; }

    const Pair* find(int code) const {
        const auto found = std::ranges::find(pairs, code, &Pair::code);
        return found != pairs.end() ? &*found : nullptr;
    }

    double number(int code, double absent = 0) const {
        return find(code) != nullptr ? find(code)->number() : absent;
    }
    Vec2 point(int code) const { return {number(code), number(code + 10)}; }
    bool has_flag(unsigned bits) const {
        return (static_cast<unsigned long>(std::abs(number(70))) & bits) != 0;
    }
    std::string_view layer_as_written() const { return find(8) != nullptr ? find(8)->value : "0"; }
    std::string layer() const { return lower_case(layer_as_written()); }
    std::string name() const { return lower_case(find(2) != nullptr ? find(2)->value : ""); }
};

/// They point into the text.
std::vector<Pair> pairs_of(std::string_view text);

/// The same groups as an ASCII file.
std::string text_of_binary(std::string_view bytes);

}  // namespace centrode::dxf
