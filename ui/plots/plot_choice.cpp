#include "ui/plots/plot_choice.h"

#include "core/io/results.h"

namespace centrode {

std::vector<std::vector<std::string>> chosen_plots(const Study& study, const View& view) {
    std::vector<std::vector<std::string>> plots = view.plots;
    for (std::vector<std::string>& plot : plots) {
        std::erase_if(plot, [&](const std::string& id) {
            return !study.catalogue().find(id.starts_with(against_mark) ? id.substr(against_mark.size())
                                                                        : id);
        });
    }
    std::erase_if(plots, [](const std::vector<std::string>& plot) {
        return std::ranges::all_of(plot, [](const std::string& id) { return id.starts_with(against_mark); });
    });
    return plots.empty() ? default_plots(study) : plots;
}

PlotChoice plot_choice(const Study& study, const std::vector<std::string>& ids) {
    PlotChoice choice;
    for (const std::string& id : ids) {
        if (id.starts_with(against_mark)) {
            choice.against = study.catalogue().find(id.substr(against_mark.size())).value();
        } else {
            choice.channels.push_back(study.catalogue().find(id).value());
        }
    }
    choice.channels = group_by_units(choice.channels).front();
    return choice;
}

PlotData plot_of(const Study& study, const PlotChoice& choice, const Study* ghost) {
    PlotData plot = cycle_plot(study, choice.channels, ghost);
    return choice.against ? plotted_against(std::move(plot), study, *choice.against) : plot;
}

std::vector<Channel> worst_transmission_angles(const Study& study) {
    constexpr Index most_curves = 4;
    std::vector<Transmission> worst = study.figures().transmissions;
    std::ranges::stable_sort(worst, {}, &Transmission::least);
    std::vector<Channel> channels;
    for (Index i = 0; i < std::min(worst.size(), most_curves); ++i) {
        channels.push_back(study.catalogue().find("transmission_angles." + worst[i].point).value());
    }
    return channels;
}

}  // namespace centrode
