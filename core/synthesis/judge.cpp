#include "core/synthesis/judge.h"

#include <fmt/format.h>

#include "core/analysis/extremes.h"
#include "core/model/text.h"

namespace centrode {
namespace {

/// A held figure may change by this share, which four digits hardly show.
constexpr double held_tolerance = 5e-5;
/// The excess of each limit in a design that cannot be judged.
constexpr double hopeless = 30;
/// What part of the target a design's curve does not reach costs, in the target's own heights.
constexpr double cost_of_missing = 2;

/// The RMS of the path's points' distances from the point's curve. Of a long path, some hundred stand for
/// all.
double path_distance(const Study& study, const PathBrief& path, const std::string& point) {
    const std::vector<Vec2> curve = study.path(study.linkage().point_index(point));
    double sum = 0;
    double count = 0;
    for (Index i = 0; i < path.points.size(); i += path.points.size() / 200 + 1) {
        sum += square(distance_to_polyline(curve, path.points[i]));
        ++count;
    }
    return std::sqrt(sum / count);
}

/// The RMS of how far the curve lies above or below the target, over even steps of the target's x. Where the
/// curve passes one x more than once, each pass counts.
double target_distance(std::span<const Vec2> curve, const TargetCurve& target) {
    constexpr Index steps = 100;
    const Box box = box_around(target.points);
    const double height = std::max({box.y.span(), std::abs(box.y.from), std::abs(box.y.to)});
    const Interval reached = box_around(curve).x;
    double sum = 0;
    for (Index step = 0; step <= steps; ++step) {
        const double x = position_at_step(box.x, step, steps);
        const auto next =
            std::ranges::lower_bound(target.points.begin() + 1, target.points.end() - 1, x, {}, &Vec2::x);
        const auto height_at = [](Vec2 a, Vec2 b, double at) {
            return a.x == b.x ? a.y : std::lerp(a.y, b.y, (at - a.x) / (b.x - a.x));
        };
        const double wanted = height_at(next[-1], next[0], x);
        const double nearest = std::clamp(x, reached.from, reached.to);
        double squares = 0;
        double passes = 0;
        for (Index i = 1; i < curve.size(); ++i) {
            if ((curve[i - 1].x - nearest) * (curve[i].x - nearest) <= 0) {
                squares += square(height_at(curve[i - 1], curve[i], nearest) - wanted);
                ++passes;
            }
        }
        sum += squares / passes + square(cost_of_missing * height * (x - nearest) / box.x.span());
    }
    return std::sqrt(sum / (steps + 1));
}

double goal_of(const Study& study) {
    const DesignBrief& design = study.mechanism().design;
    const ImprovementBrief& brief = design.improvement;
    if (brief.target) {
        const auto curve = curve_against(study, brief.quantity, brief.target->against);
        return curve && std::ranges::all_of(*curve, is_finite) ? target_distance(*curve, *brief.target)
                                                               : undefined;
    }
    if (brief.measure == Measure::PathDistance) {
        return path_distance(study, design.path, brief.point);
    }
    const std::optional<Channel> channel = study.catalogue().look_up(brief.quantity);
    if (!channel || !std::ranges::all_of(study.curve(*channel), is_finite)) {
        return undefined;
    }
    if (brief.measure == Measure::Rms) {
        return ExtremeFinder(study).statistics(*channel).rms;
    }
    const Extremes extremes = ExtremeFinder(study).of(*channel);
    if (!extremes.least || !extremes.greatest) {
        return undefined;
    }
    return brief.measure == Measure::Range ? extremes.greatest->y - extremes.least->y
                                           : std::max(extremes.greatest->y, -extremes.least->y);
}

Result<void> check_target(const Study& study, const TargetCurve& target, Dimension dimension) {
    if (target.points.size() < 2 || !(target.points.back().x > target.points.front().x)) {
        return fail("Draw or paste the target curve first.");
    }
    const Result<Channel> x =
        target.against.empty() ? study.catalogue().position() : study.catalogue().find(target.against);
    if (x && std::array{x->dimension(), dimension} != target.dimensions) {
        return fail("The target curve was made for other quantities. Draw or paste it again.");
    }
    return x.map([](const Channel&) {});
}

Result<Dimension> check_goal(const Study& study) {
    const DesignBrief& design = study.mechanism().design;
    const ImprovementBrief& brief = design.improvement;
    if (brief.least_transmission > 0 && study.figures().transmissions.empty()) {
        return fail("This mechanism has no dyad, and so no transmission angle. Set that limit to 0.");
    }
    if (brief.target || brief.measure != Measure::PathDistance) {
        return study.catalogue().find(brief.quantity).and_then([&](const Channel& channel) {
            const Result<void> fits =
                brief.target ? check_target(study, *brief.target, channel.dimension()) : Result<void>();
            return fits.map([&] { return channel.dimension(); });
        });
    }
    if (design.path.points.size() < 2 || !study.mechanism().find_point(brief.point)) {
        return fail("Draw or load a path first, and choose the point that is to follow it.");
    }
    return Dimension::Length;
}

double limited_figure(const Study& study, const CurveLimit& limit) {
    const std::optional<Channel> channel = study.catalogue().look_up(limit.quantity);
    return channel ? figure_of(study, *channel, limit.figure) : undefined;
}

double peak_pin_force(const Study& study) {
    double peak = 0;
    for (const Channel& pin : pin_force_channels(study)) {
        const double force = figure_of(study, pin, CurveFigure::Greatest);
        peak = force <= peak || std::isnan(peak) ? peak : force;
    }
    return peak;
}

std::string along(const std::string& vector, Vec2 way) {
    return vector + (std::abs(way.x) > std::abs(way.y) ? ".x" : ".y");
}

}  // namespace

double Verdict::violation() const {
    double sum = 0;
    for (const double excess : excesses) {
        sum += std::max(excess, 0.0);
    }
    return sum;
}

double figure_of(const Study& study, const Channel& channel, CurveFigure figure) {
    if (figure == CurveFigure::Start || figure == CurveFigure::End) {
        const std::vector<Vec2> curve = study.curve(channel);
        return (figure == CurveFigure::Start ? curve.front() : curve.back()).y;
    }
    const Extremes extremes = ExtremeFinder(study).of(channel);
    const double least = extremes.least ? extremes.least->y : undefined;
    const double greatest = extremes.greatest ? extremes.greatest->y : undefined;
    if (figure == CurveFigure::Range) {
        return greatest - least;
    }
    return figure == CurveFigure::Least ? least : greatest;
}

Result<Judge> Judge::of(const Study& start) {
    const ImprovementBrief& brief = start.mechanism().design.improvement;
    Judge judge;
    judge.way_ = start.source().range();
    Result<void> done =
        check_goal(start).map([&](Dimension dimension) { judge.goal_dimension_ = dimension; });
    if (!brief.held_travel.value_or("").empty()) {
        done = done.and_then([&] { return judge.add(start, {*brief.held_travel}); });
    }
    for (const CurveLimit& limit : brief.limits) {
        done = done.and_then([&] { return judge.add(start, limit); });
    }
    return done.map([&] { return judge; });
}

Result<void> Judge::add(const Study& start, CurveLimit limit) {
    return start.catalogue().find(limit.quantity).and_then([&](const Channel& channel) -> Result<void> {
        if (limit.kind == LimitKind::Held) {
            limit.bound = figure_of(start, channel, limit.figure);
            limit.dimension = channel.dimension();
        }
        if (!std::isfinite(limit.bound)) {
            return fail(fmt::format("'{}' has no such value now, so that cannot be held.", channel.label()));
        }
        if (limit.dimension != channel.dimension()) {
            return fail(fmt::format("The limit of '{}' is {}, but must be {}.", channel.label(),
                                    dimension_name(limit.dimension), dimension_name(channel.dimension())));
        }
        // A place is judged by how far the quantity moves, and not by how far away the origin is.
        const double range = figure_of(start, channel, CurveFigure::Range);
        const bool moves = range > noise_tolerance * std::abs(limit.bound);
        const double scale = limit.figure != CurveFigure::Range && moves
                                 ? range
                                 : std::max(std::abs(limit.bound), moves ? range : 0);
        limits_.push_back({limit, scale > 0 ? scale : 1});
        return {};
    });
}

double Judge::shortfall_of_way(const Study& study) const {
    const Range& range = study.source().range();
    const double lap = study.linkage().lap();
    const Mechanism& mechanism = study.mechanism();
    if (mechanism.design.improvement.full_turn && lap > 0 && !range.full_turn && !mechanism.working_range()) {
        return 2 + std::max(0.0, 1 - range.cycle.span() / lap);
    }
    // A design must not lock within a stroke that the first one went through.
    for (Index end = 0; end < 2; ++end) {
        if (way_.stops[end] == Stop::Stroke && range.stops[end] != Stop::Stroke) {
            return 2 + std::max(0.0, 1 - range.cycle.span() / way_.cycle.span());
        }
    }
    return -1;
}

Verdict Judge::operator()(const Result<Mechanism>& design) const {
    const auto motion = design.and_then(Motion::of);
    if (!motion) {
        return {.excesses = std::vector(excess_count(), hopeless)};
    }
    const Study study(*motion);
    const double wanted_angle = design->design.improvement.least_transmission;
    Verdict verdict{goal_of(study)};
    verdict.excesses = {std::isfinite(verdict.goal) ? -1.0 : 1.0, shortfall_of_way(study),
                        wanted_angle > 0 ? wanted_angle - least_transmission(study) : -1};
    for (const auto& [limit, scale] : limits_) {
        const double above = (limited_figure(study, limit) - limit.bound) / scale;
        const double beyond = limit.kind == LimitKind::AtLeast ? -above : above;
        // A held figure has an excess on each side.
        verdict.excesses.push_back(limit.kind == LimitKind::Held ? above - held_tolerance : beyond);
        verdict.excesses.push_back(limit.kind == LimitKind::Held ? -above - held_tolerance : -1);
    }
    std::ranges::replace_if(verdict.excesses, [](double excess) { return !std::isfinite(excess); }, 1.0);
    return verdict;
}

std::string Judge::complaint(const Study& start, const Verdict& nearest) const {
    if (nearest.excesses[0] > 0) {
        return "The goal has no value at some positions, as at a lock, in every design that was tried. "
               "Choose "
               "another, or let more vary.";
    }
    std::vector<std::string> missed;
    if (nearest.excesses[1] > 0) {
        missed.emplace_back("the driver's whole way");
    }
    if (nearest.excesses[2] > 0) {
        missed.emplace_back("the least transmission angle");
    }
    for (Index i = 0; i < limits_.size(); ++i) {
        const Index first = fixed_excesses + 2 * i;
        if (std::max(nearest.excesses[first], nearest.excesses[first + 1]) > 0) {
            const std::string label = start.catalogue().find(limits_[i].limit.quantity).value().label();
            missed.push_back(fmt::format("the limit of '{}'", label));
        }
    }
    return fmt::format(
        "No design that was tried meets the limits. The nearest misses {}. Let more vary, or ease "
        "that.",
        listed(missed));
}

std::vector<Comparison> Judge::compare(const Study& before, const Study& after) const {
    std::vector<Comparison> rows;
    for (const Allowance& allowance : limits_) {
        const CurveLimit& limit = allowance.limit;
        const std::string label = before.catalogue().find(limit.quantity).value().label();
        rows.push_back({fmt::format("{}, {}", label, curve_figure_names()[static_cast<Index>(limit.figure)]),
                        limit.dimension, limited_figure(before, limit), limited_figure(after, limit), limit});
    }
    if (before.force_model().loaded() && !pin_force_channels(before).empty()) {
        rows.push_back({"peak pin force", Dimension::Force, peak_pin_force(before), peak_pin_force(after)});
    }
    return rows;
}

std::string output_travel(const Study& study) {
    const Mechanism& mechanism = study.mechanism();
    const auto is_output = [&](const std::string& link) {
        return mechanism.drivers.empty() || link != mechanism.drivers[0].link || mechanism.links.size() == 2;
    };
    for (const Load& load : mechanism.loads) {
        if (const auto* force = std::get_if<Force>(&load); force != nullptr && is_output(force->link)) {
            const bool turns = force->fixed_line || force->frame == Frame::Link;
            return turns ? "links." + force->link + ".angle"
                         : along("points." + force->point + ".position", direction(force->angle));
        }
        if (const auto* torque = std::get_if<Torque>(&load); torque != nullptr && is_output(torque->link)) {
            return "links." + torque->link + ".angle";
        }
    }
    const std::vector<MassProperties>& masses = study.force_model().masses;
    const auto heaviest = std::max_element(masses.begin() + 1, masses.end(),
                                           [](const auto& a, const auto& b) { return a.mass < b.mass; });
    if (mechanism.gravity != Vec2{} && heaviest->mass > 0 && !study.source().range().full_turn) {
        return along("links." + mechanism.links[heaviest - masses.begin()].name + ".center.position",
                     mechanism.gravity);
    }
    const std::vector<Output>& outputs = study.figures().outputs;
    if (outputs.empty()) {
        return "";
    }
    return outputs.back().is_slider ? "joints." + outputs.back().name + ".position"
                                    : "links." + outputs.back().name + ".angle";
}

}  // namespace centrode
