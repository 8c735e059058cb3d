#pragma once

#include "core/analysis/working/kinematics.h"

namespace centrode::worked {

/// What both force methods start from: the loads, and each link's inertia and weight, in the document's
/// units.
struct KnownForces {
    /// A load on one link. A spring makes two.
    struct Applied {
        Index link = 0;
        std::string name;   ///< Of the load.
        std::string place;  ///< The name of the place where it acts.
        Vec2 at;
        Components force;
        Expression couple;
        Expression size;  ///< Nothing for a spring, which is no output.
    };

    struct Body {
        std::string center;  ///< "G3", or for a link with no mass the name of its first point.
        Vec2 at;
        Components inertia;  ///< m a
        Expression moment;   ///< I α
        Components weight;
    };

    std::vector<Applied> loads;
    std::vector<Body> bodies;  ///< For each link.
};

/// Reckons them, line by line.
KnownForces write_known_forces(Page& page, Kinematics& kinematics, const Study& study, const Forces& forces);

/// Each link's equations of motion, as the textbook's matrix, and its solution.
void write_equilibrium(Page& page, const LoopModel& model, const Study& study, const Forces& forces,
                       const KnownForces& known);

/// Each driver's effort once more, with no use of the pin forces.
void write_virtual_work(Page& page, Kinematics& kinematics, const Forces& forces, const KnownForces& known);

/// The angle by which friction leans a guide's force, in degrees. Nothing without friction.
Expression friction_angle(const Joint& joint);

/// The direction of the force by which a driver pushes, in degrees. Nothing for a torque.
Expression push_angle(const Pose& pose, Index driver);

}  // namespace centrode::worked
