#include "core/io/quantity_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <stdexcept>
#include <utility>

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
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '"' || c == '\'';
}

/// "1½" is "1 1/2", and "½" alone is "(1/2)".
std::string with_fractions_spelled(std::string text) {
    constexpr auto fractions = std::to_array<Spelling>({{"½", "1/2"},
                                                        {"¼", "1/4"},
                                                        {"¾", "3/4"},
                                                        {"⅓", "1/3"},
                                                        {"⅔", "2/3"},
                                                        {"⅛", "1/8"},
                                                        {"⅜", "3/8"},
                                                        {"⅝", "5/8"},
                                                        {"⅞", "7/8"}});
    for (const Spelling& fraction : fractions) {
        for (Index at = text.find(fraction[0]); at != std::string::npos; at = text.find(fraction[0])) {
            const bool touches = at > 0 && is_digit(text[at - 1]);
            const bool follows =
                at > 1 && is_digit(text[at - 2]) && (text[at - 1] == ' ' || text[at - 1] == '-');
            text.replace(at, fraction[0].size(),
                         touches || follows ? fmt::format("{}{}", touches ? " " : "", fraction[1])
                                            : fmt::format("({})", fraction[1]));
        }
    }
    return text;
}

/// Spells the signs that people paste from documents in ASCII.
std::string normalized(std::string_view text) {
    if (text.size() > longest_text) {
        throw Unreadable("it is too long");
    }
    constexpr auto spellings = std::to_array<Spelling>({
        {"−", "-"},           {"×", "*"},
        {"·", "*"},           {"⋅", "*"},
        {"²", "^2"},          {"³", "^3"},
        {"⁻¹", "^-1"},        {"⁻^", "^-"},
        {"–", "-"},           {"⁄", "/"},
        {"∙", "*"},           {"µ", "u"},
        {"μ", "u"},           {"mN", "millinewton"},
        {"MN", "meganewton"}, {"°", "deg"},
        {"º", "deg"},         {"˚", "deg"},
        {"′", "'"},           {"’", "'"},
        {"”", "\""},          {"''", "\""},
        {"\u2009", " "},      {"π", "pi"},
        {"″", "\""},          {"\u00a0", " "},
        {"\u202f", " "},      {"\t", " "},
    });
    return with_fractions_spelled(lower_case(respelled(trimmed(text), spellings)));
}

/// sum = term {(+|-) term};  term = product [unit {number unit}];  product = power {(*|/) power}
class Parser {
public:
    Parser(std::string_view text, Dimension dimension) : text_(normalized(text)), dimension_(dimension) {}

    double quantity(const Units& units) {
        in_inches_ = dimension_ == Dimension::Length && units.length == "in";
        double total = 0;
        double unitless = 0;  // In "1 + 2 in", the 1 waits for the unit that follows.
        bool has_unit = false;
        bool in_radians = false;
        for (bool first = true; first || peek() == '+' || peek() == '-'; first = false) {
            const double sign = peek() == '-' ? -1 : 1;
            has_pi_ = false;
            const double term = product();
            if (is_at_unit()) {
                const double size = unit();
                const double smaller = sign * smaller_parts(size);
                total += scaled((std::exchange(unitless, 0) + term) * size + smaller);
                has_unit = true;
            } else if (has_pi_ && dimension_ == Dimension::Angle) {
                total += term;
                in_radians = true;
            } else {
                unitless += term;
            }
        }
        finish();
        return total + unitless * (in_radians && !has_unit ? 1 : units.of(dimension_).size);
    }

