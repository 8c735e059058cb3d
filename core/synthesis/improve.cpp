#include "core/synthesis/improve.h"

#include <fmt/format.h>

#include <atomic>
#include <mutex>

#include "core/numeric/dice.h"
#include "core/numeric/optimise.h"
#include "core/synthesis/judge.h"
#include "core/synthesis/variables.h"

namespace centrode {
namespace {

constexpr Index starts = 8;
constexpr Index most_freedoms = 40;

/// A value this near to an end of its freedom, as a share of that, is held back by it.
constexpr double bound_nearness = 1e-3;

class Search {
public:
    Search(const Study& study, const Judge& judge, Improvement start, const Progress& progress,
           const OnBetter& on_better)
        : study_(study),
          judge_(judge),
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
        const Verdict first = judge_(start_.mechanism);
        start_.before = start_.after = first.goal;
        scale_ = std::isnormal(first.goal) ? std::abs(first.goal) : 1;
        shown_ = cost_of(first);
        nearest_miss_ = first;
        bests_.assign(starts, {shown_, start_});
    }

    Result<Improvement> run() {
        if (!run_in_parallel(
                starts, [this](Index start) { descend(start); }, [this](double) { return wanted_.load(); })) {
            return cancelled();
        }
        const Best& best = *std::ranges::min_element(bests_, {}, &Best::cost);
        if (best.cost >= beyond_limits) {
            return fail(judge_.complaint(study_, nearest_miss_));
        }
        return described(best.design);
    }

private:
    static constexpr double beyond_limits = 10;
    static constexpr double edge_margin = 4e-5;

    struct Best {
        double cost;
        Improvement design;
    };

    Improvement described(Improvement design) const {
        design.comparisons = judge_.compare(study_, Study(Motion::of(design.mechanism).value()));
        for (Index i = 0; i < bounds_.size(); ++i) {
            const double value = design.parameters[i].value;
            design.at_bound.push_back(std::min(value - bounds_[i].from, bounds_[i].to - value) <
                                      bound_nearness * bounds_[i].span());
        }
        return design;
    }

    /// Below 2 either way.
    double merit_of(const Verdict& verdict) const {
        const bool greater = brief_.maximise && brief_.measure != Measure::PathDistance && !brief_.target;
        return std::isfinite(verdict.goal) ? std::atan((greater ? -1 : 1) * verdict.goal / scale_) : 2;
    }

    /// Every design within the limits ranks before every other.
    double cost_of(const Verdict& verdict) const {
        return verdict.violation() > 0 ? beyond_limits + verdict.violation() : merit_of(verdict);
    }

    int trials_each() const { return 100 + 60 * static_cast<int>(bounds_.size()); }

    Verdict try_values(std::span<const double> x, Best& best) {
        std::vector<Parameter> values = start_.parameters;
        for (Index i = 0; i < x.size(); ++i) {
            values[i].value = x[i];
        }
        const Result<Mechanism> mechanism = with_variables(study_.linkage(), values);
        Verdict verdict = judge_(mechanism);
        const double cost = cost_of(verdict);
        const std::scoped_lock lock(telling_);
        if (verdict.violation() < nearest_miss_.violation()) {
            nearest_miss_ = verdict;
        }
        if (cost < best.cost - rounding_tolerance && cost < beyond_limits) {
            best = {cost, {*mechanism, values, start_.before, verdict.goal, start_.dimension}};
            if (cost < shown_ && on_better_) {
                shown_ = cost;
                on_better_(best.design);
            }
        }
        wanted_ =
            wanted_ &&
            goes_on(progress_, std::min(1.0, ++trials_ / (starts * static_cast<double>(trials_each()))));
        return verdict;
    }

    void descend(Index start) {
        Dice dice(start);
        std::vector<double> x;
        for (const Interval& range : bounds_) {
            x.push_back(start == 0 ? start_.parameters[x.size()].value : dice.between(range.from, range.to));
        }
        const auto wanted = [this] { return wanted_.load(); };
        if (!judge_.has_limits()) {
            minimise(
                x, bounds_,
                [&](std::span<const double> at) { return cost_of(try_values(at, bests_[start])); },
                trials_each(), wanted);
            return;
        }
        const auto objective = [&](std::span<const double> at, std::span<double> excesses) {
            const Verdict verdict = try_values(at, bests_[start]);
            // It ends on the edge of what it is allowed, so that edge is drawn a little inside.
            std::ranges::transform(verdict.excesses, excesses.begin(),
                                   [](double excess) { return excess + edge_margin; });
            return merit_of(verdict);
        };
        // A second run with fresh, long steps gets past the kinks of a peak, at which the first one stalls.
        for (int run = 0; run < 2; ++run) {
            minimise_within(x, bounds_, judge_.excess_count(), objective, trials_each() / 2, wanted);
        }
    }

    const Study& study_;
    const Judge& judge_;
    const ImprovementBrief& brief_;
    Improvement start_;
    const Progress& progress_;
    const OnBetter& on_better_;
    std::vector<Interval> bounds_;
    double scale_ = 1;
    Verdict nearest_miss_;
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
    Improvement start{study.mechanism(), variables_of(study.linkage())};
    std::erase_if(start.parameters, [&](const Parameter& parameter) {
        return !freedoms.contains(parameter.id) || !(freedoms.at(parameter.id) > 0);
    });
    if (start.parameters.empty() || start.parameters.size() > most_freedoms) {
        return fail("Tick from 1 to 40 values that may vary.");
    }
    return Judge::of(study).and_then([&](const Judge& judge) {
        start.dimension = judge.goal_dimension();
        return Search(study, judge, start, progress, on_better).run();
    });
}

}  // namespace centrode
