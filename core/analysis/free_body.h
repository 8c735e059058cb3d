#pragma once

#include "core/dynamics/forces.h"

namespace centrode {

/// One force or couple on a link.
struct Action {
    enum class Source { Pin, Joint, Driver, Load, Weight, Inertia, Stop };

    Source source = Source::Pin;
    std::string symbol;
    Vec2 at;
    Vec2 force;
    double couple = 0;
    bool is_couple = false;
    Index part = 0;  ///< The point, joint, driver or load that it comes from.
};

/// Everything that acts on one link, with its inertia as a force and a couple: these sum to zero.
struct FreeBody {
    Index link = 0;
    std::vector<Action> actions;

    /// 2 or 3 where only that many forces, at different points, and no couple act. Otherwise 0.
    int force_member = 0;

    /// Where a three-force member's lines of action meet; nothing if they are parallel.
    std::optional<Vec2> meeting_point;
};

/// What the pins, joints, drivers and loads put on one link. They have no symbols yet.
std::vector<Action> actions_on(const Pose& pose, const ForceModel& model, const Forces& forces, Index link);

/// One for each moving link.
std::vector<FreeBody> free_bodies(const Pose& pose, const ForceModel& model, const Forces& forces);

}  // namespace centrode
