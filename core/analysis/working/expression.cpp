#include "core/analysis/working/expression.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/model/text.h"

namespace centrode::worked {
namespace {

/// Beside this, the cosine of a right angle is rounding, but that of a nearly right one is not.
constexpr double trigonometric_scale = 1e-3;

/// With enough decimals for four digits of `gap`, and at least `least`.
std::string with_decimals_for(double value, double gap, int least) {
    constexpr int most = 15;
    const int needed = gap > 0 ? 3 - static_cast<int>(std::floor(std::log10(gap))) : 0;
    std::string text = fmt::format("{:.{}f}", std::abs(value), std::clamp(needed, least, most));
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) {
        text.pop_back();
    }
    return (value < 0 && text != "0" ? "−" : "") + text;
}

}  // namespace

std::string number_text(double value) {
    return format_number(value, 5);
}

std::string degrees_text(double degrees) {
    if (!std::isfinite(degrees)) {
        return format_number(degrees);
    }
    return with_decimals_for(degrees, without_noise(std::abs(std::remainder(degrees, 90)), 10), 2) + "°";
}

Expression Expression::leaf(std::string symbol, const std::string& number, double value) {
    const bool has_sign = number.starts_with("−");
    return Expression({.symbols = std::move(symbol),
                       .numbers = has_sign ? "(" + number + ")" : number,
                       .value = value,
                       .size = std::abs(value),
                       .plain = number});
}

Expression Expression::named(std::string symbol, double value) {
    return leaf(std::move(symbol), number_text(value), value);
}

Expression Expression::angle(std::string symbol, double degrees) {
    const double off_axis = std::remainder(degrees, 90);
    degrees -= std::abs(off_axis) < 10 * noise_tolerance ? off_axis : 0;
    return leaf(std::move(symbol), degrees_text(degrees), degrees);
}

Expression Expression::ratio(std::string symbol, double value) {
    value = std::abs(value) > 1 - rounding_tolerance ? std::copysign(1.0, value) : value;
    if (!(std::abs(value) > 0.9)) {
        return named(std::move(symbol), value);
    }
    return leaf(std::move(symbol), with_decimals_for(value, 1 - std::abs(value), 5), value);
}

Expression Expression::constant(double value) {
    return signed_by(value, named(number_text(std::abs(value)), std::abs(value)));
}

Expression Expression::degrees(double degrees) {
    return signed_by(degrees, angle(degrees_text(std::abs(degrees)), std::abs(degrees)));
}

double Expression::value() const {
    double sum = 0;
    for (const Term& term : terms_) {
        sum += term.negative ? -term.value : term.value;
    }
    return sum;
}

double Expression::largest() const {
    double largest = 0;
    for (const Term& term : terms_) {
        largest = std::max(largest, term.size);
    }
    return largest;
}

std::string Expression::result() const {
    if (empty() || !is_plain()) {
        return number_text(without_noise(value(), largest()));
    }
    const std::string minus = "−";
    const std::string& number = terms_[0].plain;
    if (!terms_[0].negative || terms_[0].value == 0) {
        return number;
    }
    return number.starts_with(minus) ? number.substr(minus.size()) : minus + number;
}

std::string Expression::joined(std::string Term::* text) const {
    std::string whole;
    for (const Term& term : terms_) {
        if (whole.empty()) {
            whole = term.negative ? "−" : "";
        } else {
            whole += break_mark + std::string(term.negative ? "− " : "+ ");
        }
        whole += term.*text;
    }
    return empty() ? "0" : whole;
}

Expression::Term Expression::as_factor() const {
    if (terms_.size() == 1) {
        return terms_[0];
    }
    return {.symbols = "(" + symbols() + ")",
            .numbers = "(" + numbers() + ")",
            .value = value(),
            .size = largest()};
}

Expression& Expression::operator+=(const Expression& other) {
    terms_.insert(terms_.end(), other.terms_.begin(), other.terms_.end());
    return *this;
}

Expression operator-(Expression a) {
    for (Expression::Term& term : a.terms_) {
        term.negative = !term.negative;
    }
    return a;
}

Expression operator*(const Expression& a, const Expression& b) {
    if (a.empty() || b.empty()) {
        return {};
    }
    const Expression::Term left = a.as_factor();
    const Expression::Term right = b.as_factor();
    if (left.symbols == "1" || right.symbols == "1") {
        const bool keeps_right = left.symbols == "1";
        return signed_by((keeps_right ? left : right).negative ? -1 : 1, keeps_right ? b : a);
    }
    return Expression({.negative = left.negative != right.negative,
                       .symbols = left.symbols + (right.symbols.empty() ? "" : " ") + right.symbols,
                       .numbers = left.numbers + "·" + right.numbers,
                       .value = left.value * right.value,
                       .size = left.size * right.size});
}

Expression operator/(const Expression& a, const Expression& b) {
    Expression::Term below = b.as_factor();
    if (a.empty() || below.symbols == "1") {
        return signed_by(below.negative ? -1 : 1, a);
    }
    if (!b.is_plain() && !b.is_sum()) {
        below.symbols = "(" + below.symbols + ")";
        below.numbers = "(" + below.numbers + ")";
    }
    const Expression::Term above = a.as_factor();
    return Expression({.negative = above.negative != below.negative,
                       .symbols = above.symbols + " / " + below.symbols,
                       .numbers = above.numbers + " / " + below.numbers,
                       .value = above.value / below.value,
                       .size = above.size / std::abs(below.value)});
}

Expression squared(const Expression& a) {
    if (a.empty()) {
        return {};
    }
    const Expression::Term base = a.as_factor();
    return Expression({.symbols = superscript(base.symbols, "2"),
                       .numbers = superscript(base.numbers, "2"),
                       .value = square(base.value),
                       .size = square(base.size)});
}

Expression Expression::call(const std::string& function, double value) const {
    return Expression({.symbols = function + "(" + symbols() + ")",
                       .numbers = function + "(" + (is_plain() ? result() : numbers()) + ")",
                       .value = value,
                       .size = std::abs(value)});
}

/// A lone angle needs no brackets.
Expression Expression::trigonometric(const std::string& function, double value) const {
    Expression called = call(function, without_noise(value, trigonometric_scale));
    if (is_plain() && !empty() && !terms_[0].negative) {
        called.terms_[0].symbols = function + " " + symbols();
        if (this->value() >= 0) {
            called.terms_[0].numbers = function + " " + numbers();
        }
    }
    return called;
}

Expression root(const Expression& a) {
    return a.call("√", std::sqrt(std::max(a.value(), 0.0)));
}

Expression cosine(const Expression& a) {
    return a.trigonometric("cos", std::cos(a.value() * degree));
}

Expression sine(const Expression& a) {
    return a.trigonometric("sin", std::sin(a.value() * degree));
}

Expression arc_cosine(const Expression& a) {
    return a.call("arccos", std::acos(a.value()) / degree);
}

Expression arc_sine(const Expression& a) {
    return a.call("arcsin", std::asin(a.value()) / degree);
}

Expression arc_tangent(const Expression& y, const Expression& x) {
    const double value = std::atan2(y.value() == 0 ? 0.0 : y.value(), x.value()) / degree;  // Not −0.
    return Expression({.symbols = fmt::format("atan2({}, {})", y.symbols(), x.symbols()),
                       .numbers = fmt::format("atan2({}, {})", y.result(), x.result()),
                       .value = value,
                       .size = std::abs(value)});
}

}  // namespace centrode::worked
