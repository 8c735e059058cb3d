#pragma once

#include "core/analysis/centers.h"
#include "core/analysis/study.h"

namespace centrode {

/// A direct contact at one pose. The joint's first link is taken for the cam, and its second for the
/// follower.
struct ContactGeometry {
    Line normal;  ///< The common normal, from the touching place.

    /// Between the normal and the way in which the follower moves: at a roller's center, or else at the
    /// touching place.
    double pressure_angle = undefined;

    /// Its `common` center is the point k where the normal cuts the line of centers.
    SpeedRatio speeds;
};

ContactGeometry contact_geometry(const Pose& pose, Index joint);

/// The least radius of curvature of the cam's profile, where that is convex.
double least_cam_radius(const Linkage& linkage, Index joint);

/// The stretches of the cycle in which the contact would have to pull, so that the follower lifts off.
std::vector<Interval> lift_off(const Study& study, Index joint);

/// One line about the first contact that lifts off, if any does.
std::optional<std::string> lift_off_warning(const Study& study);

}  // namespace centrode
