#include "core/numeric/strips.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "core/geometry/tolerances.h"

namespace centrode {
namespace {

/// Of a step between samples.
constexpr double just_inside = 1e-4;

constexpr int most_halvings = 30;
constexpr Index most_added_strips = 20000;
constexpr Index most_searched_summits = 24;
/// A parabola is trusted where the curve meets it within this share of the curve's span.
constexpr double parabola_tolerance = 1e-6;

/// These narrow two samples' spacing to a millionth of itself.
constexpr int golden_steps = 29;

/// Between samples, a smooth or kinked summit gains less than the step to its lower neighbour. A pole gains
/// far more.
constexpr double pole_gain = 50;

/// Halvings toward the edge of a gap. A curve that grows as 1 / √distance, as at a lock, gains 256-fold in
/// them.
constexpr int gap_halvings = 16;

Vec2 golden_section(const Function& height, Interval range) {
    const double share = std::numbers::phi - 1;
    const auto probe = [&](double x) { return Vec2{x, height(x)}; };
    Vec2 left = probe(range.to - share * range.span());
    Vec2 right = probe(range.from + share * range.span());
    for (int step = 0; step < golden_steps; ++step) {
        if (left.y > right.y) {
            range.to = right.x;
            right = std::exchange(left, probe(range.to - share * range.span()));
        } else {
            range.from = left.x;
            left = std::exchange(right, probe(range.from + share * range.span()));
        }
    }
    return left.y > right.y ? left : right;
}

/// The top of the parabola through three evenly spaced samples, of which the middle one is the highest.
Vec2 parabola_top(Vec2 before, Vec2 middle, Vec2 after) {
    const double slope = (after.y - before.y) / 2;
    const double bend = after.y - 2 * middle.y + before.y;
    const double steps = bend < 0 ? -slope / bend : 0;
    return {middle.x + steps * (after.x - middle.x), middle.y + steps * slope / 2};
}

/// The quartic in Newton's form: the forward differences of the samples.
std::array<double, Strip::steps + 1> differences_of(std::array<double, Strip::steps + 1> y) {
    for (Index order = 1; order < y.size(); ++order) {
        for (Index i = y.size() - 1; i >= order; --i) {
            y[i] -= y[i - 1];
        }
    }
    return y;
}

Strip squared(Strip strip) {
    std::ranges::transform(strip.y, strip.y.begin(), [](double y) { return y * y; });
    return strip;
}

/// How far Simpson's rule on three samples is from that on five.
double doubt_of(const Strip& strip) {
    return std::abs(differences_of(strip.y).back()) * strip.x.span() / 12;
}

bool is_whole(const Strip& strip) {
    return std::ranges::all_of(strip.y, [](double y) { return std::isfinite(y); });
}

class Refiner {
public:
    Refiner(std::span<const Strip> strips, const Function& function, double tolerance)
        : function_(function), tolerance_(tolerance), most_(strips.size() + most_added_strips) {
        double span = 0;
        for (const Strip& strip : strips) {
            span += strip.x.span();
            for (const double y : strip.y) {
                area_ += std::abs(y) * strip.x.span() / Strip::steps;
                square_area_ += y * y * strip.x.span() / Strip::steps;
            }
        }
        is_rounding_ = area_ < rounding_tolerance * span;
    }

    /// False at a gap or a pole.
    bool add(const Strip& strip, int halvings = 0) {
        if (!is_whole(strip)) {
            return false;
        }
        const double doubt =
            is_rounding_ ? 0 : std::max(doubt_of(strip) / area_, doubt_of(squared(strip)) / square_area_);
        if (doubt <= tolerance_ || halvings == most_halvings || done.size() > most_) {
            done.push_back(strip);
            return doubt <= 1000 * strip_tolerance;
        }
        return add(half_of(strip, 0), halvings + 1) && add(half_of(strip, 2), halvings + 1);
    }

