#include "core/synthesis/improve.h"

#include <fmt/format.h>

#include <atomic>
#include <mutex>

#include "core/analysis/extremes.h"
#include "core/numeric/dice.h"
#include "core/numeric/optimise.h"

namespace centrode {
namespace {

constexpr Index starts = 8;
constexpr Index most_freedoms = 40;

/// A design's standing: its goal counts only once it is within the limits.
struct Trial {
    double violation = 100;
    double goal = undefined;
};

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

double goal_of(const Study& study, const DesignBrief& design) {
    const ImprovementBrief& brief = design.improvement;
    if (brief.measure == Measure::PathDistance) {
        return path_distance(study, design.path, brief.point);
    }
    const Result<Channel> channel = study.catalogue().find(brief.quantity);
    if (!channel || !std::ranges::all_of(study.curve(*channel), is_finite)) {
        return undefined;
    }
    ExtremeFinder finder(study);
    if (brief.measure != Measure::Range && brief.measure != Measure::Peak) {
        return finder.statistics(*channel).rms;
    }
    const Extremes extremes = finder.of(*channel);
    if (!extremes.least || !extremes.greatest) {
        return undefined;
    }
    return brief.measure == Measure::Range ? extremes.greatest->y - extremes.least->y
                                           : std::max(extremes.greatest->y, -extremes.least->y);
}

Trial judge(const Result<Mechanism>& mechanism) {
    const auto motion = mechanism.and_then(Motion::of);
    if (!motion) {
        return {};
    }
    const Study study(*motion);
    const ImprovementBrief& brief = mechanism->design.improvement;
    Trial trial{0, goal_of(study, mechanism->design)};
    if (brief.full_turn && study.linkage().lap() > 0 && !study.motion().range().full_turn) {
        trial.violation += 2 + std::max(0.0, 1 - study.motion().range().cycle.span() / study.linkage().lap());
    }
    if (brief.least_transmission > 0) {
        trial.violation += std::max(0.0, brief.least_transmission - least_transmission(study));
    }
    trial.violation += std::isfinite(trial.goal) ? 0 : 1;
    return trial;
}

Result<Dimension> check_goal(const Study& study) {
    const DesignBrief& design = study.mechanism().design;
    const ImprovementBrief& brief = design.improvement;
    if (brief.least_transmission > 0 && study.figures().transmissions.empty()) {
        return fail("This mechanism has no dyad, and so no transmission angle. Set that limit to 0.");
    }
    if (brief.measure != Measure::PathDistance) {
        return study.catalogue().find(brief.quantity).map([](const Channel& channel) {
            return channel.dimension();
        });
    }
    if (design.path.points.size() < 2 || !study.mechanism().find_point(brief.point)) {
        return fail("Draw or load a path first, and choose the point that is to follow it.");
    }
    return Dimension::Length;
}

class Search {
public:
    Search(const Study& study, Improvement start, const Progress& progress, const OnBetter& on_better)
        : linkage_(study.linkage()),
          brief_(study.mechanism().design.improvement),
          start_(std::move(start)),
          progress_(progress),
          on_better_(on_better) {
        for (const Parameter& parameter : start_.parameters) {
            const double reach = brief_.freedoms.at(parameter.id);
            const double floor = parameter.dimension() == Dimension::Mass ? 0 : 0.01 * parameter.value;
            bounds_.push_back({std::max(parameter.value - reach, parameter.is_size() ? floor : -infinity),
                               parameter.value + reach});
        }
        const Trial first = judge(start_.mechanism);
        start_.before = start_.after = first.goal;
        scale_ = std::isnormal(first.goal) ? first.goal : 1;
        shown_ = cost_of(first);
        bests_.assign(starts, {shown_, start_});
    }

    Result<Improvement> run() {
        if (!run_in_parallel(
                starts, [this](Index start) { descend(start); }, [this](double) { return wanted_.load(); })) {
            return cancelled();
        }
        const Best& best = *std::ranges::min_element(bests_, {}, &Best::cost);
        if (best.cost >= beyond_limits) {
            return fail(std::isnan(start_.before) && !brief_.full_turn && brief_.least_transmission == 0
                            ? "The goal has no value at some positions, as at a lock, in every design that "
                              "was tried. Choose another."
                            : "No design that was tried meets the limits and has a value of the goal "
                              "throughout. Let more vary, or ease the limits.");
        }
        return best.design;
    }

private:
    static constexpr double beyond_limits = 10;

    struct Best {
        double cost;
        Improvement design;
    };

    /// Every design within the limits ranks before every other.
    double cost_of(const Trial& trial) const {
        const bool greater = brief_.maximise && brief_.measure != Measure::PathDistance;
        return trial.violation > 0 ? beyond_limits + trial.violation
                                   : std::atan((greater ? -1 : 1) * trial.goal / scale_);
    }

    int trials_each() const { return 100 + 60 * static_cast<int>(bounds_.size()); }

    double try_values(std::span<const double> x, Best& best) {
        Improvement design = start_;
        for (Index i = 0; i < x.size(); ++i) {
            design.parameters[i].value = x[i];
        }
        const Result<Mechanism> mechanism = with_values(linkage_, design.parameters);
        const Trial trial = judge(mechanism);
        const double cost = cost_of(trial);
        const std::scoped_lock lock(telling_);
        if (cost < best.cost - rounding_tolerance && cost < beyond_limits) {
            design.mechanism = *mechanism;
            design.after = trial.goal;
            best = {cost, design};
            if (cost < shown_ && on_better_) {
                shown_ = cost;
                on_better_(design);
            }
        }
        wanted_ =
            wanted_ &&
            goes_on(progress_, std::min(1.0, ++trials_ / (starts * static_cast<double>(trials_each()))));
        return cost;
    }

    void descend(Index start) {
        Dice dice(start);
        std::vector<double> x;
        for (const Interval& range : bounds_) {
            x.push_back(start == 0 ? start_.parameters[x.size()].value : dice.between(range.from, range.to));
        }
        minimise(
            x, bounds_, [&](std::span<const double> at) { return try_values(at, bests_[start]); },
            trials_each(), [this] { return wanted_.load(); });
    }

    const Linkage& linkage_;
    const ImprovementBrief& brief_;
    Improvement start_;
    const Progress& progress_;
    const OnBetter& on_better_;
    std::vector<Interval> bounds_;
    double scale_ = 1;
    std::vector<Best>
        bests_;  ///< One for each start, so that the answer does not depend on the threads' race.
    std::mutex telling_;
    double shown_ = infinity;
    double trials_ = 0;
    std::atomic<bool> wanted_ = true;
};

}  // namespace

Result<Improvement> improve(const Mechanism& mechanism, const Progress& progress, const OnBetter& on_better) {
    const auto motion = Motion::of(mechanism);
    if (!motion) {
        return fail(motion.error());
    }
    const Study study(*motion);
    const Margins& freedoms = mechanism.design.improvement.freedoms;
    Improvement start{study.mechanism(), parameters_of(study.linkage())};
    std::erase_if(start.parameters, [&](const Parameter& parameter) {
        return !freedoms.contains(parameter.id) || !(freedoms.at(parameter.id) > 0);
    });
    if (start.parameters.empty() || start.parameters.size() > most_freedoms) {
        return fail("Tick from 1 to 40 pivots, lengths or masses that may vary.");
    }
    return check_goal(study).and_then([&](Dimension dimension) {
        start.dimension = dimension;
        return Search(study, start, progress, on_better).run();
    });
}

}  // namespace centrode
