#include "core/io/formula_io.h"

#include "core/formulas/settings.h"
#include "core/io/joint_reader.h"
#include "core/model/text.h"

namespace centrode {
namespace {

std::string without_equals(std::string_view formula) {
    formula = trimmed(formula);
    return std::string(trimmed(formula.substr(formula.starts_with('=') ? 1 : 0)));
}

}  // namespace

std::vector<NamedValue> read_parameters(Fields& document) {
    std::vector<NamedValue> parameters;
    if (const Json* object = document.find("parameters")) {
        const Fields fields = document.child(*object, "'parameters'");
        for (const Json& member : object->items) {
            if (member.kind != Json::Kind::Number && member.kind != Json::Kind::Text) {
                fields.reject(member.key,
                              "must be a number, or in quotes a number with its unit or a formula.");
            }
            parameters.push_back({std::string(trimmed(member.key)), fields.text(member, member.key)});
        }
    }
    return parameters;
}

std::vector<NamedFormula> read_measures(Fields& document) {
    std::vector<NamedFormula> measures;
    for (const Json& entry : document.list("measures")) {
        Fields fields = document.child(entry, fmt::format("measure {}", measures.size() + 1));
        std::string name = read_name(fields, "measure");
        measures.push_back({std::move(name), without_equals(fields.text("formula"))});
        fields.finish();
    }
    return measures;
}

SettingFormulas read_formula_list(Fields& document) {
    SettingFormulas formulas;
    for (const Json& entry : document.list("formulas")) {
        Fields fields = document.child(entry, "formulas");
        const SettingPath path = fields.names(fields.need("sets"), "sets");
        if (path.empty()) {
            fields.reject("sets", "must name a number.");
        }
        formulas[path] = without_equals(fields.text("formula"));
        fields.finish();
    }
    return formulas;
}

void read_sliders(Fields& view, const ParameterTable& table, std::vector<NamedValue>& parameters) {
    const Json* object = view.find("sliders");
    if (object == nullptr) {
        return;
    }
    const Fields fields = view.child(*object, "sliders");
    for (const Json& member : object->items) {
        if (const auto found = std::ranges::find(parameters, member.key, &NamedValue::name);
            found != parameters.end()) {
            const Dimension dimension = table.values().at(found->name).dimension;
            const Vec2 ends = fields.pair(member, member.key, dimension, dimension);
            found->slider = Interval{ends.x, ends.y};
        }
    }
}

SettingFormulas locate_formulas(const std::function<Mechanism(const Evaluate&)>& read,
                                std::vector<std::string>& warnings) {
    constexpr int beyond_any_value = 400;  // As a power of 2.
    std::map<double, std::string> marked;
    const Mechanism mechanism = read([&](const std::string& formula, Dimension /*dimension*/) {
        const double mark = std::ldexp(static_cast<double>(marked.size() + 1), beyond_any_value);
        marked[mark] = without_equals(formula);
        return mark;
    });
    SettingFormulas formulas;
    for_each_setting(mechanism, [&](const StoredSetting& setting) {
        if (auto found = marked.extract(setting.value)) {
            formulas[setting.path] = std::move(found.mapped());
        }
    });
    if (!marked.empty()) {
        warnings.push_back(fmt::format(
            "The formula '={}' stands in an outline, a cam or a brief, where only its value is kept.",
            marked.begin()->second));
    }
    return formulas;
}

JsonMembers write_parameters(const Mechanism& mechanism) {
    JsonMembers out;
    for (const NamedValue& parameter : mechanism.parameters) {
        // A plain number needs no quotes, if it is read back as the same text.
        const Result<Json> json = parse_json(parameter.text);
        const bool is_bare =
            json && json->kind == Json::Kind::Number && fmt::format("{}", json->number) == parameter.text;
        out.raw(parameter.name, is_bare ? parameter.text : json_string(parameter.text));
    }
    return out;
}

Texts write_measures(const Mechanism& mechanism) {
    Texts lines;
    for (const NamedFormula& measure : mechanism.measures) {
        lines.push_back(JsonMembers().text("name", measure.name).text("formula", measure.formula).line());
    }
    return lines;
}

Texts write_formula_list(const SettingFormulas& formulas) {
    Texts lines;
    for (const auto& [path, formula] : formulas) {
        Texts steps;
        std::ranges::transform(path, std::back_inserter(steps), json_string);
        lines.push_back(JsonMembers().raw("sets", inline_list(steps)).text("formula", "=" + formula).line());
    }
    return lines;
}

JsonMembers write_sliders(const Mechanism& mechanism) {
    JsonMembers out;
    const ParameterTable table = ParameterTable::of(mechanism.parameters).value_or(ParameterTable());
    for (const NamedValue& parameter : mechanism.parameters) {
        if (const Measured* value = table.find({parameter.name}); value != nullptr && parameter.slider) {
            const double unit = mechanism.units.of(value->dimension).size;
            out.raw(parameter.name, inline_list({number(parameter.slider->from / unit),
                                                 number(parameter.slider->to / unit)}));
        }
    }
    return out;
}

}  // namespace centrode
