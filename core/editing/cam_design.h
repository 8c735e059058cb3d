#pragma once

#include "core/model/mechanism.h"
#include "core/model/problem.h"

namespace centrode {

/// What a follower is to do in one turn of its cam. It starts on the base circle, and a rise takes it away
/// from the cam.
struct CamBrief {
    MotionLaw law;  ///< Durations are cam angles. Travels are lengths, or angles for a swinging follower.
    double base_radius = 0;
};

/// The brief that the cam was made from, or else a usual one of its size.
CamBrief cam_brief(const Mechanism& mechanism, Index joint);

/// Whether the follower's travel is an Angle or a Length.
Dimension follower_dimension(const Mechanism& mechanism, Index joint);

/// Gives a contact's first link the profile that moves its second as the brief says, starting from the cam's
/// sketched angle. The cam must turn on the ground, and the follower swing or slide on it. An undercut is
/// refused, with its place.
Result<void> make_cam(Mechanism& mechanism, Index joint, const CamBrief& brief);

/// If an edit changed the roller or the follower's place, makes the cam of this contact again from its law,
/// at the same point of that law.
Result<void> remake_cam(const Mechanism& before, Mechanism& after, const std::string& joint);

}  // namespace centrode
