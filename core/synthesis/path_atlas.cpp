// Starts for the path search. Two guesses at the timing make the best place of a random four-bar a linear
// problem: that the points are evenly timed, or that the curve is met at equal shares of its length.
#include "core/numeric/dice.h"
#include "core/synthesis/timing.h"

namespace centrode {
namespace {

constexpr double weight_of_bounds = 2e-3;

constexpr Index curve_steps = 48;
constexpr Index stations = 24;
constexpr int trials = 1500;

using Stations = std::array<Vec2, stations>;

/// The share of a polyline's length at each of its points.
std::vector<double> shares_along(std::span<const Vec2> points) {
    std::vector<double> shares(points.size());
    for (Index i = 1; i < points.size(); ++i) {
        shares[i] = shares[i - 1] + distance(points[i], points[i - 1]);
    }
    for (double& share : shares) {
        share /= shares.back();
    }
    return shares;
}

/// The index, with its fraction, at which the polyline has this share of its length.
double index_at(const std::vector<double>& shares, double share) {
    const auto above = std::upper_bound(shares.begin() + 1, shares.end() - 1, share);
    return static_cast<double>(above - shares.begin()) -
           (*above - share) / std::max(*above - *(above - 1), std::numeric_limits<double>::min());
}

/// Evenly spaced along a polyline, and about their own mean.
struct Outline {
    Outline(std::span<const Vec2> points, bool closed) : shares(shares_along(points)) {
        for (Index i = 0; i < stations; ++i) {
            const double index = index_at(
                shares, static_cast<double>(i) / static_cast<double>(closed ? stations : stations - 1));
            const Index below = std::min(static_cast<Index>(std::max(index, 0.0)), points.size() - 2);
            at[i] =
                points[below] + (index - static_cast<double>(below)) * (points[below + 1] - points[below]);
        }
        mean = mean_of(at);
        for (Vec2& point : at) {
            point -= mean;
            spread += dot(point, point);
        }
    }

    std::vector<double> shares;
    Stations at;
    Vec2 mean;
    double spread = 0;
};

class Atlas {
public:
    Atlas(const PathTarget& target, std::uint64_t seed)
        : target_(target), dice_(seed), outline_(polyline_of(target), target.closed) {}

    /// Keeps the fit if it is better than `best`.
    void try_by_length(PathFit& best) {
        CouplerCurve curve = random_linkage();
        curve.arm = {curve.crank, 0};
        curve.offset = curve.coupler * (Vec2{0.5, 0} + std::exp(dice_.between(-1.5, 1.3)) *
                                                           direction(dice_.between(0, full_turn)));
        std::array<Vec2, curve_steps + 1> points;
        Vec2 turn = direction(start_);
        const Vec2 step = direction(span_ / curve_steps);
        for (Vec2& point : points) {
            point = curve.at(turn);
            turn = rotate(turn, step);
        }
        const Outline own(points, target_.closed);
        Vec2 overlap;
        Index shift = 0;
        for (Index trial = 0; trial < (target_.closed ? stations : 1); ++trial) {
            Vec2 sum;
            for (Index i = 0; i < stations; ++i) {
                sum +=
                    unrotate(outline_.at[i], own.at[i + trial < stations ? i + trial : i + trial - stations]);
            }
            if (dot(sum, sum) > dot(overlap, overlap)) {
                overlap = sum;
                shift = trial;
            }
        }
        const Vec2 factor = overlap / own.spread;
        curve.origin = outline_.mean - rotate(own.mean, factor);
        curve.arm = rotate(curve.arm, factor);
        curve.offset = rotate(curve.offset, factor);
        if (const double cost = cost_of(curve, (outline_.spread - dot(overlap, factor)) / stations);
            cost < best.cost) {
            best = {curve, {}, cost};
            for (Index i = 0; i < target_.points.size(); ++i) {
                const double share = outline_.shares[i] + static_cast<double>(shift) / stations;
                const double laps = target_.closed ? std::floor(share) : 0;
                best.angles.push_back(start_ +
                                      span_ * (laps + index_at(own.shares, share - laps) / curve_steps));
            }
        }
    }

