#include "core/analysis/extremes.h"

#include <algorithm>
#include <numbers>

namespace centrode {

double ExtremeFinder::value_at(const Channel& channel, double position) {
    const Pose pose = reader_->solve(position);
    if (!channel.quantity->needs_forces) {
        return channel.read({pose});
    }
    return channel.read({pose, &(forces_ ? *forces_ : forces_.emplace(study_.source())).solve(pose)});
}

Function ExtremeFinder::function_of(const Channel& channel, std::span<const Vec2> curve) {
    return [this, channel, curve](double position) {
        const double value = value_at(channel, position);
        if (channel.component != Component::Angle) {
            return value;
        }
        const double near =
            std::ranges::lower_bound(curve.first(curve.size() - 1), position, {}, &Vec2::x)->y;
        return near + wrap_angle(value - near);
    };
}

std::vector<Strip> ExtremeFinder::strips(const Channel& channel) {
    std::vector<Strip> strips = study_.strips(channel);
    for (Strip& strip : pace_ == Pace::Steady ? std::span(strips) : std::span<Strip>()) {
        for (Index i = 0; i <= Strip::steps; ++i) {
            strip.y[i] = value_at(channel, sampling_place(strip.x, i));
        }
    }
    return strips;
}

Extremes ExtremeFinder::of(const Channel& channel, std::span<const Vec2> curve) {
    const Function function = function_of(channel, curve);
    return {summit_of(curve, function, -1), summit_of(curve, function, 1)};
}

Statistics ExtremeFinder::statistics(const Channel& channel, double tolerance) {
    const std::vector<Strip> coarse = strips(channel);
    const std::vector<Vec2> curve = points_of(coarse);
    Statistics result{.peak = statistics_of(curve).peak};
    const Extremes extremes = of(channel, curve);
    for (const std::optional<Vec2>& extreme : {extremes.greatest, extremes.least}) {
        result.peak = extreme && std::abs(extreme->y) > std::abs(result.peak.y) ? *extreme : result.peak;
    }
    if (const auto fine = refined(coarse, function_of(channel, curve), tolerance)) {
        const Means means = means_of(*fine);
        result.mean = without_noise(means.mean, means.rms);
        result.rms = means.rms;
    }
    return result;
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

Result<std::vector<Vec2>> curve_against(const Study& study, const std::string& quantity,
                                        const std::string& against) {
    const Result<Channel> y = study.catalogue().find(quantity);
    const Result<Channel> x =
        against.empty() ? study.catalogue().position() : study.catalogue().find(against);
    if (!x || !y) {
        return fail(y ? x.error() : y.error());
    }
    std::vector<Vec2> curve = study.curve(*y);
    const std::vector<Vec2> along = study.curve(*x);
    for (Index i = 0; i < curve.size(); ++i) {
        curve[i].x = along[i].y;
    }
    return curve;
}

}  // namespace centrode
