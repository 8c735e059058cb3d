// A state is a Pose: where every link is, with its velocity and acceleration. Forces, quantities, drawing,
// plots, tables and exports read states from a source, and do not know how it makes them.
#pragma once

#include <memory>

#include "core/kinematics/track.h"

namespace centrode {

struct Pose;
class ReactionSource;

/// The positions that a source has states for.
struct Range {
    bool full_turn = false;
    Interval cycle;  ///< One period from 0; or from stop to stop.
    std::array<Stop, 2> stops{Stop::Open, Stop::Open};
    Interval planned;  ///< What the cycle will be, while it is still being found. Else empty.
};

enum class PoseKind { Regular, NearChangePoint, Locked };

/// Which accelerations of the drivers to use.
enum class Pace { AsGiven, Steady };

/// Gives the states of one source in any order. Each thread needs its own.
class StateReader {
public:
    virtual ~StateReader() = default;

    /// The position must be within reach. The pose is valid until the next call.
    virtual Pose solve(double position) = 0;

    /// Room for poses, one after another.
    struct Room {
        LinkState* geometry;
        LinkState* timed;
        PoseKind* kinds;
    };

    /// The same for many rising positions at once.
    virtual void solve(std::span<const double> positions, Room room);

    /// From now on only these links are needed, which may save work.
    virtual void focus_on(std::span<const Index> /*links*/) {}
};

/// The states of one linkage along an axis, "the position". Motion is the source for a driven mechanism.
class StateSource {
public:
    virtual ~StateSource() = default;

    /// It orders the links for the forces.
    virtual const Plan& plan() const = 0;
    const Linkage& linkage() const { return *plan().linkage; }
    const Mechanism& mechanism() const { return linkage().mechanism(); }

    /// What the position is: an angle, a length or a time.
    virtual Dimension axis() const = 0;
    virtual const Range& range() const = 0;
    virtual double sketched_position() const = 0;

    /// After which the states repeat, or 0.
    virtual double period() const { return 0; }

    /// How far a driver has moved from the sketch, with its speed and acceleration.
    virtual Drive drive(Index driver, double position) const = 0;

    /// The middles of the change points within the cycle.
    virtual std::vector<double> change_points() const { return {}; }

    /// Where the states jump, or change too quickly for samples that are `step` apart.
    virtual std::vector<double> breakpoints(double /*step*/) const { return {}; }

    virtual std::unique_ptr<StateReader> reader(Pace pace) const = 0;

    /// The position itself or one with the same state, or why there is none.
    virtual Result<double> reach(double position) const;

    /// Whether the forces give the motion. Such a source knows the joints' reactions itself.
    virtual bool is_free() const { return false; }
    virtual std::unique_ptr<ReactionSource> reactions() const;
    /// How many times 360 samples the cycle needs.
    virtual Index laps() const;

    /// A frame or truss, whose position means nothing.
    bool is_structure() const { return axis() == Dimension::None; }

    /// Whether the ranges and tables of loads lie along this axis. If not, they follow the first driver.
    bool is_axis_of_loads() const { return axis() == mechanism().position_dimension(); }
};

}  // namespace centrode
