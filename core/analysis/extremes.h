#pragma once

#include "core/analysis/study.h"

namespace centrode {

/// Each is (position, value) in SI. One is missing where the curve has no bound that way.
struct Extremes {
    std::optional<Vec2> least;
    std::optional<Vec2> greatest;
};

/// Finds the extremes and means of curves between their samples. It leaves the study's own pose alone.
class ExtremeFinder {
public:
    explicit ExtremeFinder(const Study& study, Pace pace = Pace::AsGiven)
        : study_(study), pace_(pace), reader_(study.source().reader(pace)) {}

    Extremes of(const Channel& channel) { return of(channel, points_of(strips(channel))); }
    /// `curve` is the study's detailed curve of the channel.
    Extremes of(const Channel& channel, std::span<const Vec2> curve);
    /// The mean and RMS are undefined for a curve with a gap or a pole.
    Statistics statistics(const Channel& channel, double tolerance = strip_tolerance);
    double value_at(const Channel& channel, double position);

private:
    std::vector<Strip> strips(const Channel& channel);
    /// A direction is given in the turn that its curve has reached.
    Function function_of(const Channel& channel, std::span<const Vec2> curve);

    const Study& study_;
    Pace pace_;
    std::unique_ptr<StateReader> reader_;
    std::optional<ForceSolver> forces_;
};

/// The size of the force in each pin. Where more than two links meet, it is that on the most loaded one.
/// The pins with the largest samples come first.
std::vector<Channel> pin_force_channels(const Study& study);

/// One quantity over the cycle against another, both by their ids. An empty `against` is the position.
Result<std::vector<Vec2>> curve_against(const Study& study, const std::string& quantity,
                                        const std::string& against);

}  // namespace centrode
