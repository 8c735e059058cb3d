#pragma once

#include "core/kinematics/linkage.h"
#include "core/model/problem.h"

namespace centrode {

/// One number of a design that can be changed while all others stay.
struct Parameter {
    enum class Kind {
        PivotX,
        PivotY,
        Length,
        CrossLength,
        Mass,
        CenterX,
        CenterY,
        LumpMass,
        LumpX,
        LumpY,
        Named,
        Setting
    };

    std::string id;     ///< "links.crank.O2.A.length"
    std::string label;  ///< A formula.
    double value = 0;
    Kind kind = Kind::Length;
    Index link = 0;
    Index member = 0;  ///< Which of the link's points or lumps.
    /// Only for the last two kinds, which come from variables.h.
    std::optional<Dimension> own_dimension;

    Dimension dimension() const { return own_dimension.value_or(parameter_dimension(id)); }
    bool is_geometry() const { return kind < Kind::Mass; }

    /// Lengths and masses cannot pass zero.
    bool is_size() const {
        return kind == Kind::Length || kind == Kind::CrossLength || dimension() == Dimension::Mass;
    }
};

/// The ground's points; each link's lengths from its first point and, off its axis, from its second; masses
/// and their places in the link's frame.
std::vector<Parameter> parameters_of(const Linkage& linkage);

/// The mechanism with these of its parameters at their `value`, assembled anew on the same branch.
Result<Mechanism> with_values(const Linkage& linkage, std::span<const Parameter> parameters);

}  // namespace centrode
