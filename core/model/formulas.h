#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/geometry/shapes.h"

// What a document says in formulas. docs/formulas.md describes their language.

namespace centrode {

inline constexpr Index max_definitions = 500;  ///< Of parameters, and of measures.

/// One of the document's parameters.
struct NamedValue {
    std::string name;
    std::string text;                ///< As it was typed: "45 mm", "3" or "=ratio * crank".
    std::optional<Interval> slider;  ///< The ends of its slider, where the user chose them.

    bool is_formula() const { return text.starts_with('='); }
    bool operator==(const NamedValue&) const = default;
};

/// One of the document's measures: the quantity "measures.NAME".
struct NamedFormula {
    std::string name;
    std::string formula;

    bool operator==(const NamedFormula&) const = default;
};

/// Names one number of a document, such as {"loads", "spring", "stiffness"}: see core/formulas/settings.h.
using SettingPath = std::vector<std::string>;

/// The formula that sets each of these numbers, without its "=". The number itself holds the last result.
using SettingFormulas = std::map<SettingPath, std::string>;

}  // namespace centrode
