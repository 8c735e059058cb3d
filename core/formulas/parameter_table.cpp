#include "core/formulas/parameter_table.h"

#include <fmt/format.h>

#include "core/formulas/term.h"
#include "core/io/quantity_reader.h"

namespace centrode {
namespace {

using Values = std::map<std::string, Measured>;

const std::string* parameter_in(const NamePath& path) {
    return path.size() == 1 || (path.size() == 2 && path[0] == "parameters") ? &path.back() : nullptr;
}

/// Compiles formulas of constants. A parameter among `pending` is worked out when it is first named.
class ConstantCompiler final : public Compiler {
public:
    explicit ConstantCompiler(const Values& known, std::span<const NamedValue> pending = {})
        : known_(known), pending_(pending) {}

    Result<Measured> evaluate(std::string_view formula, const std::string& subject) {
        Measured result;
        const Result<void> done = caught(subject, formula, [&] {
            const Term term = compile(parse_formula(formula));
            result = {term.constant_value(), term.dimension()};
        });
        return done.map([&] { return result; });
    }

    /// Gives the fault that lies deepest, which is the one to mend.
    Result<Values> define_all() {
        for (const NamedValue& parameter : pending_) {
            if (!caught("", "", [&] { named({.path = {parameter.name}}); })) {
                return fail(fault_.value());
            }
        }
        return std::move(defined_);
    }

private:
    std::optional<Term> named(const Syntax& name) override {
        const std::string* wanted = parameter_in(name.path);
        if (wanted == nullptr || !is_parameter(*wanted)) {
            refuse_motion(name, name.path.size() > 1 && wanted == nullptr);
            return std::nullopt;
        }
        const Measured value = known_.contains(*wanted) ? known_.at(*wanted) : define(*wanted, name);
        return Term::constant(value.value, powers_of(value.dimension));
    }

    Measured define(const std::string& name, const Syntax& use) {
        if (const auto done = defined_.find(name); done != defined_.end()) {
            return done->second;
        }
        const Defining defining(*this, name, use);
        const NamedValue& parameter = *std::ranges::find(pending_, name, &NamedValue::name);
        const std::string subject = fmt::format("parameter '{}'", name);
        Result<Measured> value =
            parameter.is_formula() ? evaluate(parameter.text, subject) : read_measured(parameter.text);
        if (value) {
            return defined_[name] = *value;
        }
        if (!fault_) {
            fault_ = value.error();
            fault_->message.insert(0, parameter.is_formula() ? "" : subject + ": ");
        }
        throw FormulaError("a parameter has no value", use.place);
    }

    std::optional<Term> called(const Syntax& call) override {
        refuse_motion(call, among(motion_functions(), call.path[0]));
        return std::nullopt;
    }

    static void refuse_motion(const Syntax& node, bool is_of_motion) {
        if (is_of_motion) {
            throw FormulaError(
                fmt::format("'{}' is not a parameter; only a measure can use results", joined(node.path)),
                node.place);
        }
    }

    bool is_parameter(const std::string& name) const override {
        return known_.contains(name) || std::ranges::count(pending_, name, &NamedValue::name) > 0;
    }

    std::vector<std::string> known_names() const override {
        std::vector<std::string> names;
        std::ranges::transform(known_, std::back_inserter(names), &Values::value_type::first);
        std::ranges::transform(pending_, std::back_inserter(names), &NamedValue::name);
        return names;
    }

    const Values& known_;
    std::span<const NamedValue> pending_;
    Values defined_;
    std::optional<Problem> fault_;
};

/// Nothing unless the text is just one number, with or without a unit.
std::optional<Syntax> lone_number(std::string_view text) {
    Syntax node;
    if (!caught("", text, [&] { node = parse_formula(text); })) {
        return std::nullopt;
    }
    if (node.kind == Syntax::Kind::Negation) {
        node = Syntax(node.operands[0]);
        node.number = -node.number;
    }
    return node.kind == Syntax::Kind::Number && std::isfinite(node.number) ? std::optional(node)
                                                                           : std::nullopt;
}

}  // namespace

Result<ParameterTable> ParameterTable::of(const std::vector<NamedValue>& parameters) {
    if (parameters.size() > max_definitions) {
        return fail("There are more than 500 parameters, which is the limit.");
    }
    ParameterTable table;
    return ConstantCompiler(table.values_, parameters).define_all().map([&](Values values) {
        table.values_ = std::move(values);
        return std::move(table);
    });
}

const Measured* ParameterTable::find(const NamePath& path) const {
    const std::string* name = parameter_in(path);
    return name != nullptr && values_.contains(*name) ? &values_.at(*name) : nullptr;
}

Result<Measured> ParameterTable::evaluate(std::string_view formula, const std::string& subject) const {
    return ConstantCompiler(values_).evaluate(formula, subject);
}

Result<double> ParameterTable::evaluate(std::string_view formula, Dimension dimension, const Units& units,
                                        const std::string& subject) const {
    return evaluate(formula, subject).and_then([&](Measured result) -> Result<double> {
        if (result.dimension == Dimension::None) {
            return units.to_si(result.value, dimension);
        }
        const Result<void> fits = caught(subject, formula, [&] {
            if (!are_alike(powers_of(result.dimension), powers_of(dimension))) {
                throw FormulaError(fmt::format("the result is {}, but {} is needed",
                                               dimension_name(result.dimension), dimension_name(dimension)),
                                   {0, formula.size()});
            }
        });
        return fits.map([&] { return result.value; });
    });
}

Result<Measured> read_measured(std::string_view text) {
    if (const std::optional<Syntax> number = lone_number(text)) {
        return Measured{number->number, dimension_with(number->powers)};
    }
    // What a number box takes, such as "1,5 mm" and "1/2 in".
    for (int named = 0; named <= static_cast<int>(Dimension::Stress); ++named) {
        if (const Result<double> value = read_quantity(text, static_cast<Dimension>(named), {})) {
            return Measured{*value, static_cast<Dimension>(named)};
        }
    }
    return ParameterTable().evaluate(text).map_error([&](Problem problem) {
        const bool has_letters = text.find_first_of("abcdefghijklmnopqrstuvwxyz") == 0;
        problem.message += has_letters ? " A formula begins with =." : "";
        return problem;
    });
}

std::string measured_text(Measured measured, const Units& units, int digits) {
    const std::string symbol =
        measured.dimension == Dimension::Angle ? "deg" : units.symbol(measured.dimension);
    return fmt::format("{:.{}g}{}{}", units.from_si(measured.value, measured.dimension) + 0.0, digits,
                       symbol.empty() ? "" : " ", symbol);
}

ShownUnit unit_in(std::string_view text, Dimension dimension, const Units& units) {
    const Index start = text.find_first_not_of("+-0123456789.e ");
    const std::string symbol(trimmed(text.substr(std::min(start, text.size()))));
    const std::optional<Syntax> one = lone_number("1 " + symbol);
    if (one && dimension_with(one->powers) == dimension) {
        return {symbol, one->number};
    }
    return {dimension == Dimension::Angle ? "deg" : units.symbol(dimension), units.of(dimension).size};
}

}  // namespace centrode
