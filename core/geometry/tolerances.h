// When a value counts as zero, or two as equal. Each is a share of the size of what is compared, or an angle
// in radians, so no result depends on the units.
#pragma once

namespace centrode {

/// What some thousands of roundings leave between two ways to the same number.
inline constexpr double rounding_tolerance = 1e-12;

/// A rate below this is a dead point. It lies just above the rounding of a solved derivative.
inline constexpr double standstill_tolerance = 1e-11;

/// What is left when the search for a root has ended.
inline constexpr double root_tolerance = 1e-10;

/// A result this small beside its like is zero, after all the solver's steps and a saved file's 14 digits.
inline constexpr double noise_tolerance = 1e-9;

/// Near a singular position or a smooth extreme, only half of a double's digits survive.
inline constexpr double half_digits_tolerance = 1e-7;

/// Nobody draws or types a difference this small on purpose: it is the same place, angle or value.
inline constexpr double sketch_tolerance = 1e-6;

}  // namespace centrode
