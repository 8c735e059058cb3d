#pragma once

#include "ui/document/document.h"
#include "ui/figures/plots/plot_choice.h"

namespace centrode {

// The document's plots. Each change is one undo step, and solves nothing again.

/// Its own, or else the usual ones.
std::vector<ChosenPlot> plots_of(const Document& document);

void change_plots(Document& document, const QString& step,
                  const std::function<void(std::vector<ChosenPlot>&)>& change);

/// Adds a plot of these quantities unless there is one, and asks for it to be shown.
void add_plot(Document& document, const std::vector<std::string>& ids);

}  // namespace centrode
