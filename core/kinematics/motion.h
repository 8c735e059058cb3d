#pragma once

#include <memory>

#include "core/kinematics/track.h"

namespace centrode {

/// The positions that the first driver can take.
struct Range {
    bool full_turn = false;
    Interval cycle;  ///< One period from 0; or from stop to stop.
    std::array<Stop, 2> stops{Stop::Open, Stop::Open};
};

/// A mechanism that is known to move: its plan, and the branch that it follows.
class Motion : public std::enable_shared_from_this<Motion> {
public:
    /// Assembles a valid mechanism, plans it and follows its branch; or says why it cannot move.
    static Result<std::shared_ptr<const Motion>> of(const Mechanism& mechanism);

    Motion(Plan plan, Track track);

    const Plan& plan() const { return plan_; }
    const Track& track() const { return track_; }
    const Linkage& linkage() const { return *plan_.linkage; }
    const Mechanism& mechanism() const { return linkage().mechanism(); }
    const Range& range() const { return range_; }
    double sketched_position() const { return sketched_; }

    bool reaches(double position) const;

    /// The position itself, or else one a turn away that can be reached.
    Result<double> reach(double position) const;

    /// The middles of the change points within the cycle.
    std::vector<double> change_points() const;

private:
    Plan plan_;
    Track track_;
    double sketched_;
    Range range_;
};

enum class PoseKind { Regular, NearChangePoint, Locked };

/// The mechanism at one position: a view of memory that a PoseSolver or a Sweep owns.
struct Pose {
    const Motion* motion = nullptr;
    double position = 0;
    PoseKind kind = PoseKind::Regular;

    /// Derivatives with respect to the position, which exist at rest too. At a locking position they are
    /// unbounded: `first` then gives only the direction of the motion.
    Links geometry;

    /// Derivatives with respect to time; undefined for the links that a lock affects.
    Links timed;

    /// Derivatives with respect to the position even where that is the time. With a motion law, `geometry`
    /// holds those with respect to the driver instead, so that they do not vanish in a dwell.
    Links progress() const { return linkage().runs_on_time() ? timed : geometry; }

    /// A driver's position, speed and acceleration.
    Drive driver(Index index) const;

    /// +1 or -1: the way along `geometry` in which the mechanism moves, or is about to.
    double sense() const;

    const Linkage& linkage() const { return motion->linkage(); }
    const Mechanism& mechanism() const { return motion->mechanism(); }
    double angle(Index link) const { return linkage().bodies()[link].angle + timed[link].turn; }

    PointState point(Index index) const {
        const Anchor holder = motion->plan().holders[index];
        return timed[holder.link].point(holder.local);
    }
};

/// Which accelerations of the drivers to use.
enum class Pace { AsGiven, Steady };

/// Solves poses in any order, and allocates nothing for each.
class PoseSolver {
public:
    explicit PoseSolver(const Motion& motion, Pace pace = Pace::AsGiven);

    /// The position must be within reach. The pose is valid until the next call.
    /// A pose whose joints do not close is never returned: all its values are then undefined.
    Pose solve(double position);

private:
    PoseKind place(double travel);
    void scale_to_time(PoseKind kind, double travel);
    void free_geometry_of_time(PoseKind kind);

    const Motion& motion_;
    Pace pace_;
    PlanSolver solver_;
    std::vector<LinkState> geometry_;
    std::vector<LinkState> timed_;
    std::vector<Drive> drives_;
    const Knot* lock_ = nullptr;
};

/// The position of step `index` of `steps` over the interval; the last is exactly its end.
double position_at_step(Interval interval, Index index, Index steps);

/// Evenly spaced poses, in flat arrays.
class Sweep {
public:
    Sweep(std::shared_ptr<const Motion> motion, Interval positions, Index steps, Pace pace = Pace::AsGiven);

    const Motion& motion() const { return *motion_; }
    Index size() const { return kinds_.size(); }
    Interval positions() const { return positions_; }
    Pose operator[](Index index) const;

private:
    std::shared_ptr<const Motion> motion_;
    Interval positions_;
    std::vector<PoseKind> kinds_;
    std::vector<LinkState> geometry_;
    std::vector<LinkState> timed_;
};

}  // namespace centrode
