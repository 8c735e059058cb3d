#include "ui/figures/plots/plot_data.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/analysis/extremes.h"
#include "core/analysis/part_figures.h"
#include "core/analysis/stretches.h"
#include "core/model/text.h"
#include "core/simulation/simulation.h"
#include "ui/figures/plots/plot_building.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

/// The ghosts of more could not be told from each other.
constexpr Index most_ghosted_curves = 3;

/// A curve that varies by less than this share of its size is drawn level: no reading would show the change.
constexpr double level_share = 2e-5;

/// The share of a measure's curve that may run off the plot at each end, where it has no bound.
constexpr double tails_at_a_pole = 0.15;

/// How exactly a note gives the mean and RMS.
struct NotePrecision {
    double tolerance;
    int digits;
};
constexpr NotePrecision full_note{2e-6, 4};
constexpr NotePrecision hasty_note{2e-4, 3};

/// Marks the extremes of the last curve, unless it is level.
void add_extremes(PlotData& plot, const Extremes& found, const Units& units,
                  std::array<Dimension, 2> dimensions) {
    for (const bool greatest : {true, false}) {
        if (const std::optional<Vec2>& extreme = greatest ? found.greatest : found.least) {
            plot.extremes.push_back({converted({*extreme}, units, dimensions[0], dimensions[1]).front(),
                                     plot.curves.size() - 1, greatest});
        }
    }
    if (found.least && found.greatest) {
        const double high = plot.extremes[plot.extremes.size() - 2].at.y;
        if (high - plot.extremes.back().at.y <= std::max(noise_tolerance, level_share * std::abs(high))) {
            plot.extremes.resize(plot.extremes.size() - 2);
        }
    }
}

/// A curve that leaves the plot above and comes back from below has passed through infinity, not across the
/// plot.
void break_at_poles(PlotCurve& curve, Interval shown) {
    for (Index i = 1; i < curve.points.size(); ++i) {
        const auto ends = std::minmax(curve.points[i - 1].y, curve.points[i].y);
        if (ends.first < shown.from && ends.second > shown.to) {
            curve.points[i].y = undefined;
        }
    }
}

bool is_ratio_to_load(const Channel& channel) {
    const std::string& last = channel.quantity->path.back();
    return channel.quantity->path[0] == "loads" && (last == "advantage" || last == "joint_force_index");
}

/// The share of a curve that may run off the plot: only curves that really are unbounded are cut.
double tails_of(const Study& study, const Channel& channel, const std::vector<Vec2>& points) {
    if (is_ratio_to_load(channel) || channel.quantity->path[0] == "instant_centers") {
        return 0.25;
    }
    const Range& range = study.source().range();
    const bool gaps = std::ranges::any_of(points, [](Vec2 point) { return !std::isfinite(point.y); });
    const bool runaway = std::ranges::count(range.stops, Stop::Runaway) > 0;
    const bool hand = channel.quantity->needs_forces &&
                      std::ranges::any_of(study.mechanism().drivers,
                                          [](const Driver& driver) { return driver.hand.has_value(); });
    const bool flat = channel.quantity->needs_forces && !study.figures().change_points.empty();
    return (gaps || runaway || flat || hand) && channel.dimension() != Dimension::Angle ? 0.08 : 0;
}

