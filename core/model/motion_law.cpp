#include "core/model/motion_law.h"

namespace centrode {
namespace {

/// Beside this, a unit rise's rate at a segment's end is only rounding, and the driver is at rest.
constexpr double rest_scale = 1e-4;

/// A rise from 0 to 1 as x goes from 0 to 1.
LawValue unit_rise(LawShape shape, double x) {
    switch (shape) {
    case LawShape::Harmonic:
        return {(1 - std::cos(pi * x)) / 2, pi / 2 * std::sin(pi * x), pi * pi / 2 * std::cos(pi * x)};
    case LawShape::Cycloidal:
        return {x - std::sin(full_turn * x) / full_turn, 1 - std::cos(full_turn * x),
                full_turn * std::sin(full_turn * x)};
    case LawShape::Polynomial345:
        return {x * x * x * (10 - 15 * x + 6 * x * x), 30 * square(x * (1 - x)),
                60 * x * (1 - x) * (1 - 2 * x)};
    case LawShape::Uniform:
        return {x, 1, 0};
    case LawShape::Dwell:
        break;
    }
    return {};
}

}  // namespace

double period_of(const MotionLaw& law) {
    double period = 0;
    for (const LawSegment& segment : law) {
        period += segment.duration;
    }
    return period;
}

double net_travel(const MotionLaw& law) {
    double travel = 0;
    for (const LawSegment& segment : law) {
        travel += segment.shape == LawShape::Dwell ? 0 : segment.travel;
    }
    return travel;
}

LawValue law_at(const MotionLaw& law, double time) {
    // A uniform segment's speed jumps at its ends. Rounding must not decide which side a pose is on.
    const double slack = rounding_tolerance * period_of(law);
    const double periods = std::floor((time + slack) / period_of(law));
    double done = periods * net_travel(law);
    time -= periods * period_of(law);
    for (const LawSegment& segment : law) {
        if (time + slack < segment.duration || &segment == &law.back()) {
            const LawValue rise = unit_rise(segment.shape, time / segment.duration);
            return {done + segment.travel * rise.travel,
                    segment.travel * without_noise(rise.first, rest_scale) / segment.duration,
                    segment.travel * rise.second / square(segment.duration)};
        }
        time -= segment.duration;
        done += segment.shape == LawShape::Dwell ? 0 : segment.travel;
    }
    return {};
}

std::vector<double> segment_ends(const MotionLaw& law, Interval times) {
    constexpr Index most_ends = 10000;
    if (law.empty()) {
        return {};
    }
    std::vector<double> ends{period_of(law) * std::floor(times.from / period_of(law))};
    while (ends.back() <= times.to && ends.size() < most_ends) {
        ends.push_back(ends.back() + law[(ends.size() - 1) % law.size()].duration);
    }
    return ends;
}

MotionLaw back_and_forth(double travel, double period) {
    return {{LawShape::Harmonic, period / 2, travel}, {LawShape::Harmonic, period / 2, -travel}};
}

bool is_back_and_forth(const MotionLaw& law) {
    return !law.empty() && law == back_and_forth(law[0].travel, 2 * law[0].duration);
}

std::vector<std::string> law_shape_names() {
    return {"dwell", "harmonic", "cycloidal", "3-4-5", "uniform"};
}

}  // namespace centrode
