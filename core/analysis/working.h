#pragma once

#include "core/analysis/study.h"

namespace centrode {

/// One line of a worked solution. Its pieces are formulas, and a line may be broken between any two.
struct WorkingLine {
    enum class Kind { Heading, Note, Equation, Numbers };

    Kind kind = Kind::Note;
    std::string tag;  ///< Stands in the margin: "x", "y", "ΣM".
    std::vector<std::string> pieces;
    double sum = 0;  ///< Of a line of numbers, over its largest term. It is what the line shows after "=".

    std::string text() const;
};

inline constexpr Index most_worked_links = 30;

/// The loop-closure equations and their two derivatives, in symbols and with the numbers put in.
std::vector<WorkingLine> motion_working(const Pose& pose);

/// Each link's equilibrium, and the power balance.
std::vector<WorkingLine> force_working(const Study& study, double position);

/// Both; the forces only where there is a mass or a load.
std::vector<WorkingLine> working(const Study& study, double position);

}  // namespace centrode