void add_markers(PlotData& plot, const Study& study, const std::vector<Channel>& channels) {
    const Mechanism& mechanism = study.mechanism();
    const auto mark = [&](const std::vector<double>& positions, const std::string& text,
                          bool is_warning = false) {
        for (const double position : positions) {
            const double x = mechanism.units.from_si(position, study.source().axis());
            if (std::ranges::none_of(plot.markers, [&](const PlotMarker& known) {
                    return std::abs(known.x - x) < 1e-4 * plot.x.range.span();
                })) {
                plot.markers.push_back({x, text, is_warning});
            }
        }
    };
    if (const Simulation* run = as_simulation(study.source())) {
        constexpr Index most_marked = 4;
        for (const RunEvent& event : run->events()) {
            if (event.ends_the_run() || run->events().size() <= most_marked) {
                mark({event.time}, Text::tr(event.type()), event.ends_the_run());
            }
        }
        return;
    }
    const CycleFigures& figures = study.figures();
    mark(figures.locking_positions, Text::tr("lock"), true);
    mark(figures.change_points, Text::tr("change point"));
    const Quantity& first = *channels.front().quantity;
    if (is_ratio_to_load(channels.front())) {
        mark(toggle_positions(study.cycle(), mechanism.find_load(first.owner).value()), Text::tr("toggle"),
             true);
        return;
    }
    auto output = std::ranges::find(figures.outputs, first.owner, &Output::name);
    output = output == figures.outputs.end() ? figures.outputs.begin() : output;
    if (output != figures.outputs.end()) {
        mark(output->limit_positions, output->name == first.owner || figures.outputs.size() == 1
                                          ? Text::tr("limit")
                                          : output->name + Text::tr(" limit"));
    }
}

/// Shades the stretches in which it stays where it is let go, and names them in place of the note.
void add_holding(PlotData& plot, const Study& study) {
    const std::vector<Interval> holds = holding_of(study).value().holds;
    const Interval y = plot.y[0].range;
    for (const Interval stretch : holds) {
        const double from = study.mechanism().units.from_si(stretch.from, study.source().axis());
        const double to = study.mechanism().units.from_si(stretch.to, study.source().axis());
        plot.areas.push_back({{{from, y.from}, {to, y.from}, {to, y.to}, {from, y.to}}});
    }
    plot.note = holds.empty() ? Text::tr("holds itself nowhere")
                              : Text::tr("holds itself {}").with(stretches_text(study.source(), holds));
}

/// Behind the last curve.
void add_ghost_curve(PlotData& plot, const Study& ghost, const Channel& channel, const Units& units) {
    if (const auto old = ghost.catalogue().look_up(channel.id());
        old && old->dimension() == channel.dimension()) {
        plot.curves.push_back({.points = converted(ghost.detailed_curve(*old), units, ghost.source().axis(),
                                                   channel.dimension()),
                               .axis = plot.curves.back().axis,
                               .ghost = true});
    }
}

std::string note_for(const Study& study, const Channel& channel, const PlotData& plot,
                     NotePrecision precision) {
    if (!channel.quantity->needs_forces || is_ratio_to_load(channel) ||
        channel.component == Component::Angle) {
        return "";
    }
    const std::vector<Vec2> curve = study.curve(channel);
    const Statistics statistics = ExtremeFinder(study).statistics(channel, precision.tolerance);
    const double unit = study.mechanism().units.to_si(plot.y[0].scale, channel.dimension());
    const auto number = [&](double value) {
        const double size = std::max(std::abs(statistics.peak.y), 1e-3 * unit);
        const bool unresolved = std::abs(value) < precision.tolerance * statistics.rms;
        return format_number(unresolved ? 0 : without_noise(value, size) / unit, precision.digits);
    };
    if (std::isfinite(statistics.rms) && study.figures().change_points.empty()) {
        if (!study.source().is_free() &&
            std::ranges::any_of(study.mechanism().drivers,
                                [](const Driver& driver) { return driver.acceleration != 0; })) {
            const Statistics steady =
                ExtremeFinder(study, Pace::Steady).statistics(channel, precision.tolerance);
            return Text::tr("peak {}; at steady speed mean {}, RMS {}")
                .with(number(statistics.peak.y), number(steady.mean), number(steady.rms));
        }
        return Text::tr("peak {}, mean {}, RMS {}")
            .with(number(statistics.peak.y), number(statistics.mean), number(statistics.rms));
    }
    ForceState worst = ForceState::Solved;
    for (Index i = 0; i < curve.size(); ++i) {
        worst = std::isfinite(curve[i].y) ? worst : std::max(worst, study.cycle_forces()[i].state);
    }
    if (std::isfinite(statistics.rms)) {
        return Text::tr("mean {}, RMS {}; has a change point")
            .with(number(statistics.mean), number(statistics.rms));
    }
    if (std::isnan(statistics.peak.y) && study.cycle_forces()[1].state == ForceState::Indeterminate) {
        return Text::tr("indeterminate: redundant joints");
    }
    const std::array<Text, 4> reasons{Text::tr("unbounded at a place"), Text::tr("indeterminate in the gaps"),
                                      Text::tr("self-locking in the gaps"),
                                      Text::tr("the curve breaks where it has no bound")};
    return reasons[static_cast<Index>(worst)];
}

