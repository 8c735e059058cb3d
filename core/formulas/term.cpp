#include "core/formulas/term.h"

#include <fmt/format.h>

#include <numbers>

namespace centrode {
namespace {

constexpr double most_work = 20000;
constexpr Index longest_chain = 50;
constexpr Powers plain{};
constexpr Powers angular{0, 0, 0, 1};

using Terms = std::vector<Term>;

template <class Rule>
Term of_one(Terms terms, const Powers& powers, Rule rule) {
    auto at = [u = std::move(terms[0].at), rule](const Evaluation* state) { return rule(u(state)); };
    return made_of(terms, powers, std::move(at));
}

template <class Rule>
Term of_two(Terms terms, const Powers& powers, Rule rule) {
    auto at = [a = std::move(terms[0].at), b = std::move(terms[1].at), rule](const Evaluation* state) {
        return rule(a(state), b(state));
    };
    return made_of(terms, powers, std::move(at));
}

/// A plain 0 is like anything.
Powers shared_powers(const Terms& terms, const Syntax& node) {
    const auto is_zero = [](const Term& term) {
        return term.is_constant && term.powers == plain && term.constant_value() == 0;
    };
    const Term& a = terms[is_zero(terms[0]) ? 1 : 0];
    const Term& b = terms[is_zero(terms[1]) ? 0 : 1];
    if (!is_zero(a) && !are_alike(a.powers, b.powers)) {
        const bool lacks_unit = a.powers == plain || b.powers == plain;
        throw FormulaError(
            fmt::format("{} and {} are unlike{}", dimension_name(a.dimension()),
                        dimension_name(b.dimension()), lacks_unit ? "; give the number a unit" : ""),
            node.place);
    }
    return a.powers[3] > b.powers[3] ? a.powers : b.powers;
}

Term power_of(Terms terms, const Syntax& node) {
    if (terms[1].powers != plain) {
        throw FormulaError("a power must be a plain number", node.place);
    }
    if (!terms[1].is_constant) {
        if (terms[0].powers != plain) {
            throw FormulaError("a value with a unit needs a power that does not change", node.place);
        }
        return of_two(std::move(terms), plain, [](Jet base, Jet power) {
            const double value = std::pow(base.value, power.value);
            const Jet logarithm =
                chained({std::log(base.value), 1 / base.value, -1 / square(base.value)}, base);
            return chained({value, value, value}, power * logarithm);
        });
    }
    const double n = terms[1].constant_value();
    Powers powers{};
    for (Index i = 0; i < powers.size(); ++i) {
        const double power = n * terms[0].powers[i];
        if (!(std::abs(power - std::round(power)) < sketch_tolerance) || std::abs(power) > highest_power) {
            throw FormulaError(
                fmt::format("no unit fits that power of {}", dimension_name(terms[0].dimension())),
                node.place);
        }
        powers[i] = static_cast<int>(std::lround(power));
    }
    return of_one(std::move(terms), powers, [n](Jet base) { return raised(base, n); });
}

/// A function of one value. `rule` gives f, f′ and f″.
struct UsualFunction {
    std::string_view name;
    std::optional<Powers> takes;  ///< Any, if absent.
    std::optional<Powers> gives;  ///< What it takes, if absent.
    Jet (*rule)(double);
};

Jet arcsine(double x) {
    const double root = std::sqrt(1 - x * x);
    return {std::asin(x), 1 / root, x / (root * root * root)};
}

Jet natural_logarithm(double x) {
    return {std::log(x), 1 / x, -1 / (x * x)};
}

Jet tangent(double x) {
    const double value = std::tan(x);
    return {value, 1 + square(value), 2 * value * (1 + square(value))};
}

constexpr auto functions_of_one = std::to_array<UsualFunction>({
    {"sin", angular, plain, [](double x) { return Jet{std::sin(x), std::cos(x), -std::sin(x)}; }},
    {"cos", angular, plain, [](double x) { return Jet{std::cos(x), -std::sin(x), -std::cos(x)}; }},
    {"tan", angular, plain, tangent},
    {"asin", plain, angular, arcsine},
    {"acos", plain, angular, [](double x) { return Jet{pi / 2} - arcsine(x); }},
    {"atan", plain, angular,
     [](double x) { return Jet{std::atan(x), 1 / (1 + x * x), -2 * x / square(1 + x * x)}; }},
    {"exp", plain, plain, [](double x) { return Jet{std::exp(x), std::exp(x), std::exp(x)}; }},
    {"ln", plain, plain, natural_logarithm},
    {"log", plain, plain, natural_logarithm},
    {"log10", plain, plain, [](double x) { return Jet{std::numbers::log10e} * natural_logarithm(x); }},
    {"abs", {}, {}, [](double x) { return Jet{std::abs(x), std::copysign(1.0, x)}; }},
    {"sign", {}, plain, [](double x) { return Jet{x == 0 ? 0 : x / std::abs(x)}; }},
    {"floor", plain, plain, [](double x) { return Jet{std::floor(x)}; }},
    {"ceil", plain, plain, [](double x) { return Jet{std::ceil(x)}; }},
    {"round", plain, plain, [](double x) { return Jet{std::round(x)}; }},
});

Term call_with_one(const UsualFunction& function, Terms terms, const Syntax& call) {
    check_count(call, 1);
    const Powers given = terms[0].powers;
    if (function.takes && given != function.takes) {
        throw FormulaError(
            fmt::format("{} takes {}, not {}{}", function.name,
                        dimension_name(dimension_with(*function.takes)), dimension_name(terms[0].dimension()),
                        given == plain ? "; write 30 deg or pi * 1 rad" : ""),
            call.operands[0].place);
    }
    return of_one(std::move(terms), function.gives.value_or(given),
                  [rule = function.rule](Jet u) { return chained(rule(u.value), u); });
}

/// Where one has no value, neither has the result.
Term extreme_of(Terms terms, double sign, const Syntax& call) {
    Term extreme = std::move(terms[0]);
    for (Term& next : std::span(terms).subspan(1)) {
        Terms pair;
        pair.push_back(std::move(extreme));
        pair.push_back(std::move(next));
        const Powers powers = shared_powers(pair, call);
        extreme = of_two(std::move(pair), powers, [sign](Jet a, Jet b) {
            return std::isnan(a.value) || sign * a.value >= sign * b.value ? a : b;
        });
    }
    return extreme;
}

Term usual_call(Terms terms, const Syntax& call) {
    const std::string& name = call.path[0];
    if (name == "sqrt") {
        check_count(call, 1);
        terms.push_back(Term::constant(0.5, plain));
        return power_of(std::move(terms), call);
    }
    if (name == "min" || name == "max") {
        check_count(call, std::max<Index>(terms.size(), 2));
        return extreme_of(std::move(terms), name == "min" ? -1 : 1, call);
    }
    if (name == "hypot" || name == "atan2") {
        check_count(call, 2);
        const Powers powers = shared_powers(terms, call);
        return name == "hypot"
                   ? of_two(std::move(terms), powers, length_of)
                   : of_two(std::move(terms), angular, [](Jet y, Jet x) { return direction_of(x, y); });
    }
    return call_with_one(*std::ranges::find(functions_of_one, name, &UsualFunction::name), std::move(terms),
                         call);
}

}  // namespace

Term Term::constant(double value, const Powers& powers) {
    return {.at = [value](const Evaluation*) { return Jet{value}; }, .powers = powers, .is_constant = true};
}

bool are_alike(const Powers& a, const Powers& b) {
    const auto without_angle = [](const Powers& powers) {
        return Powers{powers[0], powers[1], powers[2], 0};
    };
    return a == b || (without_angle(a) == without_angle(b) && without_angle(a) != plain);
}

Powers combined(const Powers& a, const Powers& b, int sign, const Syntax& where) {
    Powers powers{};
    for (Index i = 0; i < powers.size(); ++i) {
        powers[i] = a[i] + sign * b[i];
        if (std::abs(powers[i]) > highest_power) {
            throw FormulaError("a unit has too high a power", where.place);
        }
    }
    powers[3] = powers[0] > 0 ? std::min(powers[3], 0) : powers[3];
    return powers;
}

Term made_of(std::span<const Term> operands, const Powers& powers, std::function<Jet(const Evaluation*)> at) {
    if (std::ranges::all_of(operands, &Term::is_constant)) {
        return Term::constant(at(nullptr).value, powers);
    }
    Term term{.at = std::move(at), .powers = powers};
    for (const Term& operand : operands) {
        term.needs_forces = term.needs_forces || operand.needs_forces;
        term.exact_derivatives = std::min(term.exact_derivatives, operand.exact_derivatives);
        term.work += operand.work;
    }
    return term;
}

Term Compiler::compile(const Syntax& node) {
    Term term = term_of(node);
    if (term.work > most_work) {
        throw FormulaError("it asks for too much work at each position", node.place);
    }
    if (term.is_constant && !std::isfinite(term.constant_value())) {
        throw FormulaError("a result has no finite value", node.place);
    }
    return term;
}

Term Compiler::term_of(const Syntax& node) {
    using Kind = Syntax::Kind;
    if (node.kind == Kind::Number) {
        return number_of(node);
    }
    if (node.kind == Kind::Name || node.kind == Kind::Call) {
        return node.kind == Kind::Name ? name_of(node) : call_of(node);
    }
    Terms terms;
    for (const Syntax& operand : node.operands) {
        terms.push_back(compile(operand));
    }
    if (node.kind == Kind::Power) {
        return power_of(std::move(terms), node);
    }
    if (node.kind == Kind::Negation) {
        const Powers powers = terms[0].powers;
        return of_one(std::move(terms), powers, std::negate());
    }
    if (node.kind == Kind::Sum || node.kind == Kind::Difference) {
        const Powers powers = shared_powers(terms, node);
        return node.kind == Kind::Sum ? of_two(std::move(terms), powers, std::plus())
                                      : of_two(std::move(terms), powers, std::minus());
    }
    const Powers powers =
        combined(terms[0].powers, terms[1].powers, node.kind == Kind::Product ? 1 : -1, node);
    return node.kind == Kind::Product ? of_two(std::move(terms), powers, std::multiplies())
                                      : of_two(std::move(terms), powers, std::divides());
}

Term Compiler::number_of(const Syntax& node) const {
    for (Index i = 1; i < node.path.size(); ++i) {
        if (is_parameter(node.path[i])) {
            throw FormulaError(
                fmt::format("'{}' may be a unit or the parameter; for the parameter, put spaces "
                            "round the sign before it",
                            node.path[i]),
                node.place);
        }
    }
    return Term::constant(node.number, node.powers);
}

Term Compiler::name_of(const Syntax& node) {
    if (std::optional<Term> term = named(node)) {
        return std::move(*term);
    }
    const std::string name = joined(node.path);
    if (name == "pi" || name == "π") {
        return Term::constant(pi, plain);
    }
    const std::string hint = suggestion(name, known_names());
    if (hint.empty() && find_unit(name)) {
        throw FormulaError(fmt::format("the unit '{0}' needs a number before it, as in * 1 {0}", name),
                           node.place);
    }
    throw FormulaError(fmt::format("'{}' is not known{}{}", name, hint.empty() ? "" : ".", hint), node.place);
}

Term Compiler::call_of(const Syntax& node) {
    if (std::optional<Term> term = called(node)) {
        return std::move(*term);
    }
    const std::string name = joined(node.path);
    std::vector<std::string> known = usual_functions();
    if (among(known, name)) {
        Terms terms;
        for (const Syntax& operand : node.operands) {
            terms.push_back(compile(operand));
        }
        return usual_call(std::move(terms), node);
    }
    std::ranges::copy(motion_functions(), std::back_inserter(known));
    const std::string hint = suggestion(name, known);
    throw FormulaError(fmt::format("there is no function '{}'{}{}", name, hint.empty() ? "" : ".", hint),
                       node.place);
}

Compiler::Defining::Defining(Compiler& compiler, const std::string& name, const Syntax& use)
    : chain_(compiler.chain_) {
    if (const auto first = std::ranges::find(chain_, name); first != chain_.end()) {
        throw FormulaError(fmt::format("the definitions go in a circle: {} → {}",
                                       fmt::join(first, chain_.end(), " → "), name),
                           use.place);
    }
    if (chain_.size() == longest_chain) {
        throw FormulaError("definitions rest on each other more than 50 deep", use.place);
    }
    chain_.push_back(name);
}

void check_count(const Syntax& call, Index count) {
    if (call.operands.size() != count) {
        throw FormulaError(fmt::format("{} takes {} value{}, not {}", call.path[0], count,
                                       count == 1 ? "" : "s", call.operands.size()),
                           call.place);
    }
}

std::vector<std::string> usual_functions() {
    std::vector<std::string> names{"sqrt", "min", "max", "hypot", "atan2"};
    for (const UsualFunction& function : functions_of_one) {
        names.emplace_back(function.name);
    }
    return names;
}

std::vector<std::string> motion_functions() {
    return {"distance", "angle", "travel", "rate", "center"};
}

}  // namespace centrode
