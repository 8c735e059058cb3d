#pragma once

#include "core/analysis/study.h"

namespace centrode {

/// Stands between a result and its unit: a blank that does not break.
inline constexpr const char* unit_mark = "\u00a0";

/// Formulas in rows and columns.
struct WorkingGrid {
    enum class Kind { Matrix, Table, Sign };

    Kind kind = Kind::Matrix;
    std::vector<std::vector<std::string>> rows;  ///< A table's first holds its headings.
};

/// One line of a worked solution. Its pieces are formulas, and a line may be broken between any two.
/// A line of Numbers ends in "= formula with the numbers put in = result", and can be reckoned again from
/// them.
struct WorkingLine {
    enum class Kind { Heading, Note, Equation, Numbers };

    Kind kind = Kind::Note;
    std::string tag;  ///< Stands in the margin: "x", "y", "ΣM".
    std::vector<std::string> pieces;
    double sum = 0;  ///< Of a line of numbers: its unrounded formula less its result, over its largest term.
    std::vector<WorkingGrid> grids;  ///< Side by side, in place of the pieces, which say the same as text.
    bool is_answer = false;
    bool is_minor = false;  ///< A heading under another.

    std::string text() const;
};

inline constexpr Index most_worked_links = 30;

/// Each loop solved for its position, velocity and acceleration; then the traced points.
std::vector<WorkingLine> motion_working(const Pose& pose);

/// Each link's equations of motion, solved as a matrix; then virtual work as the check.
std::vector<WorkingLine> force_working(const Study& study, double position);

/// Both; the forces only where there is a mass or a load.
std::vector<WorkingLine> working(const Study& study, double position);

}  // namespace centrode
