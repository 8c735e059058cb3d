#include "ui/figures/plots/plot_choice.h"

#include "core/analysis/extremes.h"
#include "core/io/results.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr Index most_pin_curves = 8;

bool has_pins(const Study& study) {
    return !study.source().plan().pins.empty();
}

std::vector<ChosenPlot> usual_plots(const Study& study) {
    const std::vector<std::vector<std::string>> motion = default_plots(study);
    if (!study.force_model().loaded() || !has_pins(study) || study.mechanism().drivers.empty() ||
        motion.front().size() > 1 || study.source().is_free()) {
        return {{motion.front()}, {motion.back()}};
    }
    return {{{"drivers.0.effort"}},
            {{std::string(all_pin_forces)}},
            {is_at_rest(study.mechanism()) ? motion.front() : motion.back()}};
}

void add_pin_forces(const Study& study, PlotChoice& choice) {
    const std::vector<Channel> pins = pin_force_channels(study);
    std::vector<Channel> shown(
        pins.begin(), pins.begin() + static_cast<std::ptrdiff_t>(std::min(pins.size(), most_pin_curves)));
    std::ranges::sort(shown, {},
                      &Channel::quantity);  // In the catalogue's order, which a drag does not change.
    choice.channels.insert(choice.channels.end(), shown.begin(), shown.end());
    if (choice.labels.y.empty() && choice.channels.size() == shown.size()) {
        choice.labels.y = "|F|";
    }
    if (choice.labels.title.empty()) {
        choice.labels.title =
            shown.size() == pins.size()
                ? Text::tr("pin forces")
                : Text::tr("pin forces: the {} largest of {}").with(shown.size(), pins.size());
    }
}

}  // namespace

bool is_at_rest(const Mechanism& mechanism) {
    return std::ranges::all_of(mechanism.drivers,
                               [](const Driver& driver) { return driver.speed == 0 && driver.law.empty(); });
}

std::vector<ChosenPlot> chosen_plots(const Study& study, const View& view) {
    const auto is_against = [](const std::string& id) { return id.starts_with(against_mark); };
    const auto is_gone = [&](const std::string& id) {
        return id == all_pin_forces
                   ? !has_pins(study)
                   : !study.catalogue().look_up(is_against(id) ? id.substr(against_mark.size()) : id);
    };
    std::vector<ChosenPlot> plots;
    for (Index i = 0; i < view.plots.size(); ++i) {
        ChosenPlot plot{view.plots[i], i < view.plot_labels.size() ? view.plot_labels[i] : PlotLabels()};
        std::erase_if(plot.ids, is_gone);
        if (!std::ranges::all_of(plot.ids, is_against)) {
            plots.push_back(std::move(plot));
        }
    }
    return plots.empty() ? usual_plots(study) : plots;
}

void store_plots(View& view, const std::vector<ChosenPlot>& plots) {
    view.plots.clear();
    view.plot_labels.clear();
    for (const ChosenPlot& plot : plots) {
        view.plots.push_back(plot.ids);
        view.plot_labels.push_back(plot.labels);
    }
    while (!view.plot_labels.empty() && view.plot_labels.back() == PlotLabels()) {
        view.plot_labels.pop_back();
    }
}

PlotChoice plot_choice(const Study& study, const ChosenPlot& plot,
                       std::span<const ReferenceStudy> references) {
    PlotChoice choice{.labels = plot.labels, .references = references};
    for (const std::string& id : plot.ids) {
        if (id.starts_with(against_mark)) {
            choice.against = study.catalogue().find(id.substr(against_mark.size())).value();
        } else if (id == all_pin_forces) {
            add_pin_forces(study, choice);
        } else {
            choice.channels.push_back(study.catalogue().find(id).value());
        }
    }
    choice.channels = group_by_units(choice.channels).front();
    return choice;
}

PlotData plot_of(const Study& study, const PlotChoice& choice, const Study* ghost, bool hasty) {
    PlotData plot = cycle_plot(study, choice.channels, ghost, hasty);
    if (choice.against) {
        plot = plotted_against(std::move(plot), study, *choice.against);
    }
    add_reference_curves(plot, study, choice.channels, choice.against ? choice.against->id() : "",
                         choice.references);
    const auto retitle = [](PlotAxis& axis, const std::string& typed) {
        if (!typed.empty()) {
            axis.title = typed;
            axis.symbol.clear();
        }
    };
    plot.title = choice.labels.title.empty() ? plot.title : choice.labels.title;
    retitle(plot.x, choice.labels.x);
    retitle(plot.y.front(), choice.labels.y);
    retitle(plot.y.back(), plot.y.size() > 1 ? choice.labels.right : "");
    return plot;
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
