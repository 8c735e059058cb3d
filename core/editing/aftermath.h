#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/editing/conventions.h"
#include "core/kinematics/motion.h"

namespace centrode {

/// The pose that an edit of geometry starts from.
struct EditStart {
    Mechanism sketch;                      ///< Sketched in that pose.
    std::shared_ptr<const Motion> motion;  ///< Null for a sketch that cannot move.
    double position = 0;

    static EditStart at(std::shared_ptr<const Motion> motion, double position);
};

struct Aftermath {
    Renamings renamings;
    std::string note;                ///< What the user should know of it, if anything.
    std::optional<double> position;  ///< Of the edited pose, where that is no longer the sketch.
};

/// Checks and completes an edit of `start.sketch`: what was typed holds, what is derived follows, and the
/// textbook's conventions are kept.
Result<Aftermath> complete_edit(const EditStart& start, Mechanism& edited);

/// For an edit that says itself where everything is to stand, such as a law's new end or a mirroring.
Result<Aftermath> complete_placing(const EditStart& start, Mechanism& edited);

}  // namespace centrode
