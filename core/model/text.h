#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Text helpers. None depends on the locale.

namespace centrode {

/// ASCII letters only: names in other scripts stay as they are.
std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);

/// Puts the second of each pair in place of the first, wherever it occurs.
using Spelling = std::array<std::string_view, 2>;
std::string respelled(std::string_view text, std::span<const Spelling> spellings);

/// "a, b and c"
std::string listed(std::span<const std::string> items, std::string_view last_word = "and");

/// "'a', 'b' and 'c'", shortened where there are many.
std::string quoted_list(std::span<const std::string> names);

/// The candidate that `word` is most likely a misspelling of.
std::optional<std::string> nearest_word(std::string_view word, std::span<const std::string> candidates);

/// " Did you mean 'x'?", or nothing.
std::string suggestion(std::string_view word, std::span<const std::string> candidates);

/// A number for people to read, with a true minus sign. One that does not exist is a dash.
std::string format_number(double value, int digits = 4);

/// Formulas are UTF-8 text in which these marks enclose a subscript or superscript. They are control
/// characters, which no name may hold, so a name can never be read as markup.
inline constexpr char subscript_mark = '\x01';
inline constexpr char superscript_mark = '\x02';
inline constexpr char end_mark = '\x03';

std::string subscript(std::string_view base, std::string_view lower);
std::string subscript(std::string_view base, std::size_t number);
std::string superscript(std::string_view base, std::string_view upper);

/// A point's name with its trailing digits lowered: O2 reads O₂.
std::string point_symbol(std::string_view name);

/// A formula without its marks.
std::string plain_text(std::string_view formula);

inline bool among(const std::vector<std::string>& names, const std::string& name) {
    return std::ranges::find(names, name) != names.end();
}

}  // namespace centrode
