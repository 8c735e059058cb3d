#include "core/synthesis/path_search.h"

#include "core/numeric/optimise.h"
#include "core/synthesis/timing.h"

namespace centrode {
namespace {

/// Of the linkage's size. A shorter bar could not be made.
constexpr double shortest_bar = 1e-3;
/// Of the path's diagonal, for a designer who asks for a transmission angle: two pins need room.
constexpr double shortest_built_bar = 0.06;

constexpr Index finalists = 24;

bool is_monotonic(const std::vector<double>& angles) {
    return std::ranges::is_sorted(angles) || std::ranges::is_sorted(angles, std::greater());
}

class TracingGoal final : public ChainGoal {
public:
    TracingGoal(const PathTarget& target, std::vector<double>& angles)
        : target_(target), best_angles_(angles), turns_(angles.size()), normals_(angles.size()) {}

    Index count() const override { return (target_.timing.empty() ? 1 : 2) * turns_.size(); }

    Interval time(const ChainMotion& motion) override {
        angles_ = best_angles_;
        if (target_.timing.empty()) {
            retime(angles_, motion, target_);
        }
        std::ranges::transform(angles_, turns_.begin(), direction);
        for (Index i = 0; i < turns_.size() && target_.timing.empty(); ++i) {
            const Vec2 miss = motion.at(turns_[i]) - target_.points[i];
            normals_[i] =
                unit(norm(miss) > half_digits_tolerance ? miss : perp(motion.with_rate(turns_[i])[1]));
        }
        return target_.sweep(angles_);
    }

    void find_misses(const ChainMotion& motion, std::span<double> misses) const override {
        for (Index i = 0; i < turns_.size(); ++i) {
            const Vec2 miss = motion.at(turns_[i]) - target_.points[i];
            if (target_.timing.empty()) {
                misses[i] = dot(normals_[i], miss);
            } else {
                misses[2 * i] = miss.x;
                misses[2 * i + 1] = miss.y;
            }
        }
    }

