// What Improve and a study can vary.
#pragma once

#include "core/synthesis/parameters.h"

namespace centrode {

/// The document's parameters, as "parameters.NAME"; those of parameters_of(); and the values of springs,
/// loads, joints and drivers. What a formula sets is left out.
std::vector<Parameter> variables_of(const Linkage& linkage);

/// By its id, or a parameter by its name. That may be one with a formula, which a value then replaces.
Result<Parameter> find_variable(const Linkage& linkage, const std::string& name);

/// The mechanism need not be valid.
Dimension variable_dimension(const Mechanism& mechanism, const std::string& id);

/// As with_values(), for any variables. Formulas follow.
Result<Mechanism> with_variables(const Linkage& linkage, std::span<const Parameter> variables);

}  // namespace centrode
