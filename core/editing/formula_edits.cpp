#include "core/editing/formula_edits.h"

#include <fmt/format.h>

#include "core/editing/derived_settings.h"
#include "core/editing/renaming.h"
#include "core/formulas/settings.h"
#include "core/formulas/term.h"
#include "core/model/usual_design.h"

namespace centrode {
namespace {

bool names_definition(const NamePath& path, const std::string& list, const std::string& name) {
    return path == NamePath{name} || path == NamePath{list, name};
}

std::string list_of(const Mechanism& mechanism, const std::string& name) {
    return mechanism.find_parameter(name) ? "parameters" : "measures";
}

/// What the formulas that use a parameter or measure belong to.
std::vector<std::string> users_of(const Mechanism& mechanism, const std::string& name) {
    std::vector<std::string> users;
    const auto look_at = [&](const std::string& user, const std::string& formula) {
        with_names(formula, [&](NameRole role, const NamePath& path) {
            if (role == NameRole::Value && user != name && !among(users, user) &&
                names_definition(path, list_of(mechanism, name), name)) {
                users.push_back(user);
            }
        });
    };
    for (const NamedValue& parameter : mechanism.parameters) {
        look_at(parameter.name, parameter.is_formula() ? parameter.text : "");
    }
    for (const NamedFormula& measure : mechanism.measures) {
        look_at(measure.name, measure.formula);
    }
    for (const auto& [path, formula] : mechanism.formulas) {
        look_at(setting_label(path), formula);
    }
    return users;
}

Result<void> unknown_parameter(const Mechanism& mechanism, const std::string& name) {
    std::vector<std::string> names;
    std::ranges::transform(mechanism.parameters, std::back_inserter(names), &NamedValue::name);
    return fail(fmt::format("There is no parameter '{}'.{}", name,
                            names.empty() ? " The document has none." : suggestion(name, names)));
}

}  // namespace

Result<void> retype_parameter(Mechanism& mechanism, const std::string& name, const std::string& typed,
                              const std::string& unit) {
    const std::optional<Index> index = mechanism.find_parameter(name);
    if (!index) {
        return unknown_parameter(mechanism, name);
    }
    const ParameterTable before = ParameterTable::of(mechanism.parameters).value_or(ParameterTable());
    const Dimension dimension =
        before.find({name}) != nullptr ? before.find({name})->dimension : Dimension::None;
    NamedValue& parameter = mechanism.parameters[*index];
    parameter.text = trimmed(typed);
    const Result<Measured> plain_value = parameter.is_formula() ? fail("") : read_measured(parameter.text);
    if (plain_value && plain_value->dimension == Dimension::None && dimension != Dimension::None) {
        parameter.text = fmt::format("{:.15g} {}", plain_value->value,
                                     unit_in("1 " + unit, dimension, mechanism.units).symbol);
    }
    return {};
}

void revalue_parameter(Mechanism& mechanism, const std::string& name, Measured value) {
    NamedValue& parameter = mechanism.parameters[mechanism.find_parameter(name).value()];
    const ShownUnit unit = unit_in(parameter.text, value.dimension, mechanism.units);
    parameter.text = trimmed(fmt::format("{:.14g} {}", value.value / unit.size + 0.0, unit.symbol));
}

Result<void> check_new_name(const Mechanism& mechanism, const std::string& name) {
    if (name.empty() || spelled({name}) != name) {
        return fail("A name must be one word of letters, digits and _, and begin with a letter.");
    }
    if (mechanism.find_parameter(name) || mechanism.find_measure(name)) {
        return fail(fmt::format("The name '{}' is taken. Choose another.", name));
    }
    if (among({"pi", "π", "position", "time"}, name)) {
        return fail(fmt::format("Formulas know '{}' already. Choose another name.", name));
    }
    return {};
}

std::string free_formula_name(const Mechanism& mechanism, const std::string& wanted) {
    std::string name = wanted;
    for (int number = 2; mechanism.find_parameter(name) || mechanism.find_measure(name); ++number) {
        name = wanted + std::to_string(number);
    }
    return name;
}

void change_formula_names(Mechanism& mechanism, const std::function<void(NameRole, NamePath&)>& change) {
    for (NamedValue& parameter : mechanism.parameters) {
        parameter.text = parameter.is_formula() ? with_names(parameter.text, change) : parameter.text;
    }
    for (NamedFormula& measure : mechanism.measures) {
        measure.formula = with_names(measure.formula, change);
    }
    for (auto& entry : mechanism.formulas) {
        entry.second = with_names(entry.second, change);
    }
}

Result<void> rename_definition(Mechanism& mechanism, const std::string& name, const std::string& new_name) {
    if (name == new_name) {
        return {};
    }
    return check_new_name(mechanism, new_name).map([&] {
        const std::string list = list_of(mechanism, name);
        change_formula_names(mechanism, [&](NameRole role, NamePath& path) {
            if (role == NameRole::Value && names_definition(path, list, name)) {
                path.back() = new_name;
            }
        });
        replace_id(mechanism, list + "." + name, list + "." + new_name);
        if (const auto parameter = mechanism.find_parameter(name)) {
            mechanism.parameters[*parameter].name = new_name;
            change_references(mechanism, [&](Mechanism& reference) {
                return reference.find_parameter(name) && rename_definition(reference, name, new_name);
            });
        } else {
            mechanism.measures[mechanism.find_measure(name).value()].name = new_name;
        }
    });
}

Result<void> remove_definition(Mechanism& mechanism, const std::string& name) {
    if (const std::vector<std::string> users = users_of(mechanism, name); !users.empty()) {
        return fail(fmt::format("'{}' is used by {}. Change that first.", name, quoted_list(users)));
    }
    const std::string id = list_of(mechanism, name) + "." + name;
    mechanism.design.improvement.freedoms.erase(id);
    std::erase_if(mechanism.design.study.variations,
                  [&](const Variation& variation) { return variation.id == id; });
    if (std::erase_if(mechanism.parameters, [&](const NamedValue& one) { return one.name == name; }) == 0) {
        std::erase_if(mechanism.measures, [&](const NamedFormula& one) { return one.name == name; });
    }
    return {};
}

void change_units(Mechanism& mechanism, const Units& units) {
    const ParameterTable table = ParameterTable::of(mechanism.parameters).value_or(ParameterTable());
    const auto keep_value = [&](std::string& formula, Dimension dimension) {
        const Result<Measured> result = table.evaluate(formula);
        if (result && result->dimension == Dimension::None &&
            units.symbol(dimension) != mechanism.units.symbol(dimension)) {
            const bool is_word = spelled({formula}) == formula;
            formula = (is_word ? formula : "(" + formula + ")") + " * 1 " + mechanism.units.symbol(dimension);
        }
    };
    for_each_setting(mechanism, [&](const StoredSetting& setting) {
        if (const auto found = mechanism.formulas.find(setting.path); found != mechanism.formulas.end()) {
            keep_value(found->second, setting.dimension);
        }
    });
    for (auto& [path, formula] : mechanism.formulas) {
        if (const std::optional<DerivedSetting> derived = derived_setting(mechanism, path)) {
            keep_value(formula, derived->dimension);
        }
    }
    set_units(mechanism, units);
}

Result<void> keep_reference(Mechanism& mechanism, const std::string& name) {
    std::vector<ReferenceDesign>& references = mechanism.view.references;
    std::erase_if(references, [&](const ReferenceDesign& one) { return one.name == name; });
    if (references.size() == max_references) {
        return fail("There are 8 references, which is the limit. Remove one first.");
    }
    Mechanism kept = mechanism;
    kept.view = {};
    kept.design = usual_design(kept.units);
    kept.measures.clear();
    std::erase_if(kept.formulas, [](const auto& entry) {
        return entry.first[0] == "design" || entry.first[0] == "picture";
    });
    for (NamedValue& parameter : kept.parameters) {
        parameter.slider.reset();
    }
    references.push_back({name, std::make_shared<const Mechanism>(std::move(kept))});
    return {};
}

Mechanism comparable(const Mechanism& document, const ReferenceDesign& reference) {
    Mechanism mechanism = *reference.mechanism;
    mechanism.measures = document.measures;
    std::ranges::copy_if(
        document.parameters, std::back_inserter(mechanism.parameters),
        [&](const NamedValue& parameter) { return !reference.mechanism->find_parameter(parameter.name); });
    return mechanism;
}

}  // namespace centrode
