#pragma once

#include "ui/figures/pictures/figures.h"
#include "ui/figures/report/page_flow.h"

// The sections of the report that are written once for each position.
namespace centrode {

/// Each link's θ, ω and α, the sliders and traced points, the effort and the pin forces.
void add_answers(PageFlow& flow, const Scene& scene, const FigureOptions& options);

/// With their Kennedy lines and the circle diagram.
void add_centers(PageFlow& flow, const Scene& scene, const FigureOptions& options);

/// To scale, with the steps of their construction.
void add_polygons(PageFlow& flow, const Scene& scene, const FigureOptions& options);

/// With the force triangle of each three-force member.
void add_free_bodies(PageFlow& flow, const Scene& scene, const FigureOptions& options);

void add_working(PageFlow& flow, const Scene& scene, const FigureOptions& options);

}  // namespace centrode
