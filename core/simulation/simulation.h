#pragma once
// The motion that the forces give, from the sketch on.

#include "core/model/progress.h"
#include "core/simulation/moving_system.h"

namespace centrode {

inline constexpr double usual_run_tolerance = 1e-9;
inline constexpr Interval run_tolerances{1e-13, 1e-3};

struct RunBrief {
    double duration = 0;
    double tolerance = usual_run_tolerance;  ///< For each step, in radians or as a share of the size.
};

/// From the start of the run. Only the kinetic energy does not begin at zero.
struct EnergyAccount {
    double kinetic = 0;
    double potential = 0;
    double put_in = 0;
    double taken = 0;
    double lost = 0;
    double error = 0;  ///< What the others fail to add up to.
};

/// All that a run has found.
struct RunRecord {
    std::shared_ptr<const FreeModel> model;
    RunBrief brief;
    bool follows_crank = false;
    Index state_size = 0;
    Trajectory trajectory{0};
    std::vector<std::pair<Index, Mode>> modes;  ///< Each with its first step.
    std::vector<RunEvent> events;
    double end = 0;
    double start_kinetic = 0;
    double start_potential = 0;
    double way = 0;  ///< How far the fastest place has gone, in radians or sizes.
    bool is_finished = false;

    const Mode& mode_of(Index step) const;
    std::unique_ptr<MovingSystem> make_system() const;
};

/// A finished run, or the part of one that is known.
class Simulation final : public StateSource {
public:
    static Result<std::shared_ptr<const Simulation>> of(const Mechanism& mechanism, const RunBrief& brief);
    explicit Simulation(RunRecord record);

    const RunRecord& record() const { return record_; }
    const std::vector<RunEvent>& events() const { return record_.events; }
    /// Null where the run lasted as long as was asked.
    const RunEvent* ending() const;
    /// The pose must be one of its own.
    EnergyAccount energy(const Pose& pose) const;

    const Plan& plan() const override { return record_.model->plan; }
    Dimension axis() const override { return Dimension::Time; }
    const Range& range() const override { return range_; }
    double sketched_position() const override { return 0; }
    Drive drive(Index driver, double position) const override;
    std::vector<double> breakpoints(double step) const override;
    std::unique_ptr<StateReader> reader(Pace pace) const override;
    bool is_free() const override { return true; }
    std::unique_ptr<ReactionSource> reactions() const override;
    Index laps() const override;

private:
    RunRecord record_;
    Range range_;
};

/// Null for any other source.
inline const Simulation* as_simulation(const StateSource& source) {
    return dynamic_cast<const Simulation*>(&source);
}

/// "At 1.2 s it jams. Friction wedges it."
std::string ending_text(const RunEvent& ending);

/// What the window shows of a document: its free motion if it asks for that, and else states_of().
Result<std::shared_ptr<const StateSource>> shown_states_of(const Mechanism& mechanism);

}  // namespace centrode
