#pragma once

#include <random>

#include "core/geometry/vec2.h"

namespace centrode {

/// Seeded random numbers that are the same with every standard library, as its distributions are not.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : engine_(seed) {}

    double between(double from, double to) {
        return from + (to - from) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
    }
    double sign() { return between(-1, 1) < 0 ? -1 : 1; }

private:
    std::mt19937_64 engine_;
};

}  // namespace centrode
