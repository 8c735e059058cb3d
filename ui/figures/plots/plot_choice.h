#pragma once

#include "ui/figures/plots/reference_curves.h"

namespace centrode {

/// In a plot's list of quantities, this marks the one along the x axis.
inline constexpr std::string_view against_mark = "against:";

/// In a plot's list of quantities, this stands for the size of the force in each pin.
inline constexpr std::string_view all_pin_forces = "pin_forces";

/// One plot, as the document holds it.
struct ChosenPlot {
    std::vector<std::string> ids;
    PlotLabels labels;

    bool operator==(const ChosenPlot&) const = default;
};

/// Whether every speed is zero throughout.
bool is_at_rest(const Mechanism& mechanism);

/// The view's plots without the quantities that are gone. With none: the output's motion, and where there are
/// masses or loads the effort and the pin forces.
std::vector<ChosenPlot> chosen_plots(const Study& study, const View& view);

void store_plots(View& view, const std::vector<ChosenPlot>& plots);

struct PlotChoice {
    std::vector<Channel> channels;  ///< Of the first two units.
    std::optional<Channel> against;
    PlotLabels labels;
    std::span<const ReferenceStudy> references;
};

/// For one of chosen_plots().
PlotChoice plot_choice(const Study& study, const ChosenPlot& plot,
                       std::span<const ReferenceStudy> references = {});

PlotData plot_of(const Study& study, const PlotChoice& choice, const Study* ghost = nullptr,
                 bool hasty = false);

/// As many as one plot shows well.
std::vector<Channel> worst_transmission_angles(const Study& study);

}  // namespace centrode