void add_account(PlotData& plot, const Study& study) {
    const double error = statistics_of(study.curve(study.catalogue().find("energy.error").value())).peak.y;
    plot.note = Text::tr("the account closes to {}")
                    .with(study.mechanism().units.fitted(std::abs(error), Dimension::Torque, 2));
    if (plot.curves.size() > 2) {
        plot.y[0].title = Text::tr("energy");
    }
}

}  // namespace

std::string axis_title(const Channel& channel) {
    return channel.label() == channel.symbol() ? channel.label() : channel.label() + " " + channel.symbol();
}

PlotData over_cycle(const Study& study, std::string title) {
    const Units& units = study.mechanism().units;
    const Channel position = study.catalogue().position();
    PlotData plot{.title = std::move(title)};
    plot.x = axis_for(std::string(trimmed(fmt::format("{} {} {}", position.quantity->owner,
                                                      position.quantity->label, position.symbol()))),
                      position.dimension(), units);
    plot.x.symbol = position.symbol();
    const Range& range = study.source().range();
    const Interval cycle = range.planned.empty() ? range.cycle : range.planned;
    plot.x.range = {units.from_si(cycle.from, position.dimension()),
                    units.from_si(cycle.to, position.dimension())};
    return plot;
}

PlotData finished(PlotData plot) {
    for (PlotAxis& axis : plot.y) {
        Interval& range = axis.range;
        const double size = range.empty() ? 0 : std::max(std::abs(range.from), std::abs(range.to));
        if (size < noise_tolerance) {
            range = {-1, 1};
        } else if (range.span() < level_share * size) {
            range = {range.middle() - 0.5 * size, range.middle() + 0.5 * size};
        } else {
            const double room = 0.07 * range.span();
            range = {range.from == 0 ? 0 : range.from - room, range.to + room};
        }
    }
    return plot;
}

std::vector<std::vector<Channel>> group_by_units(const std::vector<Channel>& channels) {
    std::vector<Dimension> dimensions;
    std::vector<std::vector<Channel>> groups;
    for (const Channel& channel : channels) {
        const auto rank =
            static_cast<Index>(std::ranges::find(dimensions, channel.dimension()) - dimensions.begin());
        if (rank == dimensions.size()) {
            dimensions.push_back(channel.dimension());
        }
        groups.resize(std::max(groups.size(), rank / 2 + 1));
        groups[rank / 2].push_back(channel);
    }
    return groups;
}

