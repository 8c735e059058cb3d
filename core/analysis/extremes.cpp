#include "core/analysis/extremes.h"

#include <algorithm>
#include <numbers>

namespace centrode {
namespace {

/// A parabola is trusted where the curve meets it within this share of the curve's span.
constexpr double parabola_tolerance = 1e-6;

/// These narrow two samples' spacing to a millionth of itself.
constexpr int golden_steps = 29;

/// Between samples, a smooth or kinked summit gains less than the step to its lower neighbour. A pole gains
/// far more.
constexpr double pole_gain = 50;

Vec2 golden_section(const std::function<double(double)>& height, Interval range) {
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

}  // namespace

double ExtremeFinder::value_at(const Channel& channel, double position) {
    const Pose pose = (poses_ ? *poses_ : poses_.emplace(study_.motion())).solve(position);
    if (!channel.quantity->needs_forces) {
        return channel.read({pose});
    }
    return channel.read({pose, &(forces_ ? *forces_ : forces_.emplace(study_.motion())).solve(pose)});
}

std::optional<Vec2> ExtremeFinder::summit(const Channel& channel, std::span<const Vec2> curve, double sign) {
    Interval values;
    Index top = 0;
    for (Index i = 0; i < curve.size(); ++i) {
        values.include(curve[i].y);
        top = sign * curve[i].y > sign * curve[top].y || std::isnan(curve[top].y) ? i : top;
    }
    const auto lifted = [&](Index i) { return Vec2{curve[i].x, sign * curve[i].y}; };
    const Index last = curve.size() - 1;
    // In a cycle that repeats, a summit at the first sample may lie just before the last.
    const double seam = without_noise(curve[0].y - curve[last].y, values.span());
    if (study_.motion().range().full_turn && seam == 0 && (top == 0 || top == last)) {
        top = lifted(1).y >= lifted(last - 1).y ? 0 : last;
    }
    const Vec2 before = lifted(top == 0 ? 0 : top - 1);
    const Vec2 after = lifted(std::min(top + 1, last));
    Vec2 best = lifted(top);
    if (!std::isfinite(before.y + best.y + after.y)) {
        return std::nullopt;
    }
    const double drop = best.y - std::min(before.y, after.y);
    if (without_noise(drop, std::max(-values.from, values.to)) == 0) {
        return curve[top];
    }
    const auto height = [&](double position) {
        const double value = value_at(channel, position);
        // A direction's curve is unwrapped, so its value is taken in the same turn.
        return sign * (channel.component == Component::Angle ? curve[top].y + wrap_angle(value - curve[top].y)
                                                             : value);
    };
    const bool inside = top > 0 && top < last;
    const Vec2 guess = inside ? parabola_top(before, best, after) : best;
    Vec2 found{guess.x, inside ? height(guess.x) : undefined};
    if (!(std::abs(found.y - guess.y) <= parabola_tolerance * values.span())) {
        found = golden_section(height, {before.x, after.x});
    }
    if (!(found.y - best.y < pole_gain * drop)) {
        return std::nullopt;
    }
    best = found.y > best.y ? found : best;
    return Vec2{best.x, sign * best.y};
}

Extremes ExtremeFinder::of(const Channel& channel, std::span<const Vec2> curve) {
    return {summit(channel, curve, -1), summit(channel, curve, 1)};
}

std::vector<Channel> pin_force_channels(const Study& study) {
    const Mechanism& mechanism = study.mechanism();
    std::vector<double> peaks(study.force_model().first_slots.back());  // Squared.
    for (const Forces& forces : study.cycle_forces()) {
        for (Index slot = 0; slot < peaks.size(); ++slot) {
            peaks[slot] = std::max(peaks[slot], dot(forces.pins[slot], forces.pins[slot]));
        }
    }
    std::vector<std::pair<double, Channel>> pins;
    for (Index point = 0; point < mechanism.points.size(); ++point) {
        const std::vector<Anchor>& anchors = study.linkage().anchors(point);
        if (anchors.size() < 2) {
            continue;
        }
        const auto peak_on = [&](const Anchor& anchor) {
            return peaks[study.force_model().slot(anchor.link, point)];
        };
        const Anchor loaded = anchors.size() > 2 ? std::ranges::max(anchors, {}, peak_on)
                                                 : anchors[anchors[0].link == ground ? 1 : 0];
        const std::string id =
            "links." + mechanism.links[loaded.link].name + ".pin_forces." + mechanism.points[point].name;
        pins.emplace_back(peak_on(loaded), Channel{study.catalogue().find_vector(id), Component::Magnitude});
    }
    std::ranges::stable_sort(pins, std::greater(), [](const auto& pin) { return pin.first; });
    std::vector<Channel> channels;
    std::ranges::transform(pins, std::back_inserter(channels), [](const auto& pin) { return pin.second; });
    return channels;
}

}  // namespace centrode
