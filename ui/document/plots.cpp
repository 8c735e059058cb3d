#include "ui/document/plots.h"

#include "ui/figures/text.h"

namespace centrode {

std::vector<ChosenPlot> plots_of(const Document& document) {
    const Study* study = document.study();
    return study != nullptr ? chosen_plots(*study, document.mechanism().view) : std::vector<ChosenPlot>();
}

void change_plots(Document& document, const QString& step,
                  const std::function<void(std::vector<ChosenPlot>&)>& change) {
    std::vector<ChosenPlot> plots = plots_of(document);
    change(plots);
    if (plots != plots_of(document)) {
        document.edit(step, Document::Scope::View,
                      always([&](Mechanism& mechanism) { store_plots(mechanism.view, plots); }));
    }
}

void add_plot(Document& document, const std::vector<std::string>& ids) {
    Index index = 0;
    change_plots(document, Text::tr("Add plot"), [&](std::vector<ChosenPlot>& plots) {
        index = static_cast<Index>(std::ranges::find(plots, ids, &ChosenPlot::ids) - plots.begin());
        if (index == plots.size()) {
            plots.push_back({ids});
        }
    });
    Q_EMIT document.plot_wanted(index);
}

}  // namespace centrode
