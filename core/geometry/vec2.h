#pragma once

#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>

#include "core/geometry/tolerances.h"

namespace centrode {

using Index = std::size_t;

inline constexpr double pi = std::numbers::pi;
inline constexpr double full_turn = 2 * pi;
inline constexpr double degree = pi / 180;
inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// A value that does not exist, such as a speed at a locking position. It is shown as a gap or null.
inline constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

/// x is right, y is up, and counter-clockwise is positive.
struct Vec2 {
    double x = 0;
    double y = 0;

    bool operator==(const Vec2&) const = default;
};

constexpr Vec2 operator+(Vec2 a, Vec2 b) {
    return {a.x + b.x, a.y + b.y};
}
constexpr Vec2 operator-(Vec2 a, Vec2 b) {
    return {a.x - b.x, a.y - b.y};
}
constexpr Vec2 operator-(Vec2 a) {
    return {-a.x, -a.y};
}
constexpr Vec2 operator*(double k, Vec2 a) {
    return {k * a.x, k * a.y};
}
constexpr Vec2 operator/(Vec2 a, double k) {
    return {a.x / k, a.y / k};
}
constexpr Vec2& operator+=(Vec2& a, Vec2 b) {
    return a = a + b;
}
constexpr Vec2& operator-=(Vec2& a, Vec2 b) {
    return a = a - b;
}

constexpr double square(double x) {
    return x * x;
}
constexpr double dot(Vec2 a, Vec2 b) {
    return a.x * b.x + a.y * b.y;
}
constexpr double cross(Vec2 a, Vec2 b) {
    return a.x * b.y - a.y * b.x;
}

/// A quarter turn counter-clockwise: k × a.
constexpr Vec2 perp(Vec2 a) {
    return {-a.y, a.x};
}

/// Turns `a` by the angle whose cosine and sine are `rotation`.
constexpr Vec2 rotate(Vec2 a, Vec2 rotation) {
    return rotation.x * a + rotation.y * perp(a);
}
constexpr Vec2 unrotate(Vec2 a, Vec2 rotation) {
    return rotation.x * a - rotation.y * perp(a);
}

inline double norm(Vec2 a) {
    return std::sqrt(dot(a, a));
}
inline double distance(Vec2 a, Vec2 b) {
    return norm(a - b);
}
inline double angle_of(Vec2 a) {
    return std::atan2(a.y, a.x);
}
inline Vec2 direction(double angle) {
    return {std::cos(angle), std::sin(angle)};
}
inline bool is_finite(Vec2 a) {
    return std::isfinite(a.x) && std::isfinite(a.y);
}

/// The x axis stands in for the direction of a zero vector.
inline Vec2 unit(Vec2 a) {
    const double length = norm(a);
    return length == 0 ? Vec2{1, 0} : a / length;
}

/// The same angle in (-π, π].
inline double wrap_angle(double angle) {
    const double wrapped = std::remainder(angle, full_turn);
    return wrapped <= -pi ? pi : wrapped;
}

/// Zero for a value that is only rounding beside `scale`, so that 1e-16 is never shown.
inline double without_noise(double value, double scale) {
    return std::abs(value) < noise_tolerance * scale ? 0 : value;
}

/// The remainder in [0, period).
inline double modulo(double value, double period) {
    return value - period * std::floor(value / period);
}

}  // namespace centrode
