#pragma once

#include "core/kinematics/linkage.h"

namespace centrode {

/// The equations of a joint or driver. The linkage's bodies must be complete.
std::unique_ptr<Constraint> make_joint(const Linkage& linkage, Index joint);
std::unique_ptr<Constraint> make_driver(const Linkage& linkage, Index driver);

/// The points that a spline profile passes through, as local vectors of its link.
std::vector<Vec2> spline_points(const Linkage& linkage, const std::string& link, const Profile& profile);

}  // namespace centrode
