#pragma once

#include "core/analysis/catalogue.h"

namespace centrode {

/// A vector's angle in (−π, π]. Rounding does not tip one along the x axis to 1e-16 or to −π.
inline double shown_direction(Vec2 vector) {
    return angle_of(Vec2{vector.x, without_noise(vector.y, norm(vector))});
}

/// The same in [0, π), for a line that has no sense, as that to a center at infinity.
inline double shown_line_direction(Vec2 along) {
    return without_noise(modulo(angle_of(along) + root_tolerance, pi), 1);
}

/// Tells the values of one position from rounding: one that is tiny beside the largest of its kind is zero.
class NoiseFloor {
public:
    explicit NoiseFloor(const Sample& sample);

    /// The size of the largest values of this dimension; 0 if that is not known.
    double scale(Dimension dimension) const;
    double tidy(double value, Dimension dimension) const { return without_noise(value, scale(dimension)); }

private:
    double size_;
    double rate_ = 0;         ///< In 1/s.
    double second_rate_ = 0;  ///< In 1/s².
    double force_ = 0;
};

}  // namespace centrode
