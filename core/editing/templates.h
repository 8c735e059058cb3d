#pragma once

#include <functional>

#include "core/model/mechanism.h"
#include "core/model/problem.h"

namespace centrode {

struct TemplateValue {
    std::string label;
    Dimension dimension = Dimension::Length;
    double value = 0;
};

/// A family of linkages, given by the numbers that a textbook prints.
struct LinkageTemplate {
    std::string name;
    std::vector<TemplateValue> values;
    std::vector<std::string> assemblies;  ///< One label for each choice between two assemblies.

    /// Every length comes out locked. `crossed` has one entry for each choice of assembly.
    std::function<Result<Mechanism>(const std::vector<double>& values, const std::vector<bool>& crossed)>
        build;
};

std::vector<LinkageTemplate> linkage_templates();

}  // namespace centrode
