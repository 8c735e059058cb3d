#pragma once

#include "core/kinematics/link_state.h"
#include "core/model/mechanism.h"

namespace centrode {

/// The proportions of an external Geneva drive, whose pin enters and leaves along the slot.
struct GenevaSize {
    GenevaSize(const Mechanism& mechanism, const Gear& drive);

    double slots;
    double span;  ///< Between the centers.

    double pitch() const { return full_turn / slots; }
    double crank_radius() const { return span * std::sin(pitch() / 2); }
    double wheel_radius() const { return span * std::cos(pitch() / 2); }
    /// The pin is in a slot while the crank is within this angle of the line of centers.
    double half_engagement() const { return (pi - pitch()) / 2; }

    /// Usual proportions, which leave a wall between a slot and the locking disk.
    double pin_radius() const { return 0.1 * crank_radius(); }
    double disk_radius() const { return 0.75 * crank_radius(); }
    /// Half the angle of the disk that a hollow of the wheel touches.
    double half_hollow() const {
        return std::acos((square(crank_radius()) + square(disk_radius())) / (2 * span * disk_radius()));
    }

    /// The wheel's angle and its two derivatives, for the crank at β. Both count from the line of centers.
    Drive wheel_angle(double beta) const;
};

/// β in the sketch.
double sketched_crank_angle(const Mechanism& mechanism, const Gear& drive);

}  // namespace centrode
