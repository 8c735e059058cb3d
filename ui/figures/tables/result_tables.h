#pragma once

#include <QString>

#include "core/analysis/kennedy.h"
#include "core/analysis/study.h"

namespace centrode {

// The rows that the panels and the report both show.

struct TableRow {
    std::vector<std::string> cells;  ///< Formulas.
    std::optional<Index> link;       ///< Colors the first cell, and is lit when the row is pointed at.
    bool warning = false;
    bool is_heading = false;

    /// For each cell, the id of the quantity that it shows, or nothing. These can be plotted from the table.
    std::vector<std::string> quantities;

    bool operator==(const TableRow&) const = default;
};

using TableRows = std::vector<TableRow>;

/// With tabs between the cells. A number and its unit get a cell each, so that a spreadsheet can reckon.
std::string spreadsheet_text(const std::vector<std::string>& headings, const TableRows& rows,
                             char decimal_mark);

/// As HTML, which a word processor takes as a table.
QString html_table(const std::vector<std::string>& headings, const TableRows& rows);

/// Name and value.
TableRows cycle_rows(const Study& study);

/// Center, x, y, and how it is found.
TableRows center_rows(const Pose& pose, const std::vector<LinkPair>& pairs,
                      const std::map<LinkPair, KennedyStep>& steps);

/// "I₁₂I₂₃"
std::string line_text(LinkPair pair, const KennedyLine& line);

/// Vector, part, magnitude and direction.
TableRows polygon_rows(const Mechanism& mechanism, const Polygon& polygon, PolygonKind kind);

/// Symbol, meaning and value. Rounding far below the largest force is shown as zero.
TableRow force_row(const Quantity& quantity, const Sample& sample);

/// The driver first. Of a pin's two equal and opposite forces, that on the earlier moving link: F₁₂, F₃₂.
TableRows force_rows(const Study& study, double position);

/// Name and value: a load's mechanical advantage three ways, and the effort that it asks for.
TableRows advantage_rows(const Study& study, double position, Index load);

/// Name and value: what the flywheel must do, and the lightest that does it.
TableRows flywheel_need_rows(const FlywheelNeed& need, const Units& units);
TableRows flywheel_size_rows(const FlywheelNeed& need, const FlywheelBrief& brief, const Units& units);

}  // namespace centrode
