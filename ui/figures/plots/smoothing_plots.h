// The plots of a flywheel and of balancing, which smooth the torque and the shaking force.
#pragma once

#include "core/dynamics/balancing.h"
#include "ui/figures/plots/plot_data.h"

namespace centrode {

/// The torque with its shaded pulses and their areas.
PlotData pulse_plot(const Study& study, const FlywheelNeed& need);

/// The motor's power without a flywheel, and with an ideal one.
PlotData motor_plot(const Study& study, const FlywheelNeed& need);

/// The flywheel's mass against its radius over its thickness.
PlotData flywheel_mass_plot(const FlywheelNeed& need, const FlywheelBrief& brief, const Units& units);

PlotData balance_plot(const Study& study, const Balance& balance);

}  // namespace centrode
