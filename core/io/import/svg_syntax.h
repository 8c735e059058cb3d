#pragma once
// The small languages within SVG's attributes: lengths, lists of numbers, transforms and paths.

#include <stdexcept>
#include <string_view>

#include "core/geometry/contour.h"

namespace centrode::svg {

/// Never leaves read_svg().
struct Fault : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Maps p to  p.x x + p.y y + shift.
struct Transform {
    Vec2 x{1, 0};
    Vec2 y{0, 1};
    Vec2 shift;

    Vec2 turned(Vec2 vector) const { return vector.x * x + vector.y * y; }
    Vec2 operator()(Vec2 point) const { return turned(point) + shift; }
    Transform operator*(const Transform& inner) const {
        return {turned(inner.x), turned(inner.y), (*this)(inner.shift)};
    }
};

struct Length {
    double value = 0;
    double inches = 0;  ///< In one of its unit. Zero for pixels, and for a plain number.
};

/// Nothing for an empty text or a percentage.
std::optional<Length> length_of(std::string_view text);

std::vector<double> numbers_in(std::string_view text);
Transform transform_of(std::string_view text);

/// One contour for each of its subpaths, with curves as arcs.
std::vector<Contour> contours_of_path(std::string_view path, const Transform& transform);

}  // namespace centrode::svg
