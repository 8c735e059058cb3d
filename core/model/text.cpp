#include "core/model/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace centrode {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replace = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replace, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

std::string digits_of(double size, int digits) {
    if (size >= 1e7 || size < 1e-4) {
        const std::string text = fmt::format("{:.{}e}", size, digits - 1);
        const std::size_t e = text.find('e');
        std::string mantissa = text.substr(0, e);
        mantissa.erase(mantissa.find_last_not_of("0.") + 1);
        return fmt::format("{}e{}", mantissa, std::stoi(text.substr(e + 1)));
    }
    return size >= std::pow(10.0, digits) - 0.5 ? fmt::format("{:.0f}", size)
                                                : fmt::format("{:.{}g}", size, digits);
}

}  // namespace

std::string lower_case(std::string_view text) {
    std::string result(text);
    for (char& letter : result) {
        if (letter >= 'A' && letter <= 'Z') {
            letter = static_cast<char>(letter - 'A' + 'a');
        }
    }
    return result;
}

std::string respelled(std::string_view text, std::span<const Spelling> spellings) {
    std::string result(text);
    for (const auto& [from, to] : spellings) {
        for (std::size_t at = result.find(from); at != std::string::npos;
             at = result.find(from, at + to.size())) {
            result.replace(at, from.size(), to);
        }
    }
    return result;
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) {
        return {};
    }
    return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string listed(std::span<const std::string> items, std::string_view last_word) {
    std::string text;
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (i > 0) {
            text += i + 1 == items.size() ? fmt::format(" {} ", last_word) : ", ";
        }
        text += items[i];
    }
    return text;
}

std::string quoted_list(std::span<const std::string> names) {
    constexpr std::size_t most = 6;
    const std::size_t shown = names.size() > most + 1 ? most : names.size();
    std::vector<std::string> items;
    for (const std::string& name : names.first(shown)) {
        items.push_back("'" + name + "'");
    }
    if (shown < names.size()) {
        items.push_back(fmt::format("{} more", names.size() - shown));
    }
    return listed(items);
}

std::optional<std::string> nearest_word(std::string_view word, std::span<const std::string> candidates) {
    constexpr std::size_t longest = 200;
    const std::string wanted = lower_case(word.substr(0, longest));
    std::optional<std::string> best;
    std::size_t least = std::min(wanted.size(), std::max<std::size_t>(3, wanted.size() / 3 + 1));
    for (const std::string& candidate : candidates) {
        const std::size_t edits = edit_distance(wanted, lower_case(candidate.substr(0, longest)));
        if (edits < least) {
            least = edits;
            best = candidate;
        }
    }
    return best;
}

std::string suggestion(std::string_view word, std::span<const std::string> candidates) {
    const auto nearest = nearest_word(word, candidates);
    return nearest ? fmt::format(" Did you mean '{}'?", *nearest) : "";
}

std::string format_number(double value, int digits) {
    if (std::isnan(value)) {
        return "—";
    }
    if (value == 0) {
        return "0";
    }
    const std::string sign = value < 0 ? "−" : "";
    return sign + (std::isinf(value) ? "∞" : digits_of(std::abs(value), digits));
}

std::string subscript(std::string_view base, std::string_view lower) {
    return fmt::format("{}{}{}{}", base, subscript_mark, lower, end_mark);
}

std::string subscript(std::string_view base, std::size_t number) {
    return subscript(base, std::to_string(number));
}

std::string superscript(std::string_view base, std::string_view upper) {
    return fmt::format("{}{}{}{}", base, superscript_mark, upper, end_mark);
}

std::string point_symbol(std::string_view name) {
    const std::size_t stem = name.find_last_not_of("0123456789");
    if (stem == std::string_view::npos || stem + 1 == name.size()) {
        return std::string(name);
    }
    return subscript(name.substr(0, stem + 1), name.substr(stem + 1));
}

std::string plain_text(std::string_view formula) {
    std::string text(formula);
    std::erase_if(text, [](char c) { return c == subscript_mark || c == superscript_mark || c == end_mark; });
    return text;
}

}  // namespace centrode
