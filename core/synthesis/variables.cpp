#include "core/synthesis/variables.h"

#include <fmt/format.h>

#include "core/editing/derived.h"
#include "core/editing/formula_edits.h"
#include "core/editing/formula_keeping.h"
#include "core/formulas/settings.h"
#include "core/model/text.h"
#include "core/model/validate.h"

namespace centrode {
namespace {

constexpr std::string_view named_start = "parameters.";

Parameter named_variable(const Mechanism& mechanism, const ParameterTable& table, Index index) {
    const std::string& name = mechanism.parameters[index].name;
    const Measured value = table.values().at(name);
    return {.id = std::string(named_start) + name,
            .label = name,
            .value = value.value,
            .kind = Parameter::Kind::Named,
            .member = index,
            .own_dimension = value.dimension};
}

/// Those that parameters_of() lacks, and that no sketch has to follow but by assembling.
bool may_vary(const StoredSetting& setting) {
    const SettingPath& path = setting.path;
    const bool is_listed =
        path.size() > 2 && (path[2] == "table" || path[2] == "law" || path[2] == "acceleration");
    return !is_listed && (path[0] == "loads" || path[0] == "drivers" || path[0] == "stops" ||
                          path[0] == "pins" || (path[0] == "joints" && setting.affects == Affects::Forces));
}

bool is_set_by_formula(const Mechanism& mechanism, const Parameter& parameter) {
    using Kind = Parameter::Kind;
    const Link& link = mechanism.links[parameter.link];
    const auto has = [&](const SettingPath& path) { return mechanism.formulas.contains(path); };
    if (parameter.kind == Kind::Length || parameter.kind == Kind::CrossLength) {
        const std::string& point = link.points[parameter.member];
        return has(length_setting(link.name, {link.points[parameter.kind == Kind::Length ? 0 : 1], point})) ||
               has({"links", link.name, "points", point,
                    parameter.kind == Kind::Length ? "distance" : "angle"});
    }
    if (parameter.kind == Kind::CenterX || parameter.kind == Kind::CenterY) {
        if (has({"links", link.name, "center", "distance"}) || has({"links", link.name, "center", "angle"})) {
            return true;
        }
    }
    return std::ranges::any_of(mechanism.formulas,
                               [&](const auto& entry) { return joined(entry.first) == parameter.id; });
}

}  // namespace

std::vector<Parameter> variables_of(const Linkage& linkage) {
    const Mechanism& mechanism = linkage.mechanism();
    std::vector<Parameter> all;
    const Result<ParameterTable> table = ParameterTable::of(mechanism.parameters);
    for (Index i = 0; table && i < mechanism.parameters.size(); ++i) {
        if (!mechanism.parameters[i].is_formula()) {
            all.push_back(named_variable(mechanism, *table, i));
        }
    }
    std::ranges::copy_if(parameters_of(linkage), std::back_inserter(all), [&](const Parameter& parameter) {
        return !is_set_by_formula(mechanism, parameter);
    });
    for_each_setting(mechanism, [&](const StoredSetting& setting) {
        if (may_vary(setting) && !mechanism.formulas.contains(setting.path)) {
            all.push_back({.id = joined(setting.path),
                           .label = setting_label(setting.path),
                           .value = setting.value,
                           .kind = Parameter::Kind::Setting,
                           .own_dimension = setting.dimension});
        }
    });
    return all;
}

Result<Parameter> find_variable(const Linkage& linkage, const std::string& name) {
    const Mechanism& mechanism = linkage.mechanism();
    if (const auto index =
            mechanism.find_parameter(name.substr(name.starts_with(named_start) ? named_start.size() : 0))) {
        return ParameterTable::of(mechanism.parameters).map([&](const ParameterTable& table) {
            return named_variable(mechanism, table, *index);
        });
    }
    std::vector<std::string> known;
    for (const Parameter& variable : variables_of(linkage)) {
        if (variable.id == name) {
            return variable;
        }
        known.push_back(variable.kind == Parameter::Kind::Named ? variable.label : variable.id);
    }
    return fail(
        fmt::format("There is no parameter or free dimension '{}'.{}", name, suggestion(name, known)));
}

Dimension variable_dimension(const Mechanism& mechanism, const std::string& id) {
    Dimension dimension = parameter_dimension(id);
    if (id.starts_with(named_start)) {
        const ParameterTable table = ParameterTable::of(mechanism.parameters).value_or(ParameterTable());
        const Measured* value = table.find({id.substr(named_start.size())});
        return value != nullptr ? value->dimension : dimension;
    }
    if (!id.starts_with("points.") && !id.starts_with("links.")) {
        for_each_setting(mechanism, [&](const StoredSetting& setting) {
            dimension = may_vary(setting) && joined(setting.path) == id ? setting.dimension : dimension;
        });
    }
    return dimension;
}

Result<Mechanism> with_variables(const Linkage& linkage, std::span<const Parameter> variables) {
    return with_values(linkage, variables).and_then([&](Mechanism mechanism) {
        std::map<std::string, double> settings;
        for (const Parameter& variable : variables) {
            if (variable.kind == Parameter::Kind::Named) {
                revalue_parameter(mechanism, variable.label, {variable.value, variable.dimension()});
            } else if (variable.kind == Parameter::Kind::Setting) {
                settings[variable.id] = variable.value;
            }
        }
        if (!settings.empty()) {
            for_each_setting(mechanism, [&](const StoredSetting& setting) {
                const auto found = may_vary(setting) ? settings.find(joined(setting.path)) : settings.end();
                setting.value = found != settings.end() ? found->second : setting.value;
            });
        }
        return validate(mechanism).and_then([&] { return apply_formulas(mechanism); }).map([&] {
            fit_strokes(mechanism);
            return std::move(mechanism);
        });
    });
}

}  // namespace centrode
