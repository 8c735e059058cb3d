#include "core/io/quantity_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <stdexcept>

#include "core/geometry/vec2.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr Index longest_text = 200;

struct Unreadable : std::runtime_error {
    using std::runtime_error::runtime_error;
};

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '"';
}

/// Spells the signs that people paste from documents in ASCII.
std::string normalized(std::string_view text) {
    if (text.size() > longest_text) {
        throw Unreadable("it is too long");
    }
    constexpr auto spellings = std::to_array<Spelling>({
        {"−", "-"},
        {"×", "*"},
        {"·", "*"},
        {"⋅", "*"},
        {"²", "^2"},
        {"³", "^3"},
        {"°", "deg"},
        {"π", "pi"},
        {"″", "\""},
        {"\u00a0", " "},
        {"\u202f", " "},
        {"\t", " "},
    });
    return lower_case(respelled(trimmed(text), spellings));
}

/// sum = term {(+|-) term};  term = product [unit];  product = power {(*|/) power}
class Parser {
public:
    Parser(std::string_view text, Dimension dimension) : text_(normalized(text)), dimension_(dimension) {}

    double quantity(double default_unit) {
        double total = 0;
        double unitless = 0;  // In "1 + 2 in", the 1 waits for the unit that follows.
        bool first = true;
        while (first || peek() == '+' || peek() == '-') {
            unitless += product();
            if (is_letter(peek())) {
                total += scaled(unitless * unit());
                unitless = 0;
            }
            first = false;
        }
        finish();
        return total + unitless * default_unit;
    }

    double unit() {
        const Index start = at_;
        // Engineers write lb for a force as well as for a mass.
        for (const bool pound_is_force : {false, true}) {
            at_ = start;
            const Unit found = compound_unit(pound_is_force);
            if (found.powers == Units{}.of(dimension_).powers) {
                return found.size;
            }
        }
        const std::string written(trimmed(text_.substr(start, at_ - start)));
        if (dimension_ == Dimension::None) {
            throw Unreadable(fmt::format("this is a plain number, with no unit such as '{}'", written));
        }
        throw Unreadable(fmt::format("'{}' is the wrong kind of unit; use one like {}", written,
                                     Units{}.symbol(dimension_)));
    }

    void finish() {
        peek();
        if (at_ < text_.size()) {
            throw Unreadable(fmt::format("'{}' is not understood", text_.substr(at_)));
        }
    }

private:
    char peek() {
        while (at_ < text_.size() && text_[at_] == ' ') {
            ++at_;
        }
        return char_at(at_);
    }

    char char_at(Index index) const { return index < text_.size() ? text_[index] : '\0'; }

    bool take(std::string_view wanted) {
        peek();
        const bool found = std::string_view(text_).substr(at_).starts_with(wanted);
        at_ += found ? wanted.size() : 0;
        return found;
    }

    std::string_view take_while(bool (*belongs)(char)) {
        const Index start = at_;
        while (belongs(char_at(at_))) {
            ++at_;
        }
        return std::string_view(text_).substr(start, at_ - start);
    }

    double sum() {
        double value = product();
        while (peek() == '+' || peek() == '-') {
            value += product();
        }
        return value;
    }

    double product() { return scaled(power()); }

    double scaled(double value) {
        while (true) {
            if (take("*")) {
                value *= power();
            } else if (take("/")) {
                value /= power();
            } else {
                return value;
            }
        }
    }

    double power() {
        if (take("-")) {
            return -power();
        }
        if (take("+")) {
            return power();
        }
        const double base = atom();
        return take("^") ? std::pow(base, power()) : base;
    }

    double atom() {
        if (take("pi")) {
            return pi;
        }
        const bool root = take("sqrt(");
        if (!root && !take("(")) {
            return mixed_number();
        }
        const double value = sum();
        if (!take(")")) {
            throw Unreadable("a bracket is not closed");
        }
        return root ? std::sqrt(value) : value;
    }