    void accept() override { best_angles_ = angles_; }

private:
    const PathTarget& target_;
    std::vector<double>& best_angles_;
    std::vector<double> angles_;
    std::vector<Vec2> turns_;
    std::vector<Vec2> normals_;
};

/// The points at even steps of the crank, or at steps that go with their distances.
std::vector<double> guessed_angles(const PathTarget& target, Dice& dice) {
    const bool by_length = dice.sign() > 0;
    const Index count = target.points.size();
    std::vector<double> angles{0};
    for (Index i = 1; i < count + (target.closed ? 1 : 0); ++i) {
        angles.push_back(angles.back() +
                         (by_length ? distance(target.points[i - 1], target.points[i % count]) : 1));
    }
    const double sense = dice.sign();
    const double scale = sense * (target.closed ? full_turn : dice.between(0.7, 6)) / angles.back();
    angles.resize(count);
    std::ranges::transform(angles, angles.begin(), [scale](double angle) { return scale * angle; });
    return angles;
}

/// The best of some random chains. For a given timing, the best place and size and the best P are linear.
TracingFit placed_chain(const ChainType& type, const ScaledPath& path, Dice& dice) {
    constexpr int trials = 40;
    const PathTarget& target = path.target;
    TracingFit best{.angles = target.timing.empty() ? guessed_angles(target, dice) : target.timing};
    const Interval sweep = target.sweep(best.angles);
    std::vector<Vec2> turns;
    std::ranges::transform(best.angles, std::back_inserter(turns), direction);
    std::vector<Vec2> pins(turns.size());
    std::vector<Vec2> tracer_turns(turns.size());
    Chain chain;
    for (int trial = 0; trial < trials; ++trial) {
        if (!type.hosts || trial % 4 == 0 ||
            !redraw_second_dyad(chain, sweep, target.least_transmission, dice)) {
            chain = random_chain(type, sweep, target.least_transmission, dice);
        }
        chain.p = type.hosts ? chain.c : chain.a;
        const ChainMotion motion(chain);
        for (Index i = 0; i < turns.size(); ++i) {
            const ChainMotion::State state = motion.state(turns[i]);
            pins[i] = state.p;
            tracer_turns[i] = state.tracer_turn;
        }
        const Placement placement(pins, tracer_turns, target.points);
        Chain placed = chain.mapped(placement.factors[0], placement.shift);
        placed.p += placement.factors[1];
        // A start that is beyond the limits may yet be drawn in, so they count only a little.
        const double cost =
            placement.mean_square + 2e-3 * square(std::ranges::max(path.limits.excess(placed, 0)));
        if (cost < best.cost || trial == 0) {
            best.chain = placed;
            best.cost = cost;
        }
    }
    return best;
}

/// The atlas knows more ways to guess a four-bar's timing.
std::vector<TracingFit> atlas_fits(const PathTarget& target, std::uint64_t seed) {
    std::vector<TracingFit> fits;
    for (PathFit& fit : rough_fits(target, seed)) {
        refine(fit, target, 50);
        const double start = fit.angles[0];
        const FourBar bar = fit.curve.four_bar(start);
        std::ranges::transform(fit.angles, fit.angles.begin(),
                               [start](double angle) { return angle - start; });
        fits.push_back({{{}, bar.o2, bar.a, bar.b, bar.o4, bar.p.value()}, fit.angles, fit.cost});
    }
    return fits;
}

/// How far, between two points, the curve leaves their chord by more than a bend would.
double straying(const TracingFit& fit, const PathTarget& target) {
    const Index count = target.points.size();
    const double lap = std::copysign(full_turn, fit.angles.back() - fit.angles.front());
    const ChainMotion motion(fit.chain);
    double worst = 0;
    for (Index i = 0; i + (target.closed ? 0 : 1) < count; ++i) {
        const double end = i + 1 < count ? fit.angles[i + 1] : fit.angles[0] + lap;
        const Segment chord{target.points[i], target.points[(i + 1) % count]};
        for (int step = 1; step < 8; ++step) {
            const Vec2 at = motion.at(direction(std::lerp(fit.angles[i], end, step / 8.0)));
            worst = std::max(
                worst, distance(at, nearest_on_segment(chord, at)) - 0.4 * distance(chord[0], chord[1]));
        }
    }
    return worst;
}

/// The error, and a little for what a designer dislikes.
double rank_of(const TracingFit& fit, const ScaledPath& path) {
    const double cosine = Strain(ChainMotion(fit.chain), path.target.sweep(fit.angles), 60).worst_cosine;
    const double awkwardness =
        std::max(0.0, 1 - std::acos(cosine) / poor_transmission) + fit.chain.size() / usual_max_size;
    const double stray = path.timing.empty() ? straying(fit, path.target) : 0;
    return std::sqrt(fit.cost) + 0.1 * stray + path.worth_of_ease * awkwardness;
}

/// The best ones that do not look like a better one. A rough fit may still be a little beyond the limits.
std::vector<TracingFit> best_distinct(const std::vector<TracingFit>& fits, const ScaledPath& path,
                                      Care care) {
    std::vector<std::pair<double, Index>> order;
    for (Index i = 0; i < fits.size(); ++i) {
        const bool counts =
            care == Care::Rough ? is_monotonic(fits[i].angles) : may_be_offered(fits[i], path);
        if (const double rank = counts ? rank_of(fits[i], path) : infinity; rank < infinity) {
            order.emplace_back(rank, i);
        }
    }
    std::ranges::sort(order);
    std::vector<TracingFit> kept;
    std::vector<Chain> looks;
    for (Index i = 0; i < order.size() && kept.size() < finalists; ++i) {
        const TracingFit& fit = fits[order[i].second];
        const Chain look = ChainMotion(fit.chain).posed(fit.angles[0]);
        if (std::ranges::none_of(looks, [&](const Chain& better) { return look_alike(look, better); })) {
            kept.push_back(fit);
            looks.push_back(look);
        }
    }
    return kept;
}

/// One job of a round: fresh starts, and from the second round on also a shaken copy of a good fit.
std::vector<TracingFit> some_fits(const ScaledPath& path, PathLinkage linkage, std::uint64_t seed,
                                  const std::vector<TracingFit>& good) {
    if (linkage == PathLinkage::FourBar && path.timing.empty()) {
        return atlas_fits(path.target, seed);
    }
    std::vector<ChainType> types = chain_types(linkage);
    std::erase_if(types, [&](const ChainType& type) {
        return path.plain_crank && type.hosts && std::ranges::count(*type.hosts, ChainLink::Crank) > 0;
    });
    Dice dice(seed);
    std::vector<TracingFit> fits;
    for (Index start = 0; start < 4; ++start) {
        fits.push_back(placed_chain(types[(4 * seed + start) % types.size()], path, dice));
    }
    if (!good.empty()) {
        TracingFit& copy = fits.emplace_back(good[seed % good.size()]);
        copy.chain = shaken(ChainMotion(copy.chain).posed(copy.angles[0]), dice.between(0.02, 0.2), dice);
        const double start = copy.angles[0];
        std::ranges::transform(copy.angles, copy.angles.begin(),
                               [start](double angle) { return angle - start; });
    }
    for (TracingFit& fit : fits) {
        refine_tracing(fit, path, Care::Rough, 40);
    }
    return fits;
}

}  // namespace

ScaledPath::ScaledPath(const PathBrief& brief)
    : center(box_around(brief.points).center()),
      diagonal(box_around(brief.points).diagonal()),
      plain_crank(brief.plain_crank.value_or(false)) {
    const auto scaled = [&](Vec2 point) { return (point - center) / diagonal; };
    const bool may_wrap = !is_monotonic(brief.angles);
    for (Index i = 0; i < brief.angles.size(); ++i) {
        const double step = i > 0 ? brief.angles[i] - brief.angles[i - 1] : 0;
        timing.push_back(i > 0 ? timing.back() + (may_wrap ? wrap_angle(step) : step) : 0);
    }
    std::vector<Index> distinct;
    for (const Vec2 point : brief.points) {
        all.push_back(scaled(point));
        if (distinct.empty() || (!timing.empty() && diagonal > 0) ||
            distance(all.back(), all[distinct.back()]) > sketch_tolerance) {
            distinct.push_back(all.size() - 1);
        }
    }
    if (brief.closed && timing.empty() && distinct.size() > 1 &&
        distance(all[distinct.back()], all[0]) < sketch_tolerance) {
        distinct.pop_back();
    }
    const Index count = std::min<Index>(distinct.size(), brief.linkage == PathLinkage::SixBar ? 40 : 48);
    const Index last = brief.closed || count < 2 ? 0 : 1;  // An open path keeps its end.
    for (Index i = 0; i < count; ++i) {
        chosen.push_back(distinct[i * (distinct.size() - last) / (count - last)]);
        target.points.push_back(all[chosen.back()]);
        if (!timing.empty()) {
            target.timing.push_back(timing[chosen.back()]);
        }
    }
    target.closed = brief.closed;
    target.max_size = brief.max_size > 0 ? brief.max_size / diagonal : usual_max_size;
    target.least_transmission = std::max(target.least_transmission, brief.least_transmission.value_or(0));
    if (const auto& region = brief.region) {
        target.region = box_around(
            std::array{scaled({region->x.from, region->y.from}), scaled({region->x.to, region->y.to})});
    }
    const double shortest =
        brief.least_transmission ? shortest_built_bar * std::min(1.0, target.max_size) : 0;
    limits = {target.least_transmission, {shortest, target.max_size}, target.region};
    // Whoever gives a timing or a limit has said what ease is worth.
    worth_of_ease = timing.empty() && !brief.least_transmission ? 1e-3 : 1e-6;
}

void refine_tracing(TracingFit& fit, const ScaledPath& path, Care care, int most_trials) {
    TracingGoal goal(path.target, fit.angles);
    for (int round = 0; round < 3; ++round) {
        goal.time(ChainMotion(fit.chain));
        goal.accept();
    }
    fit.cost =
        fit_chain(fit.chain, goal, path.limits, care, most_trials) / static_cast<double>(fit.angles.size());
    // A poor fit pulls so hard that it ends beyond the limits.
    if (care == Care::Fine && !may_be_offered(fit, path)) {
        fit.cost = fit_chain(fit.chain, goal, path.limits, Care::Strict, std::min(most_trials, 60)) /
                   static_cast<double>(fit.angles.size());
    }
}

bool may_be_offered(const TracingFit& fit, const ScaledPath& path) {
    const double cosine = Strain(ChainMotion(fit.chain), path.target.sweep(fit.angles), 360).worst_cosine;
    const double shortest = std::ranges::min(fit.chain.spans(), {}, &Interval::from).from;
    return cosine <= std::cos(path.limits.least_transmission) && is_monotonic(fit.angles) &&
           std::ranges::max(path.limits.excess(fit.chain, 0)) == 0 &&
           shortest > shortest_bar * fit.chain.size();
}

std::optional<std::vector<TracingFit>> search_fits(const ScaledPath& path, PathLinkage linkage,
                                                   std::uint64_t seed, const Progress& progress,
                                                   const std::function<void(const TracingFit&)>& show_best) {
    const bool is_six_bar = linkage == PathLinkage::SixBar;
    const Index rounds = is_six_bar ? 10 : 1;
    constexpr Index jobs = 96;
    std::vector<TracingFit> good;
    for (Index round = 0; round < rounds; ++round) {
        const auto tell = [&](double from, double to) {
            return [=, &progress](double share) {
                return goes_on(progress, (static_cast<double>(round) + std::lerp(from, to, share)) /
                                             static_cast<double>(rounds));
            };
        };
        std::vector<std::vector<TracingFit>> found(jobs);
        const auto search = [&](Index job) {
            found[job] = some_fits(path, linkage, (seed * rounds + round) * jobs + job, good);
        };
        if (!run_in_parallel(jobs, search, tell(0, 0.8))) {
            return std::nullopt;
        }
        std::vector<TracingFit> fits = good;
        for (const std::vector<TracingFit>& some : found) {
            fits.insert(fits.end(), some.begin(), some.end());
        }
        const std::vector<TracingFit> rough = best_distinct(fits, path, Care::Rough);
        fits = rough;
        const int trials = round + 1 == rounds ? 400 : 80;
        if (!run_in_parallel(
                fits.size(), [&](Index i) { refine_tracing(fits[i], path, Care::Fine, trials); },
                tell(0.8, 1))) {
            return std::nullopt;
        }
        // Polishing may have bought its gain too dearly.
        fits.insert(fits.end(), rough.begin(), rough.end());
        fits.insert(fits.end(), good.begin(), good.end());
        good = best_distinct(fits, path, Care::Fine);
        if (show_best && !good.empty() && round + 1 < rounds) {
            show_best(good.front());
        }
    }
    return good;
}

}  // namespace centrode
