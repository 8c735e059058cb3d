#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "core/geometry/shapes.h"

namespace centrode {

// Integrals and extremes of a curve that is smooth between known breakpoints, and may kink or jump elsewhere.

using Function = std::function<double(double)>;

/// A stretch of a curve, sampled at both ends and three even steps between. At a breakpoint, an end has the
/// value from the strip's own side.
struct Strip {
    static constexpr Index steps = 4;

    Interval x;
    std::array<double, steps + 1> y{};

    Vec2 point(Index i) const {
        return {i == steps ? x.to : x.from + x.span() * static_cast<double>(i) / steps, y[i]};
    }
    /// Of the quartic through the samples.
    double value_at(double place) const;
    double integral_to(double place) const;
    double integral() const { return integral_to(x.to); }
};

/// Where sample `i` of a strip between breakpoints is taken: its ends lie a little inside.
double sampling_place(Interval x, Index i);

/// The samples in order. At a breakpoint there are two with one x.
std::vector<Vec2> points_of(std::span<const Strip> strips);

/// What one strip may miss, as a share of the whole integral. Only strips with a jump or a kink come near it.
inline constexpr double strip_tolerance = 3e-8;

/// Halves strips until the integrals of the curve and of its square hold to a few times `tolerance`. Nothing
/// if the curve has a gap or a pole.
std::optional<std::vector<Strip>> refined(std::span<const Strip> strips, const Function& function,
                                          double tolerance = strip_tolerance);

struct Means {
    double mean = 0;
    double rms = 0;
};

Means means_of(std::span<const Strip> strips);

/// The greatest value of `sign` times a function, and its place, searched for about the summits of its
/// samples. Nothing if it has no bound. The value is the function's own.
std::optional<Vec2> summit_of(std::span<const Vec2> samples, const Function& function, double sign);

/// Where a function passes `level`, between a place at which it is below and one at which it is not.
double crossing_of(const Function& function, double level, double below, double above);

}  // namespace centrode
