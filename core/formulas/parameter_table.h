#pragma once

#include "core/formulas/syntax.h"
#include "core/model/formulas.h"

namespace centrode {

/// A value in SI, with its dimension.
struct Measured {
    double value = 0;
    Dimension dimension = Dimension::None;
};

/// The values of a document's parameters, and of formulas that use only those.
class ParameterTable {
public:
    /// Or the first parameter that has no value, with the reason.
    static Result<ParameterTable> of(const std::vector<NamedValue>& parameters);

    /// By "crank" or "parameters.crank". Null if there is none.
    const Measured* find(const NamePath& path) const;
    const std::map<std::string, Measured>& values() const { return values_; }

    /// `subject` begins a message.
    Result<Measured> evaluate(std::string_view formula, const std::string& subject = "") const;

    /// For a number of this dimension, in SI. A plain result is in the document's unit.
    Result<double> evaluate(std::string_view formula, Dimension dimension, const Units& units,
                            const std::string& subject = "") const;

private:
    std::map<std::string, Measured> values_;
};

/// A number in any unit, with no names: "45 mm", "2 5/16 in", "3".
Result<Measured> read_measured(std::string_view text);

/// A text that read_measured() gives back: "45 mm".
std::string measured_text(Measured measured, const Units& units, int digits = 14);

/// The unit that such a text is written in, or else the document's.
ShownUnit unit_in(std::string_view text, Dimension dimension, const Units& units);

}  // namespace centrode
