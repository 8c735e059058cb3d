#include "tests/support/calculator.h"

#include <algorithm>
#include <charconv>
#include <stdexcept>

#include "core/geometry/vec2.h"
#include "core/model/text.h"

namespace centrode {
namespace {

class Calculator {
public:
    explicit Calculator(std::string_view text) : rest_(text) {}

    Reckoning whole() {
        const Reckoning result = sum();
        expect("");
        if (!rest_.empty()) {
            throw std::runtime_error("Left over: " + std::string(rest_));
        }
        return result;
    }

private:
    bool take(std::string_view token) {
        rest_ = trimmed(rest_);
        const bool found = rest_.starts_with(token);
        rest_.remove_prefix(found ? token.size() : 0);
        return found;
    }

    void expect(std::string_view token) {
        if (!take(token)) {
            throw std::runtime_error("Expected " + std::string(token) + " at: " + std::string(rest_));
        }
    }

    Reckoning sum() {
        Reckoning total;
        for (bool negative = take("−");; negative = !take("+") && take("−")) {
            const Reckoning term = product();
            total = {total.value + (negative ? -term.value : term.value),
                     std::max(total.largest, term.largest)};
            if (!trimmed(rest_).starts_with("+") && !trimmed(rest_).starts_with("−")) {
                return total;
            }
        }
    }

    Reckoning product() {
        Reckoning result = power();
        while (true) {
            if (take("·")) {
                const Reckoning factor = power();
                result = {result.value * factor.value, result.largest * factor.largest};
            } else if (take("/")) {
                const double divisor = power().value;
                result = {result.value / divisor, result.largest / std::abs(divisor)};
            } else {
                return result;
            }
        }
    }

    Reckoning power() {
        const Reckoning base = atom();
        return take(superscript("", "2")) ? Reckoning{square(base.value), square(base.largest)} : base;
    }

    Reckoning atom() {
        if (take("(")) {
            const Reckoning inside = sum();
            expect(")");
            return inside;
        }
        const double value = function_or_number();
        return {value, std::abs(value)};
    }

    double function_or_number() {
        if (take("cos")) {
            return without_noise(std::cos(atom().value * degree), 1e-5);
        }
        if (take("sin")) {
            return without_noise(std::sin(atom().value * degree), 1e-5);
        }
        if (take("arccos")) {
            return std::acos(atom().value) / degree;
        }
        if (take("arcsin")) {
            return std::asin(atom().value) / degree;
        }
        if (take("√")) {
            return std::sqrt(atom().value);
        }
        if (take("atan2(")) {
            const double y = sum().value;
            expect(",");
            const double x = sum().value;
            expect(")");
            return std::atan2(y, x) / degree;
        }
        double value = 0;
        const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
        if (error != std::errc()) {
            throw std::runtime_error("No number at: " + std::string(rest_));
        }
        rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
        take("°");
        return value;
    }

    std::string_view rest_;
};

}  // namespace

Reckoning reckon(std::string_view formula) {
    return Calculator(formula).whole();
}

}  // namespace centrode
