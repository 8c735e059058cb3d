#include "ui/figures/plots/smoothing_plots.h"

#include <algorithm>

#include "core/model/text.h"
#include "ui/figures/plots/plot_building.h"
#include "ui/figures/text.h"

namespace centrode {

PlotData pulse_plot(const Study& study, const FlywheelNeed& need) {
    const Units& units = study.mechanism().units;
    PlotData plot = over_cycle(study, "");
    const std::string symbol = effort_symbol(study.linkage(), 0);
    plot.y = {axis_for(symbol, Dimension::Torque, units)};
    const std::vector<Vec2> torque = converted(need.torque, units, Dimension::Angle, Dimension::Torque);
    const double mean = units.from_si(need.mean_effort, Dimension::Torque);
    add_curve(plot, {symbol, Text::tr("without a flywheel"), torque, study.linkage().driver(0).links()[0]});
    add_curve(plot, {subscript("T", "mean"),
                     Text::tr("with an ideal one"),
                     {{torque.front().x, mean}, {torque.back().x, mean}}});
    const ShownUnit energy = units.fitting(need.energy, Dimension::Torque);
    for (const Pulse& pulse : need.pulses) {
        // A pulse that runs on past the end is shaded at the start too, and labelled where it is wider.
        const Interval whole{pulse.positions.from / degree, pulse.positions.to / degree};
        for (const double shift : {0.0, plot.x.range.span()}) {
            const Interval part{std::max(whole.from - shift, plot.x.range.from),
                                std::min(whole.to - shift, plot.x.range.to)};
            if (!(part.span() > 0)) {
                continue;
            }
            PlotArea area{{{part.from, mean}}, pulse.energy > 0};
            std::ranges::copy_if(torque, std::back_inserter(area.outline),
                                 [&](Vec2 point) { return part.contains(point.x); });
            area.outline.push_back({part.to, mean});
            if (part.span() >= whole.span() / 2) {
                area.text = (pulse.energy > 0 ? "+" : "") + format_number(pulse.energy / energy.size);
            }
            plot.areas.push_back(std::move(area));
        }
    }
    plot.note = Text::tr("areas in {}").with(energy.symbol);
    fit_units(plot, units);
    return finished(std::move(plot));
}

PlotData motor_plot(const Study& study, const FlywheelNeed& need) {
    const Units& units = study.mechanism().units;
    PlotData plot = over_cycle(study, "");
    plot.y = {axis_for("P", Dimension::Power, units)};
    std::vector<Vec2> power = need.torque;
    for (Vec2& point : power) {
        point.y *= need.speed;
    }
    power = converted(power, units, Dimension::Angle, Dimension::Power);
    const double mean = units.from_si(need.mean_effort * need.speed, Dimension::Power);
    add_curve(plot, {"P", Text::tr("without a flywheel"), power, study.linkage().driver(0).links()[0]});
    add_curve(plot, {subscript("P", "mean"),
                     Text::tr("with an ideal one"),
                     {{power.front().x, mean}, {power.back().x, mean}}});
    fit_units(plot, units);
    return finished(std::move(plot));
}

PlotData flywheel_mass_plot(const FlywheelNeed& need, const FlywheelBrief& brief, const Units& units) {
    PlotData plot{.title = Text::tr("flywheel mass"),
                  .x = {.title = Text::tr("radius / thickness"), .range = {0, thinnest_flywheel + 5}}};
    plot.y = {axis_for("m", Dimension::Mass, units)};
    PlotCurve curve{"m", Text::tr("flywheel mass")};
    for (int quarter = 2; quarter <= 4 * static_cast<int>(plot.x.range.to); ++quarter) {
        const double slenderness = quarter / 4.0;
        curve.points.push_back(
            {slenderness,
             units.from_si(flywheel_of_proportion(need, brief, slenderness).mass, Dimension::Mass)});
    }
    add_curve(plot, std::move(curve));
    plot.y[0].range.include(0);
    if (const FlywheelSize size = lightest_flywheel(need, brief); size.thickness > 0) {
        plot.markers.push_back({size.radius / size.thickness, Text::tr("chosen")});
    }
    return finished(std::move(plot));
}

PlotData balance_plot(const Study& study, const Balance& balance) {
    const Units& units = study.mechanism().units;
    PlotData plot = over_cycle(study, "");
    plot.y = {axis_for("|" + subscript("F", "s") + "|", Dimension::Force, units)};
    for (const bool after : {false, true}) {
        std::vector<Vec2> sizes;
        for (Index i = 0; i < balance.positions.size(); ++i) {
            sizes.push_back({balance.positions[i], norm((after ? balance.after : balance.before)[i])});
        }
        add_curve(plot,
                  {after ? Text::tr("after") : Text::tr("before"), "",
                   converted(sizes, units, study.source().axis(), Dimension::Force), Index{after ? 2U : 1U}});
    }
    fit_units(plot, units);
    return finished(std::move(plot));
}

}  // namespace centrode
