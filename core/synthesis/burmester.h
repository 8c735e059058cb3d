#pragma once
// The dyads that can guide a body through given poses.

#include "core/synthesis/chain.h"

namespace centrode {

struct GuidingDyad {
    Closure kind = Closure::Rocker;
    Vec2 fixed;   ///< A slider has none.
    Vec2 moving;  ///< In the body's frame. A swinging block has none.
    Vec2
        direction;  ///< Of a slider's rail; or, in the body's frame, of the rail that a swinging block holds.

    /// How far it would have to stretch, from the first pose, to reach the others.
    double miss(std::span<const BodyPose> poses) const;
};

/// "a link from (0, 0) on the ground to (5, 0) on the body"
std::string dyad_text(const GuidingDyad& dyad, std::span<const BodyPose> poses, const Units& units);

/// The diagonal of the box round the poses' origins.
double extent_of(std::span<const BodyPose> poses);

/// The fixed pivot is the center of the circle that fits the moving pivot's places best, and the other way
/// round. Where these lie in a line, it is not finite.
GuidingDyad dyad_with_moving_pivot(std::span<const BodyPose> poses, Vec2 moving);
GuidingDyad dyad_with_fixed_pivot(std::span<const BodyPose> poses, Vec2 fixed);

/// Pieces of the curve of those points of the body whose first four places lie on a circle, near the body.
std::vector<Segment> circle_point_curve(std::span<const BodyPose> poses);

/// The point of that curve next to `moving`. There must be a curve.
Vec2 nearest_circle_point(std::span<const BodyPose> poses, const std::vector<Segment>& curve, Vec2 moving);

/// Every real dyad for five poses. Nothing where there are endlessly many, or the body only turns or shifts.
std::optional<std::vector<GuidingDyad>> burmester_dyads(std::span<const BodyPose> poses);

/// For more poses: the dyads that come nearest by least squares, the best first. They meet the first pose.
std::vector<GuidingDyad> nearest_dyads(std::span<const BodyPose> poses);

}  // namespace centrode
