#pragma once

#include "core/analysis/study.h"

namespace centrode {

/// Each is (position, value) in SI. One is missing where the curve has no bound that way.
struct Extremes {
    std::optional<Vec2> least;
    std::optional<Vec2> greatest;
};

/// Finds the extremes of curves between their samples. It leaves the study's own pose alone.
class ExtremeFinder {
public:
    explicit ExtremeFinder(const Study& study) : study_(study) {}

    /// `curve` is the study's curve of the channel.
    Extremes of(const Channel& channel, std::span<const Vec2> curve);

private:
    /// The greatest of `sign` times the channel.
    std::optional<Vec2> summit(const Channel& channel, std::span<const Vec2> curve, double sign);
    double value_at(const Channel& channel, double position);

    const Study& study_;
    std::optional<PoseSolver> poses_;
    std::optional<ForceSolver> forces_;
};

/// The size of the force in each pin. Where more than two links meet, it is that on the most loaded one.
/// The pins with the largest samples come first.
std::vector<Channel> pin_force_channels(const Study& study);

}  // namespace centrode