    /// "2 5/16" is two and five sixteenths.
    double mixed_number() {
        const double whole = number();
        if (!is_digit(peek())) {
            return whole;
        }
        const double numerator = number();
        if (whole != std::floor(whole) || !take("/")) {
            throw Unreadable("two numbers stand side by side");
        }
        return whole + numerator / number();
    }

    double number() {
        peek();
        std::string digits(take_while([](char c) { return is_digit(c) || c == '.' || c == ','; }));
        if (digits.empty()) {
            throw Unreadable("a number is missing");
        }
        if (std::ranges::count_if(digits, [](char c) { return !is_digit(c); }) > 1) {
            throw Unreadable("it has several separators; leave out those between thousands");
        }
        const Index comma = digits.find(',');
        if (comma != std::string::npos) {
            if (comma >= 1 && comma <= 3 && digits.size() - comma == 4 && digits[0] != '0') {
                throw Unreadable(
                    fmt::format("the comma may mark decimals or thousands; write {0}.{1} or {0}{1}",
                                digits.substr(0, comma), digits.substr(comma + 1)));
            }
            digits[comma] = '.';
        }
        const Index sign = char_at(at_ + 1) == '-' || char_at(at_ + 1) == '+' ? 1 : 0;
        if (char_at(at_) == 'e' && is_digit(char_at(at_ + 1 + sign))) {
            digits += text_.substr(at_, 1 + sign);
            at_ += 1 + sign;
            digits += take_while(is_digit);
        }
        double value = 0;
        if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc{}) {
            throw Unreadable(fmt::format("'{}' is not a number that can be held", digits));
        }
        return value;
    }

    Unit compound_unit(bool pound_is_force) {
        Unit result;
        int side = 1;
        while (true) {
            peek();
            const std::string_view name = take_while(is_letter);
            const auto found = find_unit(name == "lb" && pound_is_force ? "lbf" : name);
            if (!found) {
                throw Unreadable(fmt::format("'{}' is not a known unit", name));
            }
            const int exponent = side * unit_exponent();
            result.size *= std::pow(found->size, exponent);
            for (Index i = 0; i < result.powers.size(); ++i) {
                result.powers[i] += exponent * found->powers[i];
            }
            const Index end = at_;
            side = peek() == '/' ? -1 : 1;
            if (std::string_view("/*-.").find(peek()) != std::string_view::npos) {
                ++at_;
            }
            if (!is_letter(peek())) {
                at_ = end;
                return result;
            }
        }
    }

    int unit_exponent() {
        int sign = 1;
        if (char_at(at_) == '^') {
            ++at_;
            sign = take("-") ? -1 : 1;
            if (!is_digit(char_at(at_))) {
                throw Unreadable("a power is missing after ^");
            }
        }
        return is_digit(char_at(at_)) ? sign * (text_[at_++] - '0') : 1;
    }

    std::string text_;
    Dimension dimension_;
    Index at_ = 0;
};

template <class Read>
Result<double> parse(std::string_view text, Dimension dimension, Read read) {
    try {
        Parser parser(text, dimension);
        const double value = read(parser);
        if (!std::isfinite(value)) {
            throw Unreadable("it has no finite value");
        }
        return value;
    } catch (const Unreadable& error) {
        return fail(
            fmt::format("'{}' cannot be read: {}.", text.size() > longest_text ? "…" : text, error.what()));
    }
}

}  // namespace

Result<double> read_quantity(std::string_view text, Dimension dimension, const Units& units) {
    return parse(text, dimension, [&](Parser& parser) { return parser.quantity(units.of(dimension).size); });
}

Result<double> read_unit(std::string_view text, Dimension dimension) {
    return parse(text, dimension, [](Parser& parser) {
        const double size = parser.unit();
        parser.finish();
        return size;
    });
}

std::string typed_unit(std::string_view text, Dimension dimension) {
    text = trimmed(text.substr(0, longest_text));
    for (Index start = 1; start < text.size(); ++start) {
        const bool begins_word = !is_letter(text[start - 1]) && text[start] != ' ';
        if (begins_word && read_unit(text.substr(start), dimension)) {
            return std::string(text.substr(start));
        }
    }
    return "";
}

}  // namespace centrode
