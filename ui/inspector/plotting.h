#pragma once

#include "ui/document/document.h"
#include "ui/widgets/formula_table.h"
#include "ui/widgets/picker.h"

namespace centrode {

// The ways from a number to its plot.

/// A command for each quantity, which adds its plot.
void offer_plots(QMenu& menu, Document& document, const std::vector<std::string>& ids);

/// Ties a table to the document: pointing at a row lights its link, and the right button offers its plots.
FormulaTable* linked(FormulaTable* table, Document& document);

/// For the picker: all that can be plotted.
std::vector<PickerEntry> quantity_entries(const Study& study);

}  // namespace centrode
