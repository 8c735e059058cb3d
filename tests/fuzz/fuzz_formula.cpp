#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "core/analysis/study.h"
#include "core/editing/templates.h"
#include "core/formulas/parameter_table.h"

/// A constant must be finite, a fault's place must lie in the text, and a measure must give a value or none.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace centrode;
    const std::string formula(reinterpret_cast<const char*>(data), size);
    Mechanism linkage = linkage_templates()[0].build({0.1, 0, 0.03, 0.09, 0.07, 1, 0, 0}, {false}).value();
    linkage.parameters = {{"a", "45 mm"}, {"b", "3"}};
    const Result<Measured> constant = ParameterTable::of(linkage.parameters)->evaluate(formula);
    if (constant ? !std::isfinite(constant->value) : constant.error().in_text[1] > size) {
        std::abort();
    }
    linkage.measures = {{"m", with_names(formula, [](NameRole, NamePath& path) {
                             path[0] = path[0] == "c" ? "a" : path[0];
                         })}};
    const Study study(Motion::of(linkage).value());
    if (const std::optional<Channel> measure = study.catalogue().look_up("measures.m")) {
        if (std::isinf(measure->read(study.sample(2, true)))) {
            std::abort();
        }
    }
    return 0;
}
