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

    /// Room for poses, one after another.
    struct Room {
        LinkState* geometry;
        LinkState* timed;
        PoseKind* kinds;
    };

    /// The same for many positions at once, which is faster where they are close together.
    void solve(std::span<const double> positions, Room room);

    /// From now on, solve(position) gives only these links and those that they hang on. A search for one
    /// link's extreme then costs the same in a mechanism of any size.
    void focus_on(std::span<const Index> links);

private:
    /// Gives how many of the positions it has solved.
    Index solve_run(std::span<const double> positions, Room room);
    bool follow(const Run& run);
    PoseKind place(Index interval, double travel, std::span<LinkState> geometry);
    void scale_to_time(PoseKind kind, double travel, std::span<LinkState> geometry,
                       std::span<LinkState> timed);
    void free_geometry_of_time(PoseKind kind, std::span<LinkState> geometry);

    const Motion& motion_;
    Pace pace_;
    PlanSolver solver_;
    std::vector<LinkState> geometry_;
    std::vector<LinkState> timed_;
    std::vector<Drive> drives_;
    const Knot* lock_ = nullptr;

    std::vector<Index> groups_;  ///< Those in focus, in the plan's order.
    std::vector<Index> links_;
    std::vector<Index>
        witnesses_;  ///< These may be read before their own group is solved, so they are predicted.

    /// Where the drivers keep their ratios: the first one's speed and acceleration, which scale all
    /// derivatives.
    std::optional<Drive> lead_;
    std::vector<double> travels_;
    std::vector<Drive> run_drives_;
};

/// The position of step `index` of `steps` over the interval; the last is exactly its end.
double position_at_step(Interval interval, Index index, Index steps);

/// Evenly spaced poses, in flat arrays.
class Sweep {
public:
    Sweep(std::shared_ptr<const Motion> motion, Interval positions, Index steps, Pace pace = Pace::AsGiven);
    /// At these positions, which rise but need not be evenly spaced.
    Sweep(std::shared_ptr<const Motion> motion, std::vector<double> positions, Pace pace = Pace::AsGiven);

    const Motion& motion() const { return *motion_; }
    Index size() const { return kinds_.size(); }
    Interval positions() const { return positions_; }

    Pose operator[](Index index) const {
        return {motion_.get(),
                steps_[index],
                kinds_[index],
                {states_.get() + index * links_, links_},
                {states_.get() + (size() + index) * links_, links_}};
    }

private:
    std::shared_ptr<const Motion> motion_;
    Interval positions_;
    std::vector<double> steps_;
    std::vector<PoseKind> kinds_;
    Index links_;
    std::shared_ptr<LinkState> states_;  ///< All poses' geometry, then all their timed states.
};

}  // namespace centrode
