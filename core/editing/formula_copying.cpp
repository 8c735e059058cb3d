#include "core/editing/formula_copying.h"

#include <fmt/format.h>

#include "core/editing/formula_edits.h"
#include "core/editing/formula_keeping.h"
#include "core/model/text.h"

namespace centrode {
namespace {

bool belongs_to_a_part(const SettingPath& path) {
    return among({"points", "links", "joints", "drivers", "loads", "stops", "pins"}, path[0]);
}

/// Whether a measure names parts of the copy, and besides them only parameters.
bool is_about(const Mechanism& copy, const NamedFormula& measure) {
    bool any = false;
    bool all = true;
    with_names(measure.formula, [&](NameRole role, const NamePath& path) {
        const auto names_one = [&](NameRole own, const char* list, Part::Kind kind) {
            const bool in_path = role == NameRole::Value && path.size() > 1 && path[0] == list;
            const Part part{kind, in_path ? path[1] : joined(path)};
            return (in_path || (role == own && role != NameRole::Value)) && part.find_in(copy);
        };
        const bool is_part = names_one(NameRole::Point, "points", Part::Kind::Point) ||
                             names_one(NameRole::Link, "links", Part::Kind::Link) ||
                             names_one(NameRole::Value, "joints", Part::Kind::Joint) ||
                             names_one(NameRole::Value, "loads", Part::Kind::Load);
        any = any || is_part;
        all = all &&
              (is_part || (role == NameRole::Value && (copy.find_parameter(path.back()) || path[0] == "pi")));
    });
    return any && all;
}

/// A point's formula moves with the point.
void shift_points(Mechanism& pasted, Vec2 offset) {
    const ParameterTable table = ParameterTable::of(pasted.parameters).value_or(ParameterTable());
    for (auto& [path, formula] : pasted.formulas) {
        const double shift = path.back() == "x" ? offset.x : offset.y;
        if (path[0] == "points" && shift != 0) {
            const Dimension result = table.evaluate(formula).value_or(Measured{}).dimension;
            const double plain_shift = pasted.units.from_si(std::abs(shift), Dimension::Length);
            const Measured amount{result == Dimension::None ? plain_shift : std::abs(shift), result};
            formula += (shift > 0 ? " + " : " - ") + measured_text(amount, pasted.units);
        }
    }
}

}  // namespace

void copy_formulas(const Mechanism& original, Mechanism& copy) {
    follow_drivers(original, copy);
    std::erase_if(copy.formulas, [](const auto& entry) { return !belongs_to_a_part(entry.first); });
    prune_formulas(copy);
    std::erase_if(copy.measures, [&](const NamedFormula& measure) { return !is_about(copy, measure); });
    // Each round frees the parameters that only the last one's used.
    for (Index count = 0; count != copy.parameters.size();) {
        count = copy.parameters.size();
        for (const NamedValue& parameter : std::vector(copy.parameters)) {
            static_cast<void>(remove_definition(copy, parameter.name));
        }
    }
}

void paste_formulas(Mechanism& mechanism, Mechanism pasted, Vec2 offset) {
    std::erase_if(pasted.formulas, [](const auto& entry) { return !belongs_to_a_part(entry.first); });
    change_units(pasted, mechanism.units);
    shift_points(pasted, offset);
    const ParameterTable here = ParameterTable::of(mechanism.parameters).value_or(ParameterTable());
    const ParameterTable there = ParameterTable::of(pasted.parameters).value_or(ParameterTable());
    const auto make_room = [&](const std::string& name) {
        Mechanism both{.parameters = mechanism.parameters, .measures = mechanism.measures};
        if (free_formula_name(both, name) != name) {
            std::ranges::copy(pasted.parameters, std::back_inserter(both.parameters));
            std::ranges::copy(pasted.measures, std::back_inserter(both.measures));
            const std::string stem = spelled({name}) == name ? name : "value";
            static_cast<void>(rename_definition(pasted, name, free_formula_name(both, stem)));
        }
    };
    for (const NamedValue& parameter : std::vector(pasted.parameters)) {
        const Measured* own = here.find({parameter.name});
        const Measured* other = there.find({parameter.name});
        if (own == nullptr || other == nullptr || own->value != other->value ||
            own->dimension != other->dimension) {
            make_room(parameter.name);
        }
    }
    for (const NamedFormula& measure : std::vector(pasted.measures)) {
        make_room(measure.name);
    }
    std::ranges::copy_if(pasted.parameters, std::back_inserter(mechanism.parameters),
                         [&](const NamedValue& parameter) { return here.find({parameter.name}) == nullptr; });
    std::ranges::copy(pasted.measures, std::back_inserter(mechanism.measures));
    for (const auto& [pasted_path, formula] : pasted.formulas) {
        SettingPath path = pasted_path;
        if (path[0] == "drivers") {
            path[1] = std::to_string(std::stoul(path[1]) + mechanism.drivers.size());
        }
        mechanism.formulas[path] = formula;
    }
}

}  // namespace centrode