    std::vector<Strip> done;

private:
    Strip half_of(const Strip& whole, Index first) const {
        Strip half{{whole.point(first).x, whole.point(first + 2).x}};
        half.y = {whole.y[first], function_(half.point(1).x), whole.y[first + 1], function_(half.point(3).x),
                  whole.y[first + 2]};
        return half;
    }

    const Function& function_;
    double tolerance_;
    Index most_;
    double area_ = 0;
    double square_area_ = 0;
    bool is_rounding_ = false;
};

/// A sample that is no lower than its neighbours on the same side of any breakpoint. At an edge it is its own
/// neighbour.
struct Summit {
    Vec2 before;
    Vec2 top;
    Vec2 after;
    double drop = 0;  ///< To the lowest of the three nearest samples. No bounded summit gains more than that.
};

std::vector<Summit> summits_in(std::span<const Vec2> samples, double sign) {
    const auto lifted = [&](Index i) { return Vec2{samples[i].x, sign * samples[i].y}; };
    const auto previous = [&](Index i) { return i > 0 && samples[i - 1].x != samples[i].x ? i - 1 : i; };
    const auto next = [&](Index i) {
        return i + 1 < samples.size() && samples[i + 1].x != samples[i].x ? i + 1 : i;
    };
    std::vector<Summit> summits;
    for (Index i = 0; i < samples.size(); ++i) {
        Summit summit{lifted(previous(i)), lifted(i), lifted(next(i))};
        if (std::isfinite(summit.top.y) && !(summit.before.y > summit.top.y) &&
            !(summit.after.y > summit.top.y)) {
            const double left = next(i) == i ? lifted(previous(previous(i))).y : summit.before.y;
            const double right = previous(i) == i ? lifted(next(next(i))).y : summit.after.y;
            const double lowest = std::min({left, right, summit.before.y, summit.after.y});
            summit.drop = std::isfinite(summit.before.y + summit.after.y) ? summit.top.y - lowest : undefined;
            summits.push_back(summit);
        }
    }
    return summits;
}

Vec2 climb(const Summit& summit, const Function& height, double span) {
    const double left = summit.top.x - summit.before.x;
    const double right = summit.after.x - summit.top.x;
    if (left == 0 || right == 0) {
        // Most edges are the top of a slope.
        if (height(summit.top.x + just_inside * (right - left)) <= summit.top.y) {
            return summit.top;
        }
    } else if (std::abs(left - right) < sketch_tolerance * left) {
        const auto probe = [&](double x) { return Vec2{x, height(x)}; };
        std::array samples{summit.before, summit.top, summit.after};
        for (int round = 0; round < 2 && samples[1].y >= std::max(samples[0].y, samples[2].y); ++round) {
            const Vec2 guess = parabola_top(samples[0], samples[1], samples[2]);
            const Vec2 there = probe(guess.x);
            if (std::abs(there.y - guess.y) <= parabola_tolerance * span) {
                return there;
            }
            // A sharp but smooth summit is a parabola on a smaller scale.
            samples = {probe(there.x - left / 8), there, probe(there.x + left / 8)};
        }
    }
    return golden_section(height, {summit.before.x, summit.after.x});
}

/// Whether the curve passes `level` between a sample that has a value and its neighbour that has none.
bool passes_before_gap(const Function& height, double level, double inside, double outside) {
    for (int halving = 0; halving < gap_halvings; ++halving) {
        const double middle = (inside + outside) / 2;
        const double value = height(middle);
        if (std::isfinite(value) && value > level) {
            return true;
        }
        (std::isfinite(value) ? inside : outside) = middle;
    }
    return false;
}

/// A curve can turn and run off after its last sample, as an effort does where inertia takes over at a lock.
bool passes_at_a_gap(std::span<const Vec2> samples, const Function& height, double level) {
    Index searched = 0;
    for (Index i = 1; i < samples.size() && searched < most_searched_summits; ++i) {
        const Vec2 inside = is_finite(samples[i]) ? samples[i] : samples[i - 1];
        const Vec2 outside = is_finite(samples[i]) ? samples[i - 1] : samples[i];
        if (is_finite(inside) && !is_finite(outside) && inside.x != outside.x) {
            ++searched;
            if (passes_before_gap(height, level, inside.x, outside.x)) {
                return true;
            }
        }
    }
    return false;
}

}  // namespace

double Strip::value_at(double place) const {
    const double t = steps * (place - x.from) / x.span();
    const auto d = differences_of(y);
    return d[0] + t * (d[1] + (t - 1) / 2 * (d[2] + (t - 2) / 3 * (d[3] + (t - 3) / 4 * d[4])));
}

double Strip::integral_to(double place) const {
    // Gauss's three points are exact for a quartic.
    const double half = (place - x.from) / 2;
    const double middle = x.from + half;
    const double reach = std::sqrt(0.6) * half;
    return half * (5 * value_at(middle - reach) + 8 * value_at(middle) + 5 * value_at(middle + reach)) / 9;
}

double sampling_place(Interval x, Index i) {
    // Ten times the slack with which loads and laws read their own ends.
    const double inset = std::min(
        10 * rounding_tolerance * std::max({std::abs(x.from), std::abs(x.to), full_turn}), x.span() / 8);
    return std::clamp(Strip{x}.point(i).x, x.from + inset, x.to - inset);
}

std::vector<Vec2> points_of(std::span<const Strip> strips) {
    std::vector<Vec2> points;
    points.reserve(Strip::steps * strips.size() + 1);
    for (const Strip& strip : strips) {
        const bool goes_on = !points.empty() && (points.back().y == strip.y[0] ||
                                                 (std::isnan(points.back().y) && std::isnan(strip.y[0])));
        for (Index i = goes_on ? 1 : 0; i <= Strip::steps; ++i) {
            points.push_back(strip.point(i));
        }
    }
    return points;
}

std::optional<std::vector<Strip>> refined(std::span<const Strip> strips, const Function& function,
                                          double tolerance) {
    Refiner refiner(strips, function, tolerance);
    if (!std::ranges::all_of(strips, is_whole) ||
        !std::ranges::all_of(strips, [&](const Strip& strip) { return refiner.add(strip); })) {
        return std::nullopt;
    }
    return std::move(refiner.done);
}

Means means_of(std::span<const Strip> strips) {
    const double span = strips.back().x.to - strips.front().x.from;
    double area = 0;
    double square_area = 0;
    for (const Strip& strip : strips) {
        area += strip.integral();
        square_area += squared(strip).integral();
    }
    return {area / span, std::sqrt(square_area / span)};
}

std::optional<Vec2> summit_of(std::span<const Vec2> samples, const Function& function, double sign) {
    Interval values;
    for (const Vec2 sample : samples) {
        values.include(sample.y);
    }
    std::vector<Summit> summits = summits_in(samples, sign);
    std::ranges::stable_sort(summits, std::greater(), [](const Summit& summit) { return summit.top.y; });
    if (summits.empty() || std::isnan(summits.front().drop)) {
        return std::nullopt;
    }
    const double size = std::max(-values.from, values.to);
    const auto height = [&](double x) { return sign * function(x); };
    Vec2 best = summits.front().top;
    Index searched = 0;
    for (const Summit& summit : summits) {
        if (!(summit.top.y + summit.drop > best.y + noise_tolerance * size) ||
            searched++ >= most_searched_summits) {
            continue;
        }
        const Vec2 found = climb(summit, height, values.span());
        if (!(found.y - summit.top.y < pole_gain * summit.drop)) {
            return std::nullopt;
        }
        best = found.y > best.y + rounding_tolerance * size ? found : best;
    }
    if (passes_at_a_gap(samples, height, best.y + sketch_tolerance * size)) {
        return std::nullopt;
    }
    return Vec2{best.x, sign * best.y};
}

double crossing_of(const Function& function, double level, double below, double above) {
    for (int halving = 0; halving < 40 && below != above; ++halving) {
        const double middle = (below + above) / 2;
        (function(middle) < level ? below : above) = middle;
    }
    return (below + above) / 2;
}

}  // namespace centrode