PlotData cycle_plot(const Study& study, const std::vector<Channel>& channels, const Study* ghost,
                    bool hasty) {
    const Units& units = study.mechanism().units;
    const Dimension position = study.source().axis();
    PlotData plot = over_cycle(study, channels.size() == 1 ? channels[0].label() : "");
    ExtremeFinder finder(study);
    for (const Channel& channel : channels) {
        const Index axis = channel.dimension() == channels[0].dimension() ? 0 : 1;
        if (axis == plot.y.size()) {
            plot.y.push_back(axis_for(channel.symbol(), channel.dimension(), units));
        } else if (plot.y[axis].title.size() < 24) {
            plot.y[axis].title += ", " + channel.symbol();
        } else if (!plot.y[axis].title.ends_with("…")) {
            plot.y[axis].title += ", …";
        }
        const std::vector<Vec2> curve = study.detailed_curve(channel);
        const std::vector<Vec2> points = converted(curve, units, position, channel.dimension());
        const Extremes extremes = finder.of(channel, curve);
        const bool has_pole =
            channel.quantity->path[0] == "measures" && !(extremes.least && extremes.greatest);
        const double tails = has_pole ? tails_at_a_pole : tails_of(study, channel, points);
        const bool is_size = channel.component == Component::Magnitude && channels.size() > 2;
        add_curve(plot,
                  {is_size ? channel.quantity->symbol : channel.symbol(), channel.label(), points,
                   channel.quantity->link, axis},
                  tails);
        add_extremes(plot, extremes, units, {position, channel.dimension()});
        if (tails > 0) {
            break_at_poles(plot.curves.back(), plot.y[axis].range);
        }
        if (ghost != nullptr && channels.size() <= most_ghosted_curves &&
            ghost->source().axis() == position) {
            add_ghost_curve(plot, *ghost, channel, units);
        }
    }
    if (channels[0].quantity->path[0] == "transmission_angles") {
        plot.warning_band = Interval{0, poor_transmission / degree};
        include(plot.y[0].range, {0, 90});
    }
    if (is_ratio_to_load(channels[0])) {
        plot.y[0].range.include(0);
    }
    fit_units(plot, units);
    // Among many curves, the first one's figures would only take room. Why it has gaps is still needed.
    if (channels.size() <= 2 || !std::ranges::all_of(plot.curves[0].points, is_finite)) {
        plot.note = note_for(study, channels[0], plot, hasty ? hasty_note : full_note);
    }
    if (channels.size() > 1 && !plot.note.empty()) {
        plot.note = channels[0].symbol() + ": " + plot.note;
    }
    add_markers(plot, study, channels);
    if (channels[0].quantity->path[0] == "energy") {
        add_account(plot, study);
    }
    if (channels[0].id() == "drivers.0.effort_forward" || channels[0].id() == "drivers.0.effort_backward") {
        add_holding(plot, study);
    }
    return finished(std::move(plot));
}

PlotData plotted_against(PlotData plot, const Study& study, const Channel& x) {
    const Units& units = study.mechanism().units;
    const std::vector<Vec2> across =
        converted(study.detailed_curve(x), units, study.source().axis(), x.dimension());
    PlotData widened{.y = {axis_for(axis_title(x), x.dimension(), units)}};
    widened.y[0].range = value_range(across, tails_of(study, x, across));
    plot.x = x.dimension() == Dimension::Time ? widened.y[0] : finished(widened).y[0];
    plot.markers.clear();
    for (PlotExtreme& extreme : plot.extremes) {
        extreme.curve -=
            std::ranges::count(std::span(plot.curves).first(extreme.curve), true, &PlotCurve::ghost);
        const double position = units.to_si(extreme.at.x, study.source().axis());
        extreme.at.x = units.from_si(x.read(study.sample(position, x.quantity->needs_forces)), x.dimension());
    }
    std::erase_if(plot.curves, [](const PlotCurve& curve) { return curve.ghost; });
    for (PlotCurve& curve : plot.curves) {
        // Both have the same positions, but either may have one of them twice.
        for (Vec2& point : curve.points) {
            point.x = std::ranges::lower_bound(across.begin(), across.end() - 1, point.x, {}, &Vec2::x)->y;
        }
    }
    return plot;
}

PlotData zoomed(PlotData plot, Interval x) {
    plot.x.range = x;
    std::vector<PlotAxis> whole = plot.y;
    for (PlotAxis& axis : plot.y) {
        axis.range = {};
    }
    for (const PlotCurve& curve : plot.curves) {
        for (const std::vector<Vec2>& run : clip_polyline(curve.points, {x, whole[curve.axis].range})) {
            include(plot.y[curve.axis].range, value_range(run, 0));
        }
    }
    std::erase_if(plot.markers, [&](const PlotMarker& marker) { return !x.contains(marker.x); });
    return finished(std::move(plot));
}

double tick_step(const PlotAxis& axis, double count) {
    const double least = axis.range.span() / std::max(count, 2.0);
    if (axis.is_angle && least > 10) {
        for (const double step : {15.0, 30.0, 45.0, 90.0, 180.0}) {
            if (step >= least) {
                return step;
            }
        }
        return 360 * round_step(std::max(1.0, least / 360));
    }
    return round_step(least);
}

}  // namespace centrode
