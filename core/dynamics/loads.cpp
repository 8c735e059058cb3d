#include "core/dynamics/loads.h"

#include <algorithm>

#include "core/kinds.h"

namespace centrode {
namespace {

/// The position, moved by whole periods into the interval if it can be. Rounding at the ends counts as
/// inside.
std::optional<double> within(Interval interval, double position, double period) {
    const double slack = rounding_tolerance * std::max(std::abs(interval.from), std::abs(interval.to));
    const Interval wide{interval.from - slack, interval.to + slack};
    if (period > 0 && !wide.contains(position)) {
        position = wide.from + modulo(position - wide.from, period);
    }
    return wide.contains(position) ? std::optional(std::clamp(position, interval.from, interval.to))
                                   : std::nullopt;
}

double look_up(const std::vector<Vec2>& table, double position) {
    const auto above = std::ranges::upper_bound(table, position, {}, &Vec2::x);
    if (above == table.end()) {
        return table.back().y;
    }
    const Vec2 below = *(above - 1);
    return std::lerp(below.y, above->y, (position - below.x) / (above->x - below.x));
}

}  // namespace

double magnitude_at(const Magnitude& magnitude, double position, double period, bool with_motion) {
    if (magnitude.active && !within(*magnitude.active, position, period)) {
        return 0;
    }
    if (with_motion && magnitude.with_motion) {
        return *magnitude.with_motion;
    }
    if (magnitude.table.empty()) {
        return magnitude.value;
    }
    const auto row = within({magnitude.table.front().x, magnitude.table.back().x}, position, period);
    return row ? look_up(magnitude.table, *row) : 0;
}

LoadModel::LoadModel(const Linkage& linkage, const Load& load)
    : equations_(make_load(linkage, load)), is_internal_(traits_of(load).is_internal) {}

}  // namespace centrode
