// For programs that write equations of their own. Centrode itself uses working/expression.h.
#pragma once

#include <fmt/format.h>

#include <algorithm>

#include "core/analysis/working.h"
#include "core/model/text.h"

namespace centrode::worked {

using Lines = std::vector<WorkingLine>;
using Kind = WorkingLine::Kind;

struct Factor {
    std::string symbol;
    std::string number;
    double value = 1;
};

inline Factor factor(std::string symbol, double value) {
    const std::string number = format_number(value);
    return {std::move(symbol), value < 0 ? "(" + number + ")" : number, value};
}

inline Factor squared(const Factor& base) {
    return {base.symbol + superscript("", "2"), base.number + superscript("", "2"), square(base.value)};
}

/// An equation of the form "sum of products = 0", kept both in symbols and in numbers.
class Sum {
public:
    explicit Sum(const std::string& tag) : symbols_{Kind::Equation, tag}, numbers_{Kind::Numbers} {}

    void add(double sign, const std::vector<Factor>& factors) {
        std::vector<std::string> symbols;
        std::vector<std::string> numbers;
        double value = sign;
        for (const Factor& each : factors) {
            symbols.push_back(each.symbol);
            numbers.push_back(each.number);
            value *= each.value;
        }
        const bool first = symbols_.pieces.empty();
        const std::array<std::string, 2> signs{first ? "" : "+ ", first ? "−" : "− "};
        symbols_.pieces.push_back(fmt::format("{}{}", signs[sign < 0 ? 1 : 0], fmt::join(symbols, " ")));
        numbers_.pieces.push_back(fmt::format("{}{}", signs[sign < 0 ? 1 : 0], fmt::join(numbers, "·")));
        total_ += value;
        largest_ = std::max(largest_, std::abs(value));
    }

    /// `floor` is the size below which the whole equation is only rounding.
    void finish(Lines& lines, double floor) {
        if (symbols_.pieces.empty()) {
            return;
        }
        numbers_.sum = total_ == 0 ? 0 : total_ / std::max(largest_, floor);
        symbols_.pieces.emplace_back("= 0");
        numbers_.pieces.push_back("= " +
                                  format_number(std::abs(numbers_.sum) < sketch_tolerance ? 0 : total_));
        lines.push_back(symbols_);
        if (std::isfinite(total_)) {
            lines.push_back(numbers_);
        }
    }

private:
    WorkingLine symbols_;
    WorkingLine numbers_;
    double total_ = 0;
    double largest_ = 0;
};

}  // namespace centrode::worked
