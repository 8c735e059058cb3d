#include "core/synthesis/path.h"

#include <fmt/format.h>

#include "core/numeric/optimise.h"
#include "core/synthesis/path_search.h"
#include "core/synthesis/timing.h"

namespace centrode {
namespace {

constexpr Index most_candidates = 5;

/// The crank's angle at every given point, between those of the search's points.
std::vector<double> all_angles(const TracingFit& fit, const ScaledPath& path) {
    if (!path.timing.empty()) {
        return path.timing;
    }
    const ChainMotion motion(fit.chain);
    const double lap =
        path.target.closed ? std::copysign(full_turn, fit.angles.back() - fit.angles.front()) : 0;
    std::vector<double> angles;
    for (Index i = 0; i < path.chosen.size(); ++i) {
        const bool last = i + 1 == path.chosen.size();
        const double end = last ? (lap != 0 ? fit.angles[0] + lap : fit.angles[i]) : fit.angles[i + 1];
        const Index next = last ? path.all.size() : path.chosen[i + 1];
        angles.push_back(fit.angles[i]);
        while (angles.size() < next) {
            const double guess =
                angles.back() + (end - angles.back()) / static_cast<double>(next - angles.size() + 1);
            angles.push_back(nearest_on(motion, path.all[angles.size()], guess,
                                        {std::min(angles.back(), end), std::max(angles.back(), end)}, 12));
        }
    }
    return angles;
}

/// Measured by the ordinary solver. Nothing if that cannot run it along the path.
std::optional<PathCandidate> candidate_of(const TracingFit& fit, const ScaledPath& path,
                                          const PathBrief& brief) {
    const Chain chain = ChainMotion(fit.chain).posed(fit.angles[0]).mapped({path.diagonal, 0}, path.center);
    PathCandidate candidate{
        .mechanism = mechanism_of_chain(chain, "Path generator"), .size = chain.size(), .chain = chain};
    candidate.mechanism.drivers[0].speed *= fit.angles.back() < fit.angles.front() ? -1 : 1;
    candidate.mechanism.design.path = brief;
    const auto motion = Motion::of(candidate.mechanism);
    if (!motion || (brief.closed && !(*motion)->range().full_turn)) {
        return std::nullopt;
    }
    candidate.turns_fully = (*motion)->range().full_turn;
    PoseSolver solver(**motion);
    double sum = 0;
    for (const double angle : all_angles(fit, path)) {
        const double position = (*motion)->sketched_position() + angle - fit.angles[0];
        if (!(*motion)->reaches(position)) {
            return std::nullopt;
        }
        const Vec2 reached = solver.solve(position).point((*motion)->linkage().point_index("P")).position;
        sum += square(distance(reached, brief.points[candidate.positions.size()]));
        candidate.positions.push_back(position);
    }
    candidate.least_transmission = least_transmission_over(**motion, path.target.sweep(candidate.positions));
    candidate.error = std::sqrt(sum / static_cast<double>(brief.points.size()));
    candidate.relative_error = candidate.error / path.diagonal;
    const bool is_sound =
        std::isfinite(sum) && candidate.least_transmission >= brief.least_transmission.value_or(0);
    return is_sound ? std::optional(candidate) : std::nullopt;
}

Result<ScaledPath> checked_path(const PathBrief& brief) {
    if (!brief.angles.empty() && brief.angles.size() != brief.points.size()) {
        return fail("A timed path needs one angle for each point.");
    }
    ScaledPath path(brief);
    if (path.chosen.size() < fewest_path_points) {
        return fail(
            fmt::format("A path needs at least five different points, and this has {}.", path.chosen.size()));
    }
    const std::vector<double>& timing = path.timing;
    if (!timing.empty() && (timing.back() == 0 || !(std::ranges::is_sorted(timing) ||
                                                    std::ranges::is_sorted(timing, std::greater())))) {
        return fail("The crank's angles must rise or fall all the way along the path.");
    }
    if (!(brief.least_transmission.value_or(0) <= highest_transmission_limit)) {
        return fail("The least transmission angle can be at most 80°.");
    }
    return path;
}

/// The best that these designs become under another brief.
std::optional<PathCandidate> best_refined(std::span<const PathCandidate> designs, const PathBrief& brief) {
    constexpr int trials = 80;
    std::vector<std::optional<PathCandidate>> found(designs.size());
    run_in_parallel(designs.size(), [&](Index i) { found[i] = refined(designs[i], brief, trials); });
    return *std::ranges::min_element(found, {},
                                     [](const auto& design) { return design ? design->error : infinity; });
}

/// A limit is named where the error is not good and would halve without it.
void find_costly_limit(PathTrade& trade, const std::vector<PathCandidate>& candidates,
                       const PathBrief& brief) {
    using enum PathTrade::Limit;
    double least = candidates.front().relative_error;
    for (const PathCandidate& design : trade.designs) {
        if (design.least_transmission >= brief.least_transmission.value_or(0)) {
            least = std::min(least, design.relative_error);
        }
    }
    trade.error_without = least > 0.002 ? least / 2 : 0;
    for (const PathTrade::Limit limit : {Transmission, Size, Region}) {
        PathBrief looser = brief;
        looser.least_transmission = limit == Transmission ? 0 : brief.least_transmission;
        looser.max_size = limit == Size ? 0 : brief.max_size;
        looser.region = limit == Region ? std::nullopt : brief.region;
        const std::optional<PathCandidate> best =
            looser != brief ? best_refined(candidates, looser) : std::nullopt;
        if (best && best->relative_error < trade.error_without) {
            trade.costly = limit;
            trade.error_without = best->relative_error;
        }
    }
}

}  // namespace

std::string PathCandidate::verdict() const {
    if (relative_error < 0.005) {
        return "good";
    }
    return relative_error < 0.02 ? "fair" : "poor";
}

bool looks_closed(std::span<const Vec2> points) {
    double longest = 0;
    for (Index i = 1; i < points.size(); ++i) {
        longest = std::max(longest, distance(points[i], points[i - 1]));
    }
    return !points.empty() && distance(points.front(), points.back()) <=
                                  std::max(1.5 * longest, 0.06 * box_around(points).diagonal());
}

Result<std::vector<PathCandidate>> synthesize_path(const PathBrief& brief, const Progress& progress,
                                                   std::uint64_t seed) {
    return search_path(brief, progress, seed, {});
}

Result<std::vector<PathCandidate>> search_path(const PathBrief& brief, const Progress& progress,
                                               std::uint64_t seed,
                                               const std::function<void(const PathCandidate&)>& show_best) {
    const Result<ScaledPath> path = checked_path(brief);
    if (!path) {
        return fail(path.error());
    }
    const auto fits = search_fits(*path, brief.linkage, seed, progress, [&](const TracingFit& fit) {
        if (const auto best = show_best ? candidate_of(fit, *path, brief) : std::nullopt) {
            show_best(*best);
        }
    });
    if (!fits) {
        return cancelled();
    }
    std::vector<PathCandidate> candidates;
    for (const TracingFit& fit : *fits) {
        if (const auto candidate =
                candidates.size() < most_candidates ? candidate_of(fit, *path, brief) : std::nullopt) {
            candidates.push_back(*candidate);
        }
    }
    if (candidates.empty()) {
        return fail(fmt::format(
            "No {} was found that runs this path within the limits. Allow a larger size, a larger "
            "region for the pivots{}.",
            path_linkage_names()[static_cast<Index>(brief.linkage)],
            brief.least_transmission ? ", or a smaller transmission angle" : ", or another kind of linkage"));
    }
    return candidates;
}

std::optional<PathCandidate> refined(const PathCandidate& candidate, const PathBrief& brief,
                                     int most_trials) {
    const Result<ScaledPath> path = checked_path(brief);
    if (!path || candidate.positions.size() != brief.points.size()) {
        return std::nullopt;
    }
    TracingFit fit{candidate.chain.mapped({1 / path->diagonal, 0}, -path->center / path->diagonal),
                   path->target.timing};
    for (Index i = 0; i < path->chosen.size() && path->timing.empty(); ++i) {
        fit.angles.push_back(candidate.positions[path->chosen[i]] - candidate.positions[0]);
    }
    refine_tracing(fit, *path, Care::Rough, most_trials / 2);
    refine_tracing(fit, *path, Care::Fine, most_trials / 2);
    return may_be_offered(fit, *path) ? candidate_of(fit, *path, brief) : std::nullopt;
}

PathTrade path_trade(const std::vector<PathCandidate>& candidates, const PathBrief& brief,
                     const Progress& progress) {
    PathTrade trade;
    std::vector<PathCandidate> all = candidates;
    for (int limit = 10; limit <= 60 && goes_on(progress, limit / 70.0); limit += 10) {
        PathBrief other = brief;
        other.least_transmission = limit * degree;
        std::vector<PathCandidate> starts = candidates;
        starts.push_back(all.back());
        if (std::optional<PathCandidate> best = best_refined(starts, other)) {
            all.push_back(std::move(*best));
        }
    }
    // A design stays if all with a better angle fit clearly worse.
    std::ranges::stable_sort(all, std::greater(), &PathCandidate::least_transmission);
    for (PathCandidate& design : all) {
        if (trade.designs.empty() ||
            design.relative_error < 0.97 * trade.designs.back().relative_error - half_digits_tolerance) {
            trade.designs.push_back(std::move(design));
        }
    }
    find_costly_limit(trade, candidates, brief);
    return trade;
}

}  // namespace centrode
