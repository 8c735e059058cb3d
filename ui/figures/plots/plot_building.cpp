#include "ui/figures/plots/plot_building.h"

#include <algorithm>

namespace centrode {

std::vector<Vec2> converted(std::vector<Vec2> points, const Units& units, Dimension x, Dimension y) {
    const Vec2 size{units.of(x).size, units.of(y).size};
    for (Vec2& point : points) {
        point = {point.x / size.x, point.y / size.y};
    }
    return points;
}

PlotAxis axis_for(std::string title, Dimension dimension, const Units& units) {
    return {.title = std::move(title),
            .unit = units.symbol(dimension),
            .is_angle = dimension == Dimension::Angle,
            .dimension = dimension};
}

Interval value_range(const std::vector<Vec2>& points, double tails) {
    std::vector<double> values;
    for (const Vec2 point : points) {
        if (std::isfinite(point.y)) {
            values.push_back(point.y);
        }
    }
    if (values.empty()) {
        return {};
    }
    if (tails == 0) {
        const auto ends = std::ranges::minmax(values);
        return {ends.min, ends.max};
    }
    std::ranges::sort(values);
    const auto skipped = static_cast<Index>(tails * static_cast<double>(values.size()));
    const Interval core{values[skipped], values[values.size() - 1 - skipped]};
    const double room = std::max(1.5 * core.span(), 0.5 * std::abs(core.middle()));
    return {std::max(values.front(), core.from - room), std::min(values.back(), core.to + room)};
}

void include(Interval& range, Interval more) {
    range.include(more.from);
    range.include(more.to);
}

void add_curve(PlotData& plot, PlotCurve curve, double tails) {
    include(plot.y[curve.axis].range, value_range(curve.points, tails));
    plot.curves.push_back(std::move(curve));
}

void fit_units(PlotData& plot, const Units& units) {
    for (PlotAxis& axis : plot.y) {
        const double size =
            axis.range.empty() ? 0 : std::max(std::abs(axis.range.from), std::abs(axis.range.to));
        // A curve that is zero but for rounding keeps its unit.
        const ShownUnit unit =
            units.fitting(units.to_si(size < noise_tolerance ? 0 : size, axis.dimension), axis.dimension);
        axis.unit = unit.symbol;
        axis.scale = units.from_si(unit.size, axis.dimension);
        axis.range = {axis.range.from / axis.scale, axis.range.to / axis.scale};
    }
    for (PlotCurve& curve : plot.curves) {
        for (Vec2& point : curve.points) {
            point.y /= plot.y[curve.axis].scale;
        }
    }
    for (PlotExtreme& extreme : plot.extremes) {
        extreme.at.y /= plot.y[plot.curves[extreme.curve].axis].scale;
    }
    for (PlotArea& area : plot.areas) {
        for (Vec2& point : area.outline) {
            point.y /= plot.y[0].scale;
        }
    }
}

}  // namespace centrode
