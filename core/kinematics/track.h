#pragma once

#include "core/kinematics/plan.h"

namespace centrode {

/// What stops the driver at one end of its range.
enum class Stop {
    Lock,     ///< A locking position.
    Runaway,  ///< A slider leaves for infinity.
    Stroke,   ///< A cylinder reaches the end of its stroke.
    Open,     ///< Nothing: the motion does not repeat, and was followed no farther.
};

/// A solved pose on the track.
struct Knot {
    double travel = 0;  ///< Of the first driver, from the sketch.
    std::vector<LinkState> states;
    std::vector<double> determinants;

    /// A change point lies between this knot and the next. The equations are singular there, so poses are
    /// taken from the polynomial that joins the two knots, which closes every joint.
    bool bridged = false;

    /// At a locking position: the group that locks. `first` then holds only the direction of the motion.
    std::optional<Index> locked_group;
};

/// The branch that the sketch lies on, followed in both directions. Any pose can be had from it at once,
/// so a result never depends on the steps that a caller takes.
struct Track {
    std::vector<Knot> knots;      ///< By rising travel.
    double period = 0;            ///< The travel after which the motion repeats, or 0.
    std::vector<double> winding;  ///< Each link's turn in one period.
    std::array<Stop, 2> stops{Stop::Open, Stop::Open};

    /// The knot that begins the interval that holds this travel.
    Index interval_at(double travel) const;
};

Result<Track> follow_track(const Plan& plan);

/// The quintic that matches both knots' places and their two derivatives.
void interpolate(const Knot& from, const Knot& to, double travel, std::span<LinkState> states);

}  // namespace centrode
