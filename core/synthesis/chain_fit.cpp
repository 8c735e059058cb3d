#include "core/synthesis/chain_fit.h"

#include "core/numeric/optimise.h"

namespace centrode {
namespace {

/// A fit stays this far inside its limits, since it meets them only by a penalty and at sampled angles.
constexpr double length_margin = 2e-3;
constexpr double angle_margin = 0.1 * degree;

/// `exponents` bound the logarithm of its length.
Vec2 random_arm(Dice& dice, Interval exponents) {
    const double length = std::exp(dice.between(exponents.from, exponents.to));
    return length * direction(dice.between(0, full_turn));
}

bool runs_well(const Chain& chain, Interval sweep, double least_transmission, Index dyad) {
    constexpr Index steps = 13;
    const double worst = std::cos(std::clamp(least_transmission, 10 * degree, 40 * degree));
    const ChainMotion motion(chain);
    for (Index step = 0; step < steps; ++step) {
        // In this order a lock is met soon.
        const Vec2 turn = direction(position_at_step(sweep, 5 * step % steps, steps - 1));
        if (!(std::abs(motion.state(turn).cosines[dyad]) < worst)) {
            return false;
        }
    }
    return true;
}

}  // namespace

std::array<double, ChainLimits::excess_count> ChainLimits::excess(const Chain& chain, double margin) const {
    std::array<double, excess_count> found{};
    Index next = 0;
    for (const Interval span : chain.spans()) {
        found[next++] = std::max(0.0, span.to - (1 - margin) * lengths.to);
        found[next++] = std::max(0.0, (1 + 10 * margin) * lengths.from - span.from);
    }
    if (region) {
        const auto beyond = [&](Interval range, double value) {
            return std::max(0.0, std::abs(value - range.middle()) - (1 - 5 * margin) * range.span() / 2);
        };
        const bool has_third = chain.type.hosts && chain.type.hosts->back() == ChainLink::Ground;
        for (const Vec2 pivot : {chain.o2, chain.type.closure == Closure::Slider ? chain.o2 : chain.o4,
                                 has_third ? chain.e : chain.o2}) {
            found[next++] = std::hypot(beyond(region->x, pivot.x), beyond(region->y, pivot.y));
        }
    }
    return found;
}

Strain::Strain(const ChainMotion& motion, Interval sweep, int steps) {
    std::array<double, 4> greatest{-infinity, -infinity, -infinity, -infinity};
    const Vec2 advance = direction(sweep.span() / steps);
    Vec2 turn = direction(sweep.from);
    for (int step = 0; step <= steps; ++step, turn = rotate(turn, advance)) {
        const std::array<double, 2> cosines = motion.state(turn).cosines;
        for (Index i = 0; i < turns.size(); ++i) {
            if (const double value = i % 2 == 0 ? -cosines[i / 2] : cosines[i / 2]; !(value <= greatest[i])) {
                greatest[i] = std::isfinite(value) ? value : infinity;
                turns[i] = turn;
            }
        }
    }
    worst_cosine = std::ranges::max(greatest);
}

double fit_chain(Chain& chain, ChainGoal& goal, const ChainLimits& limits, Care care, int most_trials) {
    const double weight = std::array{1.0, 10.0, 300.0}[static_cast<Index>(care)];
    const double worst_cosine = std::cos(limits.least_transmission + angle_margin);
    const auto chain_at = [&](std::span<const double> x) {
        Chain trial{chain.type};
        for (Index i = 0; i < trial.points().size(); ++i) {
            trial.*trial.points()[i] = {x[2 * i], x[2 * i + 1]};
        }
        return trial;
    };
    // An extreme does not change with the angle at which it lies, so the slopes may hold all angles still.
    std::array<Vec2, 4> strained;
    const auto at_fixed_angles = [&](std::span<const double> x, std::span<double> out) {
        const Chain trial = chain_at(x);
        const ChainMotion motion(trial);
        goal.find_misses(motion, out.first(goal.count()));
        auto next = out.subspan(goal.count()).begin();
        for (const double excess : limits.excess(trial, length_margin)) {
            *next++ = weight * excess;
        }
        for (Index i = 0; i < strained.size(); ++i) {
            const double cosine = motion.state(strained[i]).cosines[i / 2];
            *next++ = 3 * weight * std::max(0.0, (i % 2 == 0 ? -cosine : cosine) - worst_cosine);
        }
    };
    const auto residuals = [&](std::span<const double> x, std::span<double> out, Matrix* slopes) {
        const ChainMotion motion(chain_at(x));
        strained = Strain(motion, goal.time(motion), care == Care::Rough ? 30 : 180).turns;
        at_fixed_angles(x, out);
        if (slopes != nullptr) {
            difference_slopes(x, out, at_fixed_angles, *slopes);
            goal.accept();
        }
    };
    std::vector<double> x;
    for (Vec2 Chain::* point : chain.points()) {
        x.insert(x.end(), {(chain.*point).x, (chain.*point).y});
    }
    const double sum = fit_least_squares(x, goal.count() + ChainLimits::excess_count + strained.size(),
                                         residuals, most_trials);
    chain = chain_at(x);
    goal.time(ChainMotion(chain));
    goal.accept();
    return sum;
}

Chain random_chain(const ChainType& type, Interval sweep, double least_transmission, Dice& dice) {
    for (;;) {
        Chain chain{.type = {type.closure}, .a = random_arm(dice, {-2.2, 0.9}), .o4 = {1, 0}};
        chain.b = chain.o4 + random_arm(dice, {-1.2, 1.2});
        if (runs_well(chain, sweep, least_transmission, 0)) {
            chain.type = type;
            if (!type.hosts || redraw_second_dyad(chain, sweep, least_transmission, dice)) {
                return chain;
            }
        }
    }
}

bool redraw_second_dyad(Chain& chain, Interval sweep, double least_transmission, Dice& dice) {
    const std::array<Segment, 4> bars{
        {{chain.o2, chain.o4}, {chain.o2, chain.a}, {chain.a, chain.b}, {chain.o4, chain.b}}};
    const auto pin_on = [&](ChainLink host) {
        const Segment& bar = bars[static_cast<Index>(host)];
        const Vec2 middle = host == ChainLink::Coupler ? (bar[0] + bar[1]) / 2 : bar[0];
        return middle +
               rotate(random_arm(dice, {-1.2, host == ChainLink::Ground ? 1.2 : 0.6}), bar[1] - bar[0]);
    };
    for (int trial = 0; trial < 20; ++trial) {
        chain.c = pin_on(chain.type.hosts.value().front());
        chain.e = pin_on(chain.type.hosts.value().back());
        chain.d = chain.c + rotate(random_arm(dice, {-0.9, 0.7}), chain.e - chain.c);
        if (runs_well(chain, sweep, least_transmission, 1)) {
            return true;
        }
    }
    return false;
}

Chain shaken(Chain chain, double share, Dice& dice) {
    const double reach = share * chain.size();
    const Vec2 crank = chain.a - chain.o2;
    for (Vec2 Chain::* point : chain.points()) {
        chain.*point += point == &Chain::p ? Vec2{} : reach * random_arm(dice, {-2, 0.5});
    }
    chain.a = chain.o2 + crank;
    return chain;
}

}  // namespace centrode
