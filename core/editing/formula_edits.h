// Edits of parameters, measures and references, and what formulas need when names or units change.
#pragma once

#include "core/editing/part.h"
#include "core/formulas/parameter_table.h"

namespace centrode {

/// Changes a parameter's text, but applies no formula yet. A plain number for a parameter that has a unit is
/// taken in `unit`, or else in the document's.
Result<void> retype_parameter(Mechanism& mechanism, const std::string& name, const std::string& typed,
                              const std::string& unit = "");

/// The same for a value in SI. The parameter keeps the unit that it is written in.
void revalue_parameter(Mechanism& mechanism, const std::string& name, Measured value);

/// A name that is a plain word, and that no parameter, measure or function has.
Result<void> check_new_name(const Mechanism& mechanism, const std::string& name);
std::string free_formula_name(const Mechanism& mechanism, const std::string& wanted);

/// For a parameter or a measure. Formulas, plots and briefs follow.
Result<void> rename_definition(Mechanism& mechanism, const std::string& name, const std::string& new_name);
/// Refused while a formula uses it.
Result<void> remove_definition(Mechanism& mechanism, const std::string& name);

/// Shows every name in every formula to `change`.
void change_formula_names(Mechanism& mechanism, const std::function<void(NameRole, NamePath&)>& change);

/// As set_units(). A formula whose result is a plain number gets the old unit, so that its value stays.
void change_units(Mechanism& mechanism, const Units& units);

/// The present design, as a reference of this name. One that has the name already is replaced.
Result<void> keep_reference(Mechanism& mechanism, const std::string& name);

/// A reference's mechanism with the document's measures, so that it answers the same questions.
Mechanism comparable(const Mechanism& document, const ReferenceDesign& reference);

}  // namespace centrode
