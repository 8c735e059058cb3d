#pragma once

#include "core/analysis/study.h"
#include "core/dynamics/balancing.h"
#include "core/dynamics/flywheel.h"

// What a plot shows, in the units that it is shown in. Nothing here paints.

namespace centrode {

struct PlotAxis {
    std::string title;
    std::string unit;
    Interval range;
    bool is_angle = false;
    std::string symbol;  ///< Stands for the title where there is little room.
    Dimension dimension = Dimension::None;
    double scale = 1;  ///< How many of the document's units make the one that is shown.
};

struct PlotCurve {
    std::string symbol;
    std::string name;
    std::vector<Vec2> points;   ///< A value that is not finite makes a gap.
    std::optional<Index> link;  ///< Gives its color.
    Index axis = 0;
    bool ghost = false;              ///< It has no cursor, and no entry of its own in the legend.
    std::optional<Index> reference;  ///< For a ghost that is one of the references. The legend names it.
    std::optional<double> shade;     ///< For one of a family: its place on the color ramp.

    /// The design before the last change, which no export shows.
    bool is_fleeting() const { return ghost && !reference && !shade; }
};

struct PlotMarker {
    double x = 0;
    std::string text;
    bool is_warning = false;
};

struct PlotArea {
    std::vector<Vec2> outline;
    bool positive = true;
    std::string text;
};

/// A curve's greatest or least value.
struct PlotExtreme {
    Vec2 at;
    Index curve = 0;
    bool greatest = true;
};

struct PlotData {
    std::string title;
    std::string note;  ///< Peak, mean and RMS, or why values are missing.
    PlotAxis x;
    std::vector<PlotAxis> y;  ///< The left axis, and the right one if there is a second unit.
    std::vector<PlotCurve> curves;
    std::vector<PlotMarker> markers;
    std::vector<PlotArea> areas;
    std::vector<PlotExtreme> extremes;
    std::optional<Interval> warning_band;  ///< On the left axis.
    std::string design;                    ///< Beside references, what the legend calls the present design.
};

/// Its name and its symbol.
std::string axis_title(const Channel& channel);

/// An empty plot whose x is the driver's position.
PlotData over_cycle(const Study& study, std::string title);

/// Widens the y axes a little beyond the curves.
PlotData finished(PlotData plot);

/// Splits channels into plots of at most two units each.
std::vector<std::vector<Channel>> group_by_units(const std::vector<Channel>& channels);

/// Quantities of at most two units over the cycle. `ghost` is the design before the last change.
/// A `hasty` plot, for one step of a drag, has a digit less in its note.
PlotData cycle_plot(const Study& study, const std::vector<Channel>& channels, const Study* ghost = nullptr,
                    bool hasty = false);

/// The same plot against another quantity, such as the time.
PlotData plotted_against(PlotData plot, const Study& study, const Channel& x);

/// A stretch of the plot's x axis, with the y axes fitted to it.
PlotData zoomed(PlotData plot, Interval x);

/// The round values at which an axis is ticked, about `count` of them at most.
double tick_step(const PlotAxis& axis, double count);

}  // namespace centrode
