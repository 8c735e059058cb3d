#include "core/synthesis/path.h"

#include <fmt/format.h>

#include "core/numeric/optimise.h"
#include "core/synthesis/coupler_curve.h"

namespace centrode {
namespace {

/// The error, in diagonals, that is given up for a small linkage with a good transmission angle.
constexpr double worth_of_ease = 1e-3;

/// Of the linkage's size. A shorter bar could not be made.
constexpr double shortest_bar = 1e-3;

constexpr Index most_search_points = 48;
constexpr Index searches = 96;
constexpr Index finalists = 24;
constexpr Index most_candidates = 5;
constexpr double usual_max_size = 12;      // Diagonals of the path.
constexpr double worst_offered = 0.99939;  // |cos μ|, for 2°.

/// The path in the search's own units, and the way back.
struct Path {
    PathTarget target;
    std::vector<Vec2> all;      ///< Every given point.
    std::vector<Index> chosen;  ///< Those that the target holds.
    Vec2 center;
    double diagonal = 0;
};

Path path_of(const PathBrief& brief) {
    const Box box = box_around(brief.points);
    Path path{.center = box.center(), .diagonal = box.diagonal()};
    const auto scaled = [&](Vec2 point) { return (point - path.center) / path.diagonal; };
    std::vector<Index> distinct;
    for (const Vec2 point : brief.points) {
        path.all.push_back(scaled(point));
        if (distinct.empty() || distance(path.all.back(), path.all[distinct.back()]) > sketch_tolerance) {
            distinct.push_back(path.all.size() - 1);
        }
    }
    if (brief.closed && distinct.size() > 1 &&
        distance(path.all[distinct.back()], path.all[0]) < sketch_tolerance) {
        distinct.pop_back();
    }
    const Index count = std::min(distinct.size(), most_search_points);
    const Index last = brief.closed || count < 2 ? 0 : 1;  // An open path keeps its end.
    for (Index i = 0; i < count; ++i) {
        path.chosen.push_back(distinct[i * (distinct.size() - last) / (count - last)]);
        path.target.points.push_back(path.all[path.chosen.back()]);
    }
    path.target.closed = brief.closed;
    path.target.max_size = brief.max_size > 0 ? brief.max_size / path.diagonal : usual_max_size;
    if (const auto& region = brief.region) {
        path.target.region = box_around(
            std::array{scaled({region->x.from, region->y.from}), scaled({region->x.to, region->y.to})});
    }
    return path;
}

/// How far, between two points, the curve leaves their chord by more than a bend would.
double straying(const PathFit& fit, const PathTarget& target) {
    const Index count = target.points.size();
    const double lap = std::copysign(full_turn, fit.angles.back() - fit.angles.front());
    double worst = 0;
    for (Index i = 0; i + (target.closed ? 0 : 1) < count; ++i) {
        const double end = i + 1 < count ? fit.angles[i + 1] : fit.angles[0] + lap;
        const Segment chord{target.points[i], target.points[(i + 1) % count]};
        for (int step = 1; step < 8; ++step) {
            const Vec2 at = fit.curve.at(direction(std::lerp(fit.angles[i], end, step / 8.0)));
            worst = std::max(
                worst, distance(at, nearest_on_segment(chord, at)) - 0.4 * distance(chord[0], chord[1]));
        }
    }
    return worst;
}

/// The error, and a little for what a designer dislikes. Infinite for a fit that may not be offered.
double rank_of(const PathFit& fit, const PathTarget& target) {
    const double cosine = fit.curve.worst_cosine(target.sweep(fit.angles));
    const bool in_order =
        std::ranges::is_sorted(fit.angles) || std::ranges::is_sorted(fit.angles, std::greater());
    const double shortest =
        norm(fit.curve.frame()) * std::min({1.0, fit.curve.crank, fit.curve.coupler, fit.curve.rocker});
    if (!(cosine < worst_offered) || !in_order || target.excess(fit.curve, 0) != std::array<double, 3>{} ||
        !(shortest > shortest_bar * fit.curve.size())) {
        return infinity;
    }
    const double awkwardness =
        std::max(0.0, 1 - std::acos(cosine) / poor_transmission) + fit.curve.size() / usual_max_size;
    return std::sqrt(fit.cost) + 0.1 * straying(fit, target) + worth_of_ease * awkwardness;
}

/// The best ones whose pivots and pins are not those of a better one.
std::vector<PathFit> best_distinct(const std::vector<PathFit>& fits, const PathTarget& target, Index count) {
    std::vector<std::pair<double, Index>> order;
    for (Index i = 0; i < fits.size(); ++i) {
        if (const double rank = rank_of(fits[i], target); rank < infinity) {
            order.emplace_back(rank, i);
        }
    }
    std::ranges::sort(order);
    std::vector<PathFit> kept;
    for (Index i = 0; i < order.size() && kept.size() < count; ++i) {
        const PathFit& fit = fits[order[i].second];
        const FourBar bar = fit.curve.four_bar(fit.angles[0]);
        const auto alike = [&](const PathFit& better) {
            const FourBar other = better.curve.four_bar(better.angles[0]);
            return std::max({distance(bar.o2, other.o2), distance(bar.o4, other.o4),
                             distance(bar.b, other.b)}) < 0.25 * fit.curve.size();
        };
        if (std::ranges::none_of(kept, alike)) {
            kept.push_back(fit);
        }
    }
    return kept;
}

/// The crank's angle at every given point, between those of the search's points.
std::vector<double> all_angles(const PathFit& fit, const Path& path) {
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
            angles.push_back(nearest_angle(fit.curve, path.all[angles.size()], guess,
                                           {std::min(angles.back(), end), std::max(angles.back(), end)}, 12));
        }
    }
    return angles;
}

