#pragma once

#include "core/geometry/vec2.h"

namespace centrode {

/// A value with its first two derivatives along the motion. Arithmetic on jets applies the chain rule.
struct Jet {
    double value = 0;
    double first = 0;
    double second = 0;
};

constexpr Jet operator+(Jet a, Jet b) {
    return {a.value + b.value, a.first + b.first, a.second + b.second};
}

constexpr Jet operator*(Jet a, Jet b) {
    return {a.value * b.value, a.first * b.value + a.value * b.first,
            a.second * b.value + 2 * a.first * b.first + a.value * b.second};
}

constexpr Jet operator-(Jet a) {
    return {-a.value, -a.first, -a.second};
}

constexpr Jet operator-(Jet a, Jet b) {
    return a + -b;
}

/// From a = q b, differentiated twice.
constexpr Jet operator/(Jet a, Jet b) {
    const double value = a.value / b.value;
    const double first = (a.first - value * b.first) / b.value;
    return {value, first, (a.second - 2 * first * b.first - value * b.second) / b.value};
}

/// f(u), where `outer` holds f, f′ and f″ at u.
constexpr Jet chained(Jet outer, Jet u) {
    return {outer.value, outer.first * u.first, outer.second * square(u.first) + outer.first * u.second};
}

inline Jet raised(Jet u, double n) {
    const double second = n == 1 ? 0 : n * (n - 1) * std::pow(u.value, n - 2);
    return chained({std::pow(u.value, n), n * std::pow(u.value, n - 1), second}, u);
}

inline Jet length_of(Jet x, Jet y) {
    return raised(x * x + y * y, 0.5);
}

/// In (−π, π]. A vector of no length has none.
inline Jet direction_of(Jet x, Jet y) {
    const double squared = square(x.value) + square(y.value);
    const double first = (x.value * y.first - y.value * x.first) / squared;
    const double growth = x.value * x.first + y.value * y.first;
    return {squared > 0 ? wrap_angle(std::atan2(y.value, x.value)) : undefined, first,
            (x.value * y.second - y.value * x.second - 2 * first * growth) / squared};
}

}  // namespace centrode
