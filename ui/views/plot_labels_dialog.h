#pragma once

#include <QWidget>

#include "ui/figures/plots/plot_data.h"

namespace centrode {

/// Asks for a plot's title and axis labels. `own` is the plot as it is without them. Nothing if the user
/// cancels.
std::optional<PlotLabels> ask_plot_labels(QWidget* parent, const PlotLabels& typed, const PlotData& own);

}  // namespace centrode
