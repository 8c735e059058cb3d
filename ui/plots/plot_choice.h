#pragma once

#include "ui/plots/plot_data.h"

namespace centrode {

/// In a plot's list of quantities, this marks the one along the x axis.
inline constexpr std::string_view against_mark = "against:";

/// The view's plots without the quantities that are gone, or else the default ones.
std::vector<std::vector<std::string>> chosen_plots(const Study& study, const View& view);

struct PlotChoice {
    std::vector<Channel> channels;  ///< Of the first two units.
    std::optional<Channel> against;
};

/// For one of chosen_plots().
PlotChoice plot_choice(const Study& study, const std::vector<std::string>& ids);

PlotData plot_of(const Study& study, const PlotChoice& choice, const Study* ghost = nullptr);

/// As many as one plot shows well.
std::vector<Channel> worst_transmission_angles(const Study& study);

}  // namespace centrode
