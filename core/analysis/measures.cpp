#include "core/analysis/measures.h"

#include <fmt/format.h>

#include "core/analysis/motion_terms.h"
#include "core/analysis/pair_quantities.h"
#include "core/formulas/parameter_table.h"

namespace centrode {
namespace {

class MeasureCompiler final : public Compiler {
public:
    MeasureCompiler(const StateSource& source, const Catalogue& catalogue, std::vector<NamedFormula> measures)
        : source_(source),
          catalogue_(catalogue),
          measures_(std::move(measures)),
          parameters_(ParameterTable::of(source.mechanism().parameters).value_or(ParameterTable())) {}

    Result<Quantity> quantity_of(const std::string& name) {
        return defined(name, {}).map([&](const std::shared_ptr<const Term>& term) {
            const auto read = [term](const Sample& sample) {
                const Evaluation state{sample};
                const double value = term->at(&state).value;
                return Vec2{std::isfinite(value) ? value : undefined};
            };
            return Quantity{.path = {"measures", name},
                            .label = name,
                            .symbol = name,
                            .dimension = term->dimension(),
                            .needs_forces = term->needs_forces,
                            .read = read};
        });
    }

private:
    using Definition = Result<std::shared_ptr<const Term>>;

    Definition defined(const std::string& name, const Syntax& use) {
        if (const auto done = definitions_.find(name); done != definitions_.end()) {
            return done->second;
        }
        const Defining defining(*this, name, use);
        const std::string& formula = std::ranges::find(measures_, name, &NamedFormula::name)->formula;
        std::shared_ptr<const Term> term;
        const Result<void> done = caught(fmt::format("measure '{}'", name), formula, [&] {
            term = std::make_shared<const Term>(compile(parse_formula(formula)));
        });
        return definitions_.emplace(name, done.map([&] { return term; })).first->second;
    }

    std::optional<Term> named(const Syntax& name) override {
        if (const Measured* value = parameters_.find(name.path)) {
            return Term::constant(value->value, powers_of(value->dimension));
        }
        const bool may_be_measure =
            name.path.size() == 1 || (name.path.size() == 2 && name.path[0] == "measures");
        if (may_be_measure && std::ranges::count(measures_, name.path.back(), &NamedFormula::name) > 0) {
            return other_measure(name);
        }
        const std::string id = joined(name.path);
        if (catalogue_.find_vector(id) != nullptr) {
            throw FormulaError(fmt::format("'{}' is a vector; add .x, .y, .magnitude or .angle", id),
                               name.place);
        }
        const std::optional<Channel> channel =
            name.path[0] == "measures" ? std::nullopt : catalogue_.look_up(id);
        return channel ? std::optional(channel_term(source_, catalogue_, *channel)) : std::nullopt;
    }

    Term other_measure(const Syntax& name) {
        const Definition other = defined(name.path.back(), name);
        if (!other) {
            // The first fault of a chain says what to mend.
            const std::string& message = other.error().message;
            const std::string cause = message.substr(message.rfind("measure '"));
            throw FormulaError(fmt::format("'{}' has no value. See {}", name.path.back(),
                                           cause.substr(0, cause.find_last_not_of('.') + 1)),
                               name.place);
        }
        return made_of({other->get(), 1}, (*other)->powers,
                       [shared = *other](const Evaluation* state) { return shared->at(state); });
    }

    std::optional<Term> called(const Syntax& call) override {
        const std::string name = joined(call.path);
        if (call.path[0] == "center") {
            return center(call);
        }
        if (name == "travel") {
            check_count(call, 1);
            return travel_term(source_, compile(call.operands[0]));
        }
        if (name == "rate") {
            check_count(call, 2);
            return rate(call);
        }
        if (name == "angle" && call.operands.size() == 4) {
            return angle_between(line(call, 0, direction_term), line(call, 2, direction_term));
        }
        if (name == "distance" || name == "angle") {
            check_count(call, 2);
            return line(call, 0, name == "angle" ? direction_term : distance_term);
        }
        return std::nullopt;
    }