/// Measured by the ordinary solver. Nothing if that cannot run it along the path.
std::optional<PathCandidate> candidate_of(const PathFit& fit, const Path& path, const PathBrief& brief) {
    CouplerCurve curve = fit.curve;
    curve.origin = path.center + path.diagonal * curve.origin;
    curve.arm = path.diagonal * curve.arm;
    curve.offset = path.diagonal * curve.offset;
    PathCandidate candidate{
        .mechanism = mechanism_of(curve.four_bar(fit.angles[0]), "Path generator"),
        .size = curve.size(),
        .least_transmission = std::acos(curve.worst_cosine(path.target.sweep(fit.angles)))};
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
    candidate.error = std::sqrt(sum / static_cast<double>(brief.points.size()));
    candidate.relative_error = candidate.error / path.diagonal;
    return std::isfinite(sum) ? std::optional(candidate) : std::nullopt;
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
    const Path path = path_of(brief);
    if (path.chosen.size() < fewest_path_points) {
        return fail(
            fmt::format("A path needs at least five different points, and this has {}.", path.chosen.size()));
    }
    const PathTarget& target = path.target;
    std::vector<std::vector<PathFit>> found(searches);
    const auto search = [&](Index index) {
        found[index] = rough_fits(target, seed * searches + index);
        for (PathFit& fit : found[index]) {
            refine(fit, target, 50);
        }
    };
    if (!run_in_parallel(searches, search, [&](double share) { return goes_on(progress, 0.85 * share); })) {
        return cancelled();
    }
    std::vector<PathFit> fits;
    for (const std::vector<PathFit>& some : found) {
        fits.insert(fits.end(), some.begin(), some.end());
    }
    const std::vector<PathFit> rough = best_distinct(fits, target, finalists);
    fits = rough;
    const auto polish = [&](Index index) { refine(fits[index], target, 500); };
    if (!run_in_parallel(fits.size(), polish,
                         [&](double share) { return goes_on(progress, 0.85 + 0.15 * share); })) {
        return cancelled();
    }
    fits.insert(fits.end(), rough.begin(), rough.end());  // Polishing may have bought its gain too dearly.

    std::vector<PathCandidate> candidates;
    for (const PathFit& fit : best_distinct(fits, target, finalists)) {
        if (const auto candidate =
                candidates.size() < most_candidates ? candidate_of(fit, path, brief) : std::nullopt) {
            candidates.push_back(*candidate);
        }
    }
    if (candidates.empty()) {
        return fail(
            "No four-bar was found that runs this path within the limits. Allow a larger size, or a larger "
            "region for the pivots.");
    }
    return candidates;
}

}  // namespace centrode
