#include "core/analysis/figures.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "core/dynamics/loads.h"
#include "core/kinematics/rails.h"
#include "core/model/linkage_kind.h"
#include "core/model/text.h"

namespace centrode {
namespace {

/// Of the usual rate: what a cam's spline leaves in a dwell.
constexpr double dwell_ripple = 1e-4;

using Reading = std::function<double(const Pose&)>;

/// The lengths of ground, input, coupler and output of a pinned four-bar loop through the driven link.
std::optional<std::array<double, 4>> four_bar_lengths(const Linkage& linkage) {
    const auto at = [&](Index point) { return linkage.mechanism().points[point].position; };
    const auto pivot_of = [&](Index link) -> std::optional<Index> {
        for (const Index point : linkage.bodies()[link].points) {
            if (link != ground && linkage.anchors(point).front().link == ground) {
                return point;
            }
        }
        return std::nullopt;
    };
    // The pins of a link other than `except`, each with a link that it leads to.
    const auto neighbours = [&](Index link, Index except) {
        std::vector<std::array<Index, 2>> found;
        for (const Index point : linkage.bodies()[link].points) {
            for (const Anchor& other : linkage.anchors(point)) {
                if (point != except && other.link != link) {
                    found.push_back({point, other.link});
                }
            }
        }
        return found;
    };
    if (linkage.mechanism().drivers.empty()) {
        return std::nullopt;
    }
    const Index input = linkage.driver(0).links()[0];
    const auto input_pivot = pivot_of(input);
    if (!input_pivot) {
        return std::nullopt;
    }
    for (const auto& first : neighbours(input, *input_pivot)) {
        for (const auto& second : neighbours(first[1], first[0])) {
            const auto output_pivot = pivot_of(second[1]);
            if (output_pivot && output_pivot != input_pivot && output_pivot != second[0]) {
                return std::array{
                    distance(at(*input_pivot), at(*output_pivot)), distance(at(*input_pivot), at(first[0])),
                    distance(at(first[0]), at(second[0])), distance(at(second[0]), at(*output_pivot))};
            }
        }
    }
    return std::nullopt;
}

/// Golden-section search about the best sample. Gives the position and the value.
Vec2 least_of(const Sweep& cycle, StateReader& solver, const Reading& value) {
    Vec2 best{0, infinity};
    Index lowest = 0;
    for (Index i = 0; i < cycle.size(); ++i) {
        if (const double here = value(cycle[i]); here < best.y) {
            best = {cycle[i].position, here};
            lowest = i;
        }
    }
    const Index last = cycle.size() - 1;
    const double period = cycle.source().period();
    const auto beyond = [&](Index end, Index neighbour, double shift) {
        return period > 0 ? cycle[neighbour].position + shift : cycle[end].position;
    };
    Interval around{lowest > 0 ? cycle[lowest - 1].position : beyond(0, last - 1, -period),
                    lowest < last ? cycle[lowest + 1].position : beyond(last, 1, period)};
    const auto inner = [&](double from, double way) {
        return value(solver.solve(from + way * around.span() / std::numbers::phi));
    };
    double left = inner(around.to, -1);
    double right = inner(around.from, 1);
    for (int i = 0; i < 32; ++i) {
        const double reach = around.span() / std::numbers::phi;
        if (left < right) {
            around.to = around.from + reach;
            right = std::exchange(left, inner(around.to, -1));
        } else {
            around.from = around.to - reach;
            left = std::exchange(right, inner(around.from, 1));
        }
    }
    const double refined = value(solver.solve(around.middle()));
    if (refined < best.y - rounding_tolerance / 10) {
        best = {around.middle(), refined};
    }
    return best;
}

/// A rate below this counts as standing still. It covers the ripple of a cam's spline in a dwell.
double stillness(const Sweep& cycle, const Reading& rate, double noise) {
    std::vector<double> sizes;
    for (Index i = 0; i < cycle.size(); ++i) {
        if (const double size = std::abs(rate(cycle[i])); std::isfinite(size)) {
            sizes.push_back(size);
        }
    }
    const auto usual = sizes.begin() + static_cast<std::ptrdiff_t>(sizes.size() * 9 / 10);
    std::ranges::nth_element(sizes, usual);
    return sizes.empty() ? noise : std::max(noise, dwell_ripple * *usual);
}

/// Standing still for longer than this is a dwell.
double shortest_dwell(const Sweep& cycle) {
    return 8 * cycle.positions().span() / static_cast<double>(cycle.size() - 1);
}

std::vector<double> roots_of(const Sweep& cycle, StateReader& solver, const Reading& rate, double still) {
    const double period = cycle.source().period();
    std::vector<Vec2> samples;
    for (Index i = 0; i < cycle.size(); ++i) {
        if (const double value = rate(cycle[i]); std::abs(value) > still) {
            samples.push_back({cycle[i].position, value});
        }
    }
    if (period > 0 && !samples.empty()) {
        samples.push_back(samples.front() + Vec2{period, 0});
    }
    std::vector<double> roots;
    for (Index i = 1; i < samples.size(); ++i) {
        if (samples[i - 1].y * samples[i].y > 0) {
            continue;
        }
        Interval bracket{samples[i - 1].x, samples[i].x};
        const bool dwell = bracket.span() > shortest_dwell(cycle);  // Its middle stands for it.
        for (int halving = 0; halving < 40 && !dwell; ++halving) {
            const bool before = rate(solver.solve(bracket.middle())) * samples[i - 1].y > 0;
            (before ? bracket.from : bracket.to) = bracket.middle();
        }
        const double root = bracket.middle();
        roots.push_back(period > 0 && root > period - root_tolerance ? std::max(0.0, root - period) : root);
        roots.back() = std::abs(roots.back()) < root_tolerance ? 0 : roots.back();
    }
    std::ranges::sort(roots);
    return roots;
}

Output measure(const Sweep& cycle, StateReader& solver, Output output, const Reading& value,
               const Reading& rate, double scale) {
    const StateSource& source = cycle.source();
    const double still = stillness(cycle, rate, 0);
    output.limit_positions = roots_of(
        cycle, solver, rate, std::max(still, noise_tolerance * scale / source.linkage().travel_unit()));
    std::vector<Vec2> extremes;
    for (const double position : output.limit_positions) {
        extremes.push_back({position, value(solver.solve(position))});
    }
    const double first = value(cycle[0]);
    const double last = value(cycle[cycle.size() - 1]);
    Interval reached{std::min(first, last), std::max(first, last)};
    for (const Vec2 extreme : extremes) {
        reached.include(extreme.y);
    }
    output.travel = reached.span() > noise_tolerance * scale ? reached.span() : 0;
    const double period = source.period();
    output.turns_fully = !output.is_slider && period > 0 && std::abs(last - first) > pi;
    // With a dwell, the cycle is more than two strokes, and they have no time ratio.
    const auto dwells = [&](Vec2 extreme) {
        const double half = shortest_dwell(cycle) / 2;
        return std::abs(rate(solver.solve(extreme.x - half))) <= still &&
               std::abs(rate(solver.solve(extreme.x + half))) <= still;
    };
    if (period > 0 && !output.turns_fully && extremes.size() >= 2 && std::ranges::none_of(extremes, dwells)) {
        const auto ends = std::ranges::minmax(extremes, {}, &Vec2::y);
        const double rise = modulo(ends.max.x - ends.min.x, period);
        output.time_ratio = std::max(rise, period - rise) / std::min(rise, period - rise);
    }
    return output;
}

std::vector<Output> measure_outputs(const Sweep& cycle, StateReader& solver) {
    const Linkage& linkage = cycle.source().linkage();
    const Mechanism& mechanism = linkage.mechanism();
    const Driver driver =
        mechanism.drivers.empty() ? Driver{.kind = DriverKind::Linear} : mechanism.drivers[0];
    std::vector<Output> outputs;
    for (Index link = 1; link < mechanism.links.size(); ++link) {
        const auto is_pivot = [&](Index point) { return linkage.anchors(point).front().link == ground; };
        const bool is_input = driver.rotary() && linkage.driver(0).links() == std::array{link, ground};
        if (!is_input && std::ranges::any_of(linkage.bodies()[link].points, is_pivot)) {
            const auto angle = [link](const Pose& pose) { return pose.angle(link); };
            const auto rate = [link](const Pose& pose) { return pose.progress()[link].first.angular; };
            solver.focus_on(std::array{link});
            outputs.push_back(
                measure(cycle, solver, {.name = mechanism.links[link].name, .link = link}, angle, rate, 1));
        }
    }
    for (const auto& entry : linkage.slides()) {
        const Guideway way = linkage.guideway(*entry.second);
        if (entry.second->name != driver.joint) {
            const auto position = [way](const Pose& pose) { return way.slip(pose.geometry).position; };
            const auto rate = [way](const Pose& pose) { return way.slip(pose.progress()).first; };
            const Output output{.name = entry.second->name, .is_slider = true, .link = way.point.link};
            solver.focus_on(std::array{way.point.link, way.start.link});
            outputs.push_back(measure(cycle, solver, output, position, rate, linkage.size()));
        }
    }
    return outputs;
}

std::string sliding_linkage_name(const Mechanism& mechanism, LinkageKind kind) {
    if (kind != LinkageKind::SliderCrank) {
        return kind == LinkageKind::QuickReturn ? "Quick-return mechanism" : "Inverted slider-crank";
    }
    const auto rail = rail_place(mechanism, std::get<Slide>(mechanism.joints[0]));
    return rail && rail->offset != 0 ? "Offset slider-crank" : "Slider-crank";
}

}  // namespace

std::optional<Grashof> grashof_class(const Linkage& linkage) {
    const auto lengths = four_bar_lengths(linkage);
    if (!lengths) {
        return std::nullopt;
    }
    std::array sorted = *lengths;
    std::ranges::sort(sorted);
    Grashof result{.extreme_sum = sorted[0] + sorted[3],
                   .middle_sum = sorted[1] + sorted[2],
                   .whole_linkage = linkage.bodies().size() == 4};
    const auto equal = [&](double a, double b) {
        return std::abs(a - b) <= closure_tolerance * linkage.size();
    };
    const auto [frame, input, coupler, output] = *lengths;
    constexpr std::array by_shortest{"double crank", "crank-rocker", "double rocker", "rocker-crank"};
    result.name = by_shortest[static_cast<Index>(std::ranges::min_element(*lengths) - lengths->begin())];
    result.condition = "Grashof";
    if (equal(result.extreme_sum, result.middle_sum)) {
        result.condition = "change-point";
        if (equal(frame, coupler) && equal(input, output)) {
            result.name = "parallelogram linkage";
        } else if (equal(sorted[0], sorted[1])) {
            result.name = "kite";
        }
    } else if (result.extreme_sum > result.middle_sum) {
        result.condition = "non-Grashof";
        result.name = "triple rocker";
    }
    return result;
}

std::vector<double> sign_changes(const Sweep& cycle, const Reading& rate, double noise) {
    const std::unique_ptr<StateReader> reader = cycle.source().reader(Pace::AsGiven);
    return roots_of(cycle, *reader, rate, stillness(cycle, rate, noise));
}

std::vector<double> toggle_positions(const Sweep& cycle, Index load) {
    const Linkage& linkage = cycle.source().linkage();
    const LoadModel model(linkage, linkage.mechanism().loads[load]);
    // The advantage is that of the first driver, with any others held.
    PlanSolver solver(cycle.source().plan());
    std::vector<Drive> first_alone(linkage.mechanism().drivers.size());
    if (first_alone.empty() || cycle.source().is_free()) {
        return {};
    }
    first_alone[0].first = 1;
    std::vector<LinkState> states;
    const auto rate = [&](const Pose& pose) {
        const AppliedLoad applied = model.apply({pose.geometry, pose.timed});
        if (first_alone.size() == 1 || pose.kind != PoseKind::Regular) {
            return applied.rate(pose.geometry);
        }
        states.assign(pose.geometry.begin(), pose.geometry.end());
        solver.differentiate(states, first_alone);
        return applied.rate(states);
    };
    const std::unique_ptr<StateReader> reader = cycle.source().reader(Pace::AsGiven);
    if (first_alone.size() == 1) {
        reader->focus_on(model.apply({cycle[0].geometry, cycle[0].timed}).links);
    }
    return roots_of(cycle, *reader, rate, stillness(cycle, rate, noise_tolerance * linkage.size()));
}

CycleFigures cycle_figures(const Sweep& cycle) {
    const StateSource& source = cycle.source();
    if (source.is_structure()) {
        return {};
    }
    const std::unique_ptr<StateReader> reader = source.reader(Pace::AsGiven);
    CycleFigures figures{
        .grashof = grashof_class(source.linkage()),
        .outputs = source.is_free() ? std::vector<Output>() : measure_outputs(cycle, *reader),
        .change_points = source.change_points()};
    for (const auto& group : source.plan().groups) {
        if (const auto elbow = group->elbow()) {
            const auto angle = [&group](const Pose& pose) {
                return group->transmission_angle(pose.geometry);
            };
            reader->focus_on(group->links());
            const Vec2 least = least_of(cycle, *reader, angle);
            const Vec2 greatest = least_of(cycle, *reader, [&](const Pose& pose) { return -angle(pose); });
            const double period = source.period();
            figures.transmissions.push_back({source.mechanism().points[*elbow].name,
                                             least.y < half_digits_tolerance ? 0 : least.y,
                                             period > 0 ? modulo(least.x, period) : least.x, -greatest.y});
        }
    }
    const Range& range = source.range();
    if (range.stops[0] == Stop::Lock) {
        figures.locking_positions.push_back(range.cycle.from);
    }
    if (range.stops[1] == Stop::Lock) {
        figures.locking_positions.push_back(range.cycle.to);
    }
    return figures;
}

std::string position_text(const StateSource& source, double position, int digits) {
    // The place of a smooth extreme is known only to the root of a double's precision.
    const bool is_zero = std::abs(position) < sketch_tolerance * source.linkage().travel_unit();
    return source.mechanism().units.format(is_zero ? 0 : position, source.axis(), digits);
}

std::string stretch_text(const StateSource& source, Interval stretch) {
    for (const int digits : {4, 5, 6}) {
        const std::string from = position_text(source, stretch.from, digits);
        const std::string to = position_text(source, stretch.to, digits);
        if (from != to) {
            return fmt::format("from {} to {}", from, to);
        }
    }
    return "at " + position_text(source, stretch.from);
}

std::string describe_motion(const StateSource& source) {
    const Mechanism& mechanism = source.mechanism();
    if (source.is_structure()) {
        return fmt::format("Structure of {} links · no freedom", mechanism.links.size());
    }
    const auto grashof = grashof_class(source.linkage());
    std::string kind = fmt::format("{} links", mechanism.links.size());
    if (grashof && grashof->whole_linkage && mechanism.joints.empty()) {
        kind = grashof->name;
        kind[0] = static_cast<char>(kind[0] - 'a' + 'A');
    } else if (const auto known = recognise(mechanism); known && known->kind != LinkageKind::FourBar) {
        kind = sliding_linkage_name(mechanism, known->kind);
    }
    if (source.is_free()) {
        return fmt::format("{} · free motion for {}", kind, position_text(source, source.range().cycle.to));
    }
    const Range& range = source.range();
    const auto position = [&](double value) { return mechanism.units.format(value, source.axis()); };
    std::string reach = "moves " + stretch_text(source, range.cycle);
    if (range.full_turn) {
        const long turns = std::lround(source.period() / full_turn);
        reach = turns > 1 ? fmt::format("repeats after {} turns", turns) : "turns fully";
        if (source.axis() == Dimension::Time) {
            reach = source.period() > 0 ? "repeats after " + position(source.period()) : "does not repeat";
        }
    }
    const Index freedom = mechanism.drivers.size();
    return fmt::format("{} · {} degree{} of freedom · {}", kind, freedom, freedom == 1 ? "" : "s", reach);
}

}  // namespace centrode
