#include "core/synthesis/dwell.h"

#include "core/numeric/optimise.h"
#include "core/synthesis/chain_fit.h"

namespace centrode {
namespace {

/// The output may be turned as a whole, since its link gets a pointer.
class FunctionGoal final : public ChainGoal {
public:
    FunctionGoal(const std::vector<Vec2>& pairs, Interval sweep) : sweep_(sweep) {
        for (const Vec2 pair : pairs) {
            turns_.push_back(direction(pair.x - pairs[0].x));
            outputs_.push_back(direction(pair.y - pairs[0].y));
        }
    }

    Index count() const override { return turns_.size(); }
    Interval time(const ChainMotion& /*motion*/) override { return sweep_; }

    void find_misses(const ChainMotion& motion, std::span<double> misses) const override {
        double mean = 0;
        for (Index i = 0; i < turns_.size(); ++i) {
            misses[i] = angle_of(unrotate(motion.state(turns_[i]).output_turn, outputs_[i]));
            mean += misses[i] / static_cast<double>(turns_.size());
        }
        std::ranges::transform(misses, misses.begin(), [mean](double miss) { return miss - mean; });
    }

private:
    Interval sweep_;
    std::vector<Vec2> turns_;
    std::vector<Vec2> outputs_;
};

}  // namespace

std::vector<Chain> dwell_chains(const std::vector<Vec2>& pairs, const Progress& progress) {
    constexpr Index starts = 300;
    constexpr Index polished = 12;
    const ChainType type{Closure::Rocker, std::array{ChainLink::Coupler, ChainLink::Ground}};
    const ChainLimits limits{30 * degree, {0.2, 3}};
    const double span = pairs.back().x - pairs[0].x;
    const Interval sweep{0, span > pi ? std::max(span, full_turn) : span};
    std::vector<std::pair<double, Chain>> fits(starts);
    const auto fit = [&](Index index, Care care, int trials) {
        FunctionGoal goal(pairs, sweep);
        Chain& chain = fits[index].second;
        const double sum = fit_chain(chain, goal, limits, care, trials);
        fits[index].first = std::isfinite(sum) ? sum : infinity;
    };
    const auto start = [&](Index index) {
        Dice dice(index);
        Chain& chain = fits[index].second = random_chain(type, sweep, limits.least_transmission, dice);
        chain.p = chain.c;
        fit(index, Care::Rough, 50);
    };
    if (!run_in_parallel(starts, start, progress)) {
        return {};
    }
    std::ranges::stable_sort(fits, {}, &std::pair<double, Chain>::first);
    fits.resize(polished);
    run_in_parallel(polished, [&](Index index) { fit(index, Care::Fine, 300); });
    std::ranges::stable_sort(fits, {}, &std::pair<double, Chain>::first);
    std::vector<Chain> chains;
    for (const auto& [sum, chain] : fits) {
        const Vec2 frame = chain.e - chain.o2;
        const Vec2 factor = unrotate({1, 0}, frame) / dot(frame, frame);
        chains.push_back(chain.mapped(factor, -rotate(chain.o2, factor)));
    }
    return chains;
}

}  // namespace centrode
