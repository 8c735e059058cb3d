#pragma once

#include "core/analysis/working.h"
#include "core/analysis/working/expression.h"

namespace centrode::worked {

/// A value that is known or is to be found, and the unit that it is printed with.
struct Value {
    Expression number;
    std::string unit;  ///< Empty for an angle, which has its own mark.
};

using Cells = std::vector<std::vector<std::string>>;

/// Collects the lines of a worked solution.
class Page {
public:
    void heading(const std::string& text);
    void subheading(const std::string& text);
    void note(const std::string& text);
    /// The first row holds the headings. Nothing is written if there is no other.
    void table(Cells rows);

    /// In symbols alone.
    void equation(const std::string& tag, const Expression& left, const Expression& right = {});
    /// With the numbers put in, to show that it comes to zero.
    void check(const std::string& tag, const Expression& sum);
    /// matrix · unknowns = right side
    void matrix_equation(Cells matrix, Cells unknowns, Cells right_side);
    /// "x = 1 mm, y = 2 mm"
    void state(const std::vector<Value>& values, bool are_answers = false);

    /// "symbol = formula = numbers = result". These give the symbol with that value, for later lines.
    Expression calculate(const std::string& symbol, const Expression& formula, const std::string& unit = "");
    Expression calculate_angle(const std::string& symbol, const Expression& formula);
    Expression calculate_ratio(const std::string& symbol, const Expression& formula);
    /// The same for a value that the solver has too. Its figure is printed, so that it is the same
    /// everywhere.
    void derive(const Value& result, const Expression& formula, bool is_answer = true);

    std::vector<WorkingLine> take() { return std::move(lines_); }

private:
    std::vector<WorkingLine> lines_;
};

/// "a, b and c", of their symbols.
std::string listed_symbols(const std::vector<Value>& values);

}  // namespace centrode::worked
