#pragma once

#include "core/analysis/working.h"
#include "ui/figures/tables/result_tables.h"

// For the body of a LaTeX document that uses amsmath. A name is always set as text, whatever signs it holds.
namespace centrode {

/// Prose or a table's cell. Subscripts and Greek letters become mathematics.
std::string latex_text(std::string_view formula);

/// An equation, without the marks that open and close mathematics.
std::string latex_math(std::string_view formula);

std::string latex_table(const std::vector<std::string>& headings, const TableRows& rows);

std::string latex_working(const std::vector<WorkingLine>& lines);

}  // namespace centrode