    void try_by_time(PathFit& best) {
        CouplerCurve curve = random_linkage();
        const Index count = target_.points.size();
        const double step = span_ / static_cast<double>(target_.closed ? count : count - 1);
        const Vec2 advance = direction(step);
        turns_.assign(1, direction(start_));
        couplers_.clear();
        for (Index i = 0; i < count; ++i) {
            couplers_.push_back(curve.coupler_direction(turns_[i]));
            turns_.push_back(rotate(turns_[i], advance));
        }
        turns_.pop_back();

        const Placement placement(turns_, couplers_, target_.points);
        curve.origin = placement.shift;
        curve.arm = placement.factors[0];
        curve.offset = placement.factors[1];
        if (const double cost = cost_of(curve, placement.mean_square); cost < best.cost) {
            best = {curve, {}, cost};
            for (Index i = 0; i < count; ++i) {
                best.angles.push_back(start_ + step * static_cast<double>(i));
            }
        }
    }

private:
    static std::vector<Vec2> polyline_of(const PathTarget& target) {
        std::vector<Vec2> points = target.points;
        if (target.closed) {
            points.push_back(points.front());
        }
        return points;
    }

    /// Also draws the crank's sweep, over which the linkage does not come near a lock.
    CouplerCurve random_linkage() {
        for (;;) {
            const CouplerCurve curve{std::exp(dice_.between(-2.4, 1.1)), std::exp(dice_.between(-1.3, 1.3)),
                                     std::exp(dice_.between(-1.3, 1.3)), dice_.sign()};
            start_ = dice_.between(0, full_turn);
            span_ = dice_.sign() * (target_.closed ? full_turn : dice_.between(0.7, 6));
            if (curve.worst_cosine({std::min(start_, start_ + span_), std::max(start_, start_ + span_)}) <
                std::cos(std::clamp(target_.least_transmission, 10 * degree, 40 * degree))) {
                return curve;
            }
        }
    }

    /// A start that is beyond the bounds may yet be drawn in, so they count only a little.
    double cost_of(const CouplerCurve& curve, double mean_square) const {
        const std::array<double, 3> excess = target_.excess(curve, 0);
        return mean_square + weight_of_bounds * (square(excess[0]) + square(excess[1]) + square(excess[2]));
    }

    const PathTarget& target_;
    Dice dice_;
    Outline outline_;
    double start_ = 0;
    double span_ = 0;
    std::vector<Vec2> turns_;
    std::vector<Vec2> couplers_;
};

}  // namespace

Placement::Placement(std::span<const Vec2> firsts, std::span<const Vec2> seconds,
                     std::span<const Vec2> points) {
    // The normal equations, with all three about their means.
    const std::array means{mean_of(firsts), mean_of(seconds), mean_of(points)};
    std::array<double, 3> spreads{};
    Vec2 mixed;
    std::array<Vec2, 2> overlaps{};
    for (Index i = 0; i < points.size(); ++i) {
        const std::array values{firsts[i] - means[0], seconds[i] - means[1], points[i] - means[2]};
        for (Index k = 0; k < values.size(); ++k) {
            spreads[k] += dot(values[k], values[k]);
        }
        mixed += unrotate(values[1], values[0]);
        overlaps = {overlaps[0] + unrotate(values[2], values[0]),
                    overlaps[1] + unrotate(values[2], values[1])};
    }
    const double determinant = spreads[0] * spreads[1] - dot(mixed, mixed);
    factors = {(spreads[1] * overlaps[0] - rotate(overlaps[1], mixed)) / determinant,
               (spreads[0] * overlaps[1] - unrotate(overlaps[0], mixed)) / determinant};
    shift = means[2] - rotate(means[0], factors[0]) - rotate(means[1], factors[1]);
    mean_square = (spreads[2] - dot(factors[0], overlaps[0]) - dot(factors[1], overlaps[1])) /
                  static_cast<double>(points.size());
}

std::vector<PathFit> rough_fits(const PathTarget& target, std::uint64_t seed) {
    Atlas atlas(target, seed);
    std::vector<PathFit> fits(4);
    for (int trial = 0; trial < trials; ++trial) {
        // The best of few is often of another family than the best of many, and that keeps the starts varied.
        atlas.try_by_length(fits[trial < trials / 15 ? 0 : 1 + trial % 2]);
        atlas.try_by_time(fits[3]);
    }
    std::erase_if(fits, [](const PathFit& fit) { return fit.angles.empty(); });
    return fits;
}

}  // namespace centrode