    Term rate(const Syntax& call) {
        Term a = compile(call.operands[0]);
        Term b = compile(call.operands[1]);
        if (b.is_constant) {
            throw FormulaError("the second value of rate must change with the motion",
                               call.operands[1].place);
        }
        const Powers powers = combined(a.powers, b.powers, -1, call);
        return rate_term(source_, std::move(a), std::move(b), powers);
    }

    Term line(const Syntax& call, Index first, Term (*make)(Index, Index)) const {
        const std::vector<Point>& points = source_.mechanism().points;
        return make(part_named(call.operands[first], points, "point"),
                    part_named(call.operands[first + 1], points, "point"));
    }

    Term center(const Syntax& call) const {
        check_count(call, 2);
        const std::vector<Link>& links = source_.mechanism().links;
        const Index a = part_named(call.operands[0], links, "link");
        const Index b = part_named(call.operands[1], links, "link");
        const std::string id = center_id({std::min(a, b), std::max(a, b)}) + "." + call.path.back();
        const std::optional<Channel> channel = call.path.size() == 2 ? catalogue_.look_up(id) : std::nullopt;
        if (!channel) {
            throw FormulaError(
                a == b ? "an instant center needs two different links" : "a center needs .x or .y after it",
                call.place);
        }
        return channel_term(source_, catalogue_, *channel);
    }

    template <class Named>
    static Index part_named(const Syntax& operand, const std::vector<Named>& parts, const std::string& kind) {
        if (operand.kind != Syntax::Kind::Name) {
            throw FormulaError(
                fmt::format("the name of a {} is needed; put one that is no word in [ ]", kind),
                operand.place);
        }
        const std::string name = joined(operand.path);
        if (const auto found = std::ranges::find(parts, name, &Named::name); found != parts.end()) {
            return static_cast<Index>(found - parts.begin());
        }
        std::vector<std::string> names;
        std::ranges::transform(parts, std::back_inserter(names), &Named::name);
        const std::string hint = suggestion(name, names);
        throw FormulaError(fmt::format("there is no {} '{}'{}{}", kind, name, hint.empty() ? "" : ".", hint),
                           operand.place);
    }

    bool is_parameter(const std::string& name) const override { return parameters_.values().contains(name); }

    std::vector<std::string> known_names() const override {
        std::vector<std::string> names = formula_words(source_.mechanism(), catalogue_);
        for (const NamedFormula& measure : measures_) {
            names.insert(names.end(), {measure.name, "measures." + measure.name});
        }
        return names;
    }

    const StateSource& source_;
    const Catalogue& catalogue_;
    std::vector<NamedFormula> measures_;
    ParameterTable parameters_;
    std::map<std::string, Definition> definitions_;
};

}  // namespace

std::vector<Result<Quantity>> compile_measures(const StateSource& source, const Catalogue& catalogue) {
    std::vector<Result<Quantity>> quantities;
    if (const std::vector<NamedFormula>& measures = source.mechanism().measures; !measures.empty()) {
        MeasureCompiler compiler(source, catalogue, measures);
        for (const NamedFormula& measure : measures) {
            quantities.push_back(compiler.quantity_of(measure.name));
        }
    }
    return quantities;
}

std::vector<std::string> formula_words(const Mechanism& mechanism, const Catalogue& catalogue) {
    std::vector<std::string> words;
    for (const NamedValue& parameter : mechanism.parameters) {
        words.push_back(spelled({parameter.name}));
    }
    for (const NamedFormula& measure : mechanism.measures) {
        words.push_back(spelled({measure.name}));
    }
    for (const Quantity& quantity : catalogue.quantities()) {
        const std::string path = spelled(quantity.path);
        if (quantity.is_vector) {
            words.insert(words.end(), {path + ".x", path + ".y", path + ".magnitude", path + ".angle"});
        } else if (quantity.path[0] != "measures") {
            words.push_back(path);
        }
    }
    return words;
}

}  // namespace centrode
