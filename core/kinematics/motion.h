#pragma once

#include <memory>

#include "core/kinematics/state_source.h"

namespace centrode {

/// A mechanism that is known to move: its plan, and the branch that it follows.
class Motion : public StateSource, public std::enable_shared_from_this<Motion> {
public:
    /// Assembles a valid mechanism, plans it and follows its branch; or says why it cannot move.
    static Result<std::shared_ptr<const Motion>> of(const Mechanism& mechanism);

    Motion(Plan plan, Track track);

    const Plan& plan() const final { return plan_; }
    const Track& track() const { return track_; }
    const Linkage& linkage() const { return *plan_.linkage; }
    const Mechanism& mechanism() const { return linkage().mechanism(); }
    const Range& range() const final { return range_; }
    /// What range() would be without the driver's working range.
    const Range& whole_range() const { return whole_range_; }
    double sketched_position() const final { return sketched_; }
    Dimension axis() const final { return axis_; }
    double period() const final { return is_restricted_ ? 0 : track_.period; }
    Drive drive(Index driver, double position) const final {
        return linkage().timed_drive(driver, position - sketched_);
    }
    std::unique_ptr<StateReader> reader(Pace pace) const final;

    bool reaches(double position) const;

    /// The position itself, or else one a turn away that can be reached.
    Result<double> reach(double position) const final;

    /// The same pose within the cycle, or the nearer end of a working range that does not hold it.
    double nearest_in_range(double position) const;

    std::vector<double> change_points() const final;
    std::vector<double> breakpoints(double step) const final;

private:
    /// Each position of the cycle that has the same pose.
    void add_repeats(double position, std::vector<double>& positions) const;
    void add_changes_of_stage(const Constraint& joint, std::vector<double>& positions) const;

    Plan plan_;
    Track track_;
    double sketched_;
    Range range_;
    Range whole_range_;
    bool is_restricted_ = false;
    Dimension axis_ = mechanism().position_dimension();
};

/// The state of the mechanism at one position: a view of memory that a StateReader or a Sweep owns.
struct Pose {
    const Motion* motion = nullptr;  ///< Null where the state has another source.
    double position = 0;
    PoseKind kind = PoseKind::Regular;

    /// Derivatives with respect to the position, which exist at rest too. At a locking position they are
    /// unbounded: `first` then gives only the direction of the motion.
    Links geometry;

    /// Derivatives with respect to time; undefined for the links that a lock affects.
    Links timed;

    const StateSource* other_source = nullptr;

    const StateSource& source() const { return motion != nullptr ? *motion : *other_source; }
    const Plan& plan() const { return motion != nullptr ? motion->plan() : other_source->plan(); }

    /// Derivatives with respect to the position even where that is the time. With a motion law, `geometry`
    /// holds those with respect to the driver instead, so that they do not vanish in a dwell.
    Links progress() const { return source().axis() == Dimension::Time ? timed : geometry; }

    /// A driver's position, speed and acceleration.
    Drive driver(Index index) const;

    /// +1 or -1: the way along `geometry` in which the mechanism moves, or is about to.
    double sense() const;

    const Linkage& linkage() const { return *plan().linkage; }
    const Mechanism& mechanism() const { return linkage().mechanism(); }
    double angle(Index link) const { return linkage().bodies()[link].angle + timed[link].turn; }

    PointState point(Index index) const {
        const Anchor holder = plan().holders[index];
        return timed[holder.link].point(holder.local);
    }
};

/// Solves poses in any order, and allocates nothing for each.
class PoseSolver : public StateReader {
public:
    explicit PoseSolver(const Motion& motion, Pace pace = Pace::AsGiven);

    /// A pose whose joints do not close is never returned: all its values are then undefined.
    Pose solve(double position) final;

    /// The same for many positions at once, which is faster where they are close together.
    void solve(std::span<const double> positions, Room room) final;

    /// From now on, solve(position) gives only these links and those that they hang on. A search for one
    /// link's extreme then costs the same in a mechanism of any size.
    void focus_on(std::span<const Index> links) final;

private:
    /// Where a position lies on the track.
    struct TrackPlace {
        double periods;  ///< Whole ones from the track's start.
        Index interval;
    };

    std::optional<Drive> common_lead() const;
    TrackPlace locate(double position) const;
    /// Fills `travels_` for the first positions that lie between the same two knots, and gives their number.
    Index gather_run(std::span<const double> positions, TrackPlace place);
    /// Gives how many of the positions it has solved.
    Index solve_run(std::span<const double> positions, Room room);
    bool follow(const Run& run);
    /// For regular poses, where the drivers keep their ratios.
    void finish_steady_run(Index count, double periods, Room room) const;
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
    /// The carriers of gears may be read before their own group is solved, so they are predicted.
    std::vector<Index> carriers_;

    /// Where the drivers keep their ratios: the first one's speed and acceleration, which scale all
    /// derivatives.
    std::optional<Drive> lead_;
    std::vector<double> travels_;
    std::vector<Drive> run_drives_;
};

/// How far a driver has moved from the sketch in these states, and the derivatives of that.
Drive drive_in(const Linkage& linkage, Index driver, Links states);

/// The position of step `index` of `steps` over the interval; the last is exactly its end.
double position_at_step(Interval interval, Index index, Index steps);

/// Evenly spaced poses, in flat arrays.
class Sweep {
public:
    Sweep(std::shared_ptr<const StateSource> source, Interval positions, Index steps,
          Pace pace = Pace::AsGiven);
    /// At these positions, which rise but need not be evenly spaced.
    Sweep(std::shared_ptr<const StateSource> source, std::vector<double> positions,
          Pace pace = Pace::AsGiven);

    const StateSource& source() const { return *source_; }
    /// Throws std::bad_cast for another source.
    const Motion& motion() const { return dynamic_cast<const Motion&>(*source_); }
    Index size() const { return kinds_.size(); }
    Interval positions() const { return positions_; }

    Pose operator[](Index index) const {
        return {motion_,
                steps_[index],
                kinds_[index],
                {states_.get() + index * links_, links_},
                {states_.get() + (size() + index) * links_, links_},
                source_.get()};
    }

private:
    std::shared_ptr<const StateSource> source_;
    const Motion* motion_;
    Interval positions_;
    std::vector<double> steps_;
    std::vector<PoseKind> kinds_;
    Index links_;
    std::shared_ptr<LinkState> states_;  ///< All poses' geometry, then all their timed states.
};

}  // namespace centrode
