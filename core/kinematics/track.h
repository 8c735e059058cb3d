#pragma once

#include "core/kinematics/knot.h"
#include "core/kinematics/plan.h"

namespace centrode {

/// What stops the driver at one end of its range.
enum class Stop {
    Lock,     ///< A locking position.
    Runaway,  ///< A slider leaves for infinity.
    Stroke,   ///< The end of a stroke or a working range, or a stop.
    Open,     ///< Nothing: the motion does not repeat, and was followed no farther.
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
