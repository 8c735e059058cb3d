// The steps by which any plot's axes and curves are put together.
#pragma once

#include "ui/figures/plots/plot_data.h"

namespace centrode {

/// From SI to the document's units.
std::vector<Vec2> converted(std::vector<Vec2> points, const Units& units, Dimension x, Dimension y);

PlotAxis axis_for(std::string title, Dimension dimension, const Units& units);

/// All of a curve's values; or, leaving out the share `tails` at each end, the rest with some room.
Interval value_range(const std::vector<Vec2>& points, double tails);

void include(Interval& range, Interval more);

/// Widens the curve's axis to its value_range.
void add_curve(PlotData& plot, PlotCurve curve, double tails = 0);

/// Gives each y axis the unit that suits its range. Until then the plot is in the document's units.
void fit_units(PlotData& plot, const Units& units);

}  // namespace centrode
