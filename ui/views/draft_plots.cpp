#include "ui/views/draft_plots.h"

#include <QHBoxLayout>

#include "ui/figures/text.h"

namespace centrode {

DraftPlots::DraftPlots(Document& document) : document_(document) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSizeConstraint(QLayout::SetNoConstraint);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    for (const Text& name :
         {Text::tr("Draft's transmission angle"), Text::tr("Draft's speed"), Text::tr("Draft's torque")}) {
        row->addWidget(plots_.emplace_back(new PlotView(document, name)), 1);
    }
    connect(&document, &Document::drafted, this, &DraftPlots::catch_up);
}

void DraftPlots::catch_up() {
    const std::shared_ptr<const Study>& draft = document_.design_overlay().draft;
    if (!isVisible() || !draft || std::exchange(plotted_, draft) == draft) {
        return;
    }
    const auto named = [&](const std::string& id) {
        const std::optional<Channel> channel = draft->catalogue().look_up(id);
        return channel ? std::vector{*channel} : std::vector<Channel>();
    };
    const std::array channels{worst_transmission_angles(*draft), named("points.P.velocity.magnitude"),
                              named("drivers.0.effort")};
    for (Index i = 0; i < plots_.size(); ++i) {
        plots_[i]->setVisible(!channels[i].empty());
        if (!channels[i].empty()) {
            plots_[i]->show_plot(cycle_plot(*draft, channels[i], nullptr, true), false);
        }
    }
}

}  // namespace centrode
