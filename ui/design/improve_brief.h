// The rows in which Improve's brief is set.
#pragma once

#include "core/synthesis/parameters.h"
#include "ui/design/design_page.h"
#include "ui/figures/plots/plot_data.h"

namespace centrode {

/// The document's brief, with what the user has left open: the goal is then the effort or the first plot's
/// quantity, and the output's travel is held. The document must have a study.
ImprovementBrief filled_brief(const Document& document);

void add_goal_fields(FieldList& fields, DesignPage& page, const ImprovementBrief& brief);
void add_limit_fields(FieldList& fields, DesignPage& page, const ImprovementBrief& brief);
void add_freedom_fields(FieldList& fields, const Margins& freedoms);

/// The goal's curve beside the target, with room to draw in.
PlotData target_plot(const Study& study, const ImprovementBrief& brief);

/// A drawn line, in the document's units, takes the place of the stretch of the target that it covers.
void draw_target(Document& document, std::vector<Vec2> line);

/// How far a value may vary when it is first ticked.
double usual_reach(const Parameter& variable, const Linkage& linkage);

}  // namespace centrode