    double unit() {
        const Index start = at_;
        for (const bool mass_is_force : {false, true}) {
            at_ = start;
            const Unit found = compound_unit(mass_is_force);
            if (found.powers == Units{}.of(dimension_).powers) {
                return found.size;
            }
            if (dimension_ == Dimension::AngularSpeed && found.powers == std::array{0, 0, -1, 0}) {
                if (found.size >= 1) {
                    throw Unreadable("1/s may count radians or turns; write rad/s or rev/s");
                }
                return full_turn * found.size;  // A motor's plate gives turns as 1/min.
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

    bool has_at(Index index, std::string_view wanted) const {
        return std::string_view(text_).substr(std::min(index, text_.size())).starts_with(wanted);
    }

    bool is_unit_name_at(Index index) const {
        return is_letter(char_at(index)) && !has_at(index, "pi") && !has_at(index, "sqrt(");
    }

    /// Also at "1/min" and "/min".
    bool is_at_unit() {
        const Index slash = peek() == '1' ? at_ + 1 : at_;
        return is_unit_name_at(at_) ||
               (char_at(slash) == '/' && is_unit_name_at(text_.find_first_not_of(' ', slash + 1)));
    }

    /// What follows the first unit in "1 ft 6 in", "1'-6\"" or "30°30'".
    double smaller_parts(double size) {
        const bool is_dashed = char_at(at_) == '-' && is_digit(char_at(at_ + 1));
        if (is_dashed && dimension_ == Dimension::Length && size == find_unit("ft").value().size &&
            inches_follow()) {
            if (text_[at_ - 1] != '\'') {
                throw Unreadable(
                    "the hyphen may join the inches to the feet or take them away; write 1 ft 6 in or 1 ft - "
                    "6 in");
            }
            ++at_;
        }
        double sum = 0;
        while (is_digit(peek())) {
            const double part = mixed_number();
            const double larger = std::exchange(size, is_at_unit() ? unit() : infinity);
            if (size >= larger) {
                throw Unreadable("two numbers stand side by side, and the second has no smaller unit");
            }
            sum += part * size;
        }
        return sum;
    }

    /// Whether the next unit is the inch.
    bool inches_follow() const {
        const auto start =
            std::find_if(text_.begin() + static_cast<std::ptrdiff_t>(at_), text_.end(), is_letter);
        const std::string name(start, std::find_if_not(start, text_.end(), is_letter));
        return name.empty() ? in_inches_
                            : find_unit(name).value_or(Unit{}).size == find_unit("in").value().size;
    }

    bool take(std::string_view wanted) {
        peek();
        const bool found = has_at(at_, wanted);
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
        bool divided = false;
        while (!is_at_unit()) {
            if (has_at(at_, "pi") && divided) {
                throw Unreadable("π may multiply or divide there; write (1/2)*π or 1/(2*π)");
            }
            divided = take("/");
            if (divided) {
                value /= power();
            } else if (take("*") || has_at(at_, "pi")) {
                value *= power();
            } else {
                break;
            }
        }
        return value;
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
            has_pi_ = true;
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

    /// The "-1/2" of "1-1/2 in", or nothing where that is a subtraction.
    std::optional<double> dashed_fraction() {
        const Index start = at_;
        const auto whole_after = [this](char mark) {
            if (char_at(at_) != mark) {
                return undefined;
            }
            ++at_;
            return is_digit(char_at(at_)) ? std::stod(std::string(take_while(is_digit))) : undefined;
        };
        const double numerator = whole_after('-');
        const double denominator = whole_after('/');
        const bool goes_on = std::string_view(".,^e").find(char_at(at_)) != std::string_view::npos;
        if (numerator > 0 && numerator < denominator && !goes_on && inches_follow()) {
            return numerator / denominator;
        }
        at_ = start;
        return std::nullopt;
    }

    /// "2 5/16" is two and five sixteenths, and so is "2-5/16 in".
    double mixed_number() {
        peek();
        const Index start = at_;
        const double whole = number();
        const std::string_view before = trimmed(std::string_view(text_).substr(0, start));
        const bool is_whole =
            std::ranges::all_of(std::string_view(text_).substr(start, at_ - start), is_digit);
        if (const auto fraction = is_whole && !before.ends_with('/') && !before.ends_with('^')
                                      ? dashed_fraction()
                                      : std::nullopt) {
            return whole + *fraction;
        }
        if (!is_digit(peek()) || is_at_unit()) {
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

    std::optional<Unit> named_unit(std::string_view name, bool mass_is_force) const {
        const bool is_angle = dimension_ == Dimension::Angle;
        if (is_angle && (name == "'" || name == "\"")) {
            return find_unit(name == "'" ? "arcmin" : "arcsec");
        }
        if (dimension_ == Dimension::AngularSpeed && (name == "r" || name == "u" || name == "tr")) {
            return find_unit("rev");
        }
        // Engineers write lb and oz for forces as well, and a servo's torque is given in kg·cm.
        const std::optional<Unit> found = find_unit(name);
        for (const std::string mass : {"lb", "oz", "kg", "g"}) {
            if (mass_is_force && found && found->size == find_unit(mass).value().size &&
                found->powers[1] == 1 && found->powers[0] == 0 &&
                (!mass.ends_with('g') || dimension_ == Dimension::Torque)) {
                return find_unit(mass + "f");
            }
        }
        return found;
    }

    /// One unit, or the first of two that are written together, as in "kNm" and "kgm²".
    Unit next_unit(bool mass_is_force) {
        peek();
        const std::string_view word = take_while(is_letter);
        for (Index length = word.size(); length > 0; --length) {
            const auto found = named_unit(word.substr(0, length), mass_is_force);
            if (found && (length == word.size() || named_unit(word.substr(length), mass_is_force))) {
                at_ -= word.size() - length;
                return *found;
            }
        }
        throw Unreadable(fmt::format("'{}' is not a known unit", word));
    }

    Unit compound_unit(bool mass_is_force) {
        Unit result;
        int side = take("1/") || take("/") ? -1 : 1;
        while (true) {
            const Unit found = next_unit(mass_is_force);
            const int exponent = side * unit_exponent();
            result.size *= std::pow(found.size, exponent);
            for (Index i = 0; i < result.powers.size(); ++i) {
                result.powers[i] += exponent * found.powers[i];
            }
            if (is_letter(char_at(at_))) {
                continue;
            }
            at_ += char_at(at_) == '.' && !is_digit(char_at(at_ + 1)) ? 1 : 0;  // "in."
            const Index end = at_;
            side = peek() == '/' ? -1 : 1;
            if (std::string_view("/*-.").find(peek()) != std::string_view::npos) {
                ++at_;
            }
            if (peek(); !is_unit_name_at(at_)) {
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
        } else if (dimension_ == Dimension::AngularSpeed && has_at(at_, "-1") && text_.ends_with("min-1") &&
                   at_ + 2 == text_.size() && text_.find('/') == std::string::npos) {
            at_ += 2;
            return -1;
        } else if (dimension_ == Dimension::Length || dimension_ == Dimension::Angle ||
                   dimension_ == Dimension::Time) {
            return 1;  // A digit here begins the next part, as in "1ft6in".
        }
        return is_digit(char_at(at_)) ? sign * (text_[at_++] - '0') : 1;
    }

    std::string text_;
    Dimension dimension_;
    Index at_ = 0;
    bool in_inches_ = false;  ///< What a bare number is in.
    bool has_pi_ = false;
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
    return parse(text, dimension, [&](Parser& parser) { return parser.quantity(units); });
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
        const bool begins_word = !is_letter(text[start - 1]) && text[start] != ' ' &&
                                 (text[start] != '1' || text[start - 1] == ' ');
        if (begins_word && read_unit(text.substr(start), dimension)) {
            return std::string(text.substr(start));
        }
    }
    return "";
}

}  // namespace centrode
