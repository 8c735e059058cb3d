// The keys of a document that hold parameters, measures and formulas.
#pragma once

#include "core/formulas/parameter_table.h"
#include "core/io/fields.h"
#include "core/io/json_members.h"

namespace centrode {

std::vector<NamedValue> read_parameters(Fields& document);
std::vector<NamedFormula> read_measures(Fields& document);

/// The formulas that do not stand in their numbers' own places.
SettingFormulas read_formula_list(Fields& document);

void read_sliders(Fields& view, const ParameterTable& table, std::vector<NamedValue>& parameters);

/// Finds which numbers the formulas in a document's text have set. `read` reads the document once more, with
/// this way to evaluate them. Each gives a value of its own, which is then looked for among the settings.
using Evaluate = decltype(ReadingContext::evaluate);
SettingFormulas locate_formulas(const std::function<Mechanism(const Evaluate&)>& read,
                                std::vector<std::string>& warnings);

JsonMembers write_parameters(const Mechanism& mechanism);
Texts write_measures(const Mechanism& mechanism);
Texts write_formula_list(const SettingFormulas& formulas);
JsonMembers write_sliders(const Mechanism& mechanism);

}  // namespace centrode
