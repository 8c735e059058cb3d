#pragma once

#include "core/analysis/catalogue.h"
#include "core/analysis/figures.h"
#include "core/analysis/polygons.h"
#include "core/dynamics/cycle_grid.h"
#include "core/dynamics/flywheel.h"

namespace centrode {

struct SafetyCheck;
struct Clash;

/// The states of a mechanism and their results over the cycle. Each is computed when it is first asked for,
/// so a view that is hidden costs nothing. Not for use from two threads, with one exception: once cycle() is
/// known and where the position is not the time, figures() may run beside the other calls.
class Study {
public:
    explicit Study(std::shared_ptr<const StateSource> source)
        : source_(std::move(source)), motion_(std::dynamic_pointer_cast<const Motion>(source_)) {}

    const StateSource& source() const { return *source_; }
    const std::shared_ptr<const StateSource>& shared_source() const { return source_; }
    /// For what only a driven mechanism has. Throws std::bad_cast for another source.
    const Motion& motion() const { return dynamic_cast<const Motion&>(*source_); }
    /// Null for another source.
    const std::shared_ptr<const Motion>& shared_motion() const { return motion_; }
    /// The same, or why there is none.
    Result<const Motion*> driven() const;
    const Mechanism& mechanism() const { return source_->mechanism(); }
    const Linkage& linkage() const { return source_->linkage(); }

    /// A study of the same states, for another thread. The two share only the cycle's poses.
    Study twin() const;

    /// 360 steps for each turn, or over the range.
    const Sweep& cycle() const;
    const Catalogue& catalogue() const;
    const CycleFigures& figures() const;
    const ForceModel& force_model() const { return force_solver().model(); }
    const ForceTable& cycle_forces() const;
    const Box& polygon_box(PolygonKind kind) const;

    /// For the document's coefficient of fluctuation.
    const Result<FlywheelNeed>& flywheel() const;
    /// See safety.h and clashes.h.
    const std::vector<SafetyCheck>& safety() const;
    const std::vector<Clash>& clashes() const;

    /// (position, value) over the cycle, in SI. A direction is unwrapped, so that it does not jump.
    std::vector<Vec2> curve(const Channel& channel) const;

    /// The same with further samples, so that it shows the true edges of loads and laws. See CycleGrid.
    std::vector<Vec2> detailed_curve(const Channel& channel) const;
    std::vector<Strip> strips(const Channel& channel) const;
    /// As curve(), with the drivers' accelerations left out, as whole-cycle figures need.
    std::vector<Vec2> steady_curve(const Channel& channel) const;

    /// The values of a vector quantity over the cycle.
    std::vector<Vec2> vectors(const Quantity& quantity) const;

    /// A point's path over the cycle.
    std::vector<Vec2> path(Index point) const;

    /// These are valid until one is called with another position.
    Pose pose(double position) const;
    const Forces& forces(double position) const;
    Sample sample(double position, bool with_forces) const;

private:
    ForceSolver& force_solver() const;
    Sample cycle_sample(Index index, bool with_forces) const;
    const CycleGrid& grid() const;
    const Sweep& further_poses() const;

    std::shared_ptr<const StateSource> source_;
    std::shared_ptr<const Motion> motion_;
    mutable std::optional<Sweep> cycle_;
    mutable std::optional<CycleGrid> grid_;
    mutable std::optional<Sweep> further_poses_;
    mutable std::optional<ForceTable> further_forces_;
    mutable std::optional<Catalogue> catalogue_;
    mutable std::optional<CycleFigures> figures_;
    mutable std::optional<ForceTable> cycle_forces_;
    mutable std::array<std::optional<Box>, 2> polygon_boxes_;
    mutable std::optional<Result<FlywheelNeed>> flywheel_;
    mutable std::unique_ptr<StateReader> reader_;
    mutable std::optional<ForceSolver> force_solver_;
    mutable std::optional<Pose> pose_;
    mutable std::optional<ForceTable> forces_;
    mutable bool forces_known_ = false;
    mutable std::shared_ptr<const std::vector<SafetyCheck>> safety_;
    mutable std::shared_ptr<const std::vector<Clash>> clashes_;
};

struct Statistics {
    Vec2 peak{undefined, undefined};  ///< The position and value of the sample of greatest size.
    double mean = undefined;          ///< Mean and RMS are undefined for a curve with gaps.
    double rms = undefined;
};

/// Of evenly spaced samples alone. ExtremeFinder::statistics does not depend on where samples fall.
Statistics statistics_of(std::span<const Vec2> curve);

}  // namespace centrode
