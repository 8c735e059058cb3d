#include "core/dynamics/cycle_grid.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace centrode {
namespace {

/// A segment of a law gets at least so many strips.
constexpr int strips_in_a_segment = 6;

/// The places at which loads switch or bend. They repeat with the cycle.
std::vector<double> load_breakpoints(const StateSource& source, Index most_rows) {
    std::vector<Vec2> corners;  // The position, and how sharp it is.
    for (const Load& load : source.mechanism().loads) {
        const Magnitude* magnitude = magnitude_of(load);
        if (magnitude == nullptr) {
            continue;
        }
        if (magnitude->active) {
            corners.insert(corners.end(),
                           {{magnitude->active->from, infinity}, {magnitude->active->to, infinity}});
        }
        const std::vector<Vec2>& rows = magnitude->table;
        for (Index i = 0; i < rows.size(); ++i) {
            const bool is_end = i == 0 || i + 1 == rows.size() || rows[i - 1].x == rows[i + 1].x;
            const Vec2 chord = is_end ? Vec2{} : rows[i + 1] - rows[i - 1];
            corners.push_back(
                {rows[i].x, is_end ? infinity : std::abs(cross(chord, rows[i] - rows[i - 1])) / chord.x});
        }
    }
    std::ranges::stable_sort(corners, std::greater(), &Vec2::y);
    const Range& range = source.range();
    std::vector<double> positions;
    for (const Vec2 corner : std::span(corners).first(std::min(corners.size(), most_rows))) {
        positions.push_back(range.full_turn
                                ? range.cycle.from + modulo(corner.x - range.cycle.from, range.cycle.span())
                                : corner.x);
    }
    return positions;
}

void add_law_breakpoints(const StateSource& source, double strip_width, std::vector<double>& positions) {
    for (const Driver& driver : source.mechanism().drivers) {
        const std::vector<double> ends = segment_ends(driver.law, source.range().cycle);
        for (Index i = 0; i < ends.size(); ++i) {
            positions.push_back(ends[i]);
            const Interval segment{ends[i], ends[std::min(i + 1, ends.size() - 1)]};
            for (Index part = 1;
                 part < strips_in_a_segment && segment.span() < strips_in_a_segment * strip_width; ++part) {
                positions.push_back(position_at_step(segment, part, strips_in_a_segment));
            }
        }
    }
}

}  // namespace

CycleGrid::CycleGrid(const StateSource& source, Index steps, Index most_rows) {
    const Interval cycle = source.range().cycle;
    const double step = cycle.span() / static_cast<double>(steps);
    std::vector<double> breaks = source.breakpoints(step);
    if (source.is_axis_of_loads()) {
        std::ranges::copy(load_breakpoints(source, most_rows), std::back_inserter(breaks));
        add_law_breakpoints(source, Strip::steps * step, breaks);
    }
    const double same = root_tolerance * cycle.span();
    if (source.range().full_turn && std::ranges::any_of(breaks, [&](double at) {
            return std::abs(std::remainder(at - cycle.from, cycle.span())) < same;
        })) {
        breaks.insert(breaks.end(), {cycle.from, cycle.to});
    }
    std::ranges::sort(breaks);

    const auto add_own = [&](Interval x) {
        stretches_.push_back({x, steps + 1 + further_.size()});
        for (Index i = 0; i <= Strip::steps; ++i) {
            further_.push_back(sampling_place(x, i));
        }
    };
    for (Index first = 0; first < steps; first += Strip::steps) {
        Interval rest{position_at_step(cycle, first, steps),
                      position_at_step(cycle, first + Strip::steps, steps)};
        const std::span inside(std::ranges::lower_bound(breaks, rest.from - same),
                               std::ranges::upper_bound(breaks, rest.to + same));
        if (inside.empty()) {
            stretches_.push_back({rest, first});
            continue;
        }
        for (const double at : inside) {
            if (at > rest.from + same && at < rest.to - same) {
                add_own({std::exchange(rest.from, at), at});
            }
        }
        add_own(rest);
    }
}

std::vector<Strip> CycleGrid::strips(std::span<const double> values) const {
    std::vector<Strip> strips;
    strips.reserve(stretches_.size());
    for (const Stretch& stretch : stretches_) {
        Strip& strip = strips.emplace_back(Strip{stretch.x});
        std::ranges::copy(values.subspan(stretch.first_value, strip.y.size()), strip.y.begin());
    }
    return strips;
}

}  // namespace centrode
