#pragma once

#include "core/simulation/simulation.h"

namespace centrode {

inline constexpr Index most_run_steps = 1000000;
inline constexpr Index most_run_switches = 100000;

/// Takes a run from step to step and from event to event. It can be paused, and go on in another thread.
class Simulator {
public:
    /// Fails where the motion is undetermined.
    static Result<std::shared_ptr<Simulator>> start(const Mechanism& mechanism, const RunBrief& brief);
    explicit Simulator(RunRecord record);

    /// Until the run is finished, which gives true, or `progress` says to stop. It takes at least one step.
    bool advance(const Progress& progress);
    /// Ends the run where it stands.
    void cancel();

    /// These fail for a run that ended before its first step.
    Result<std::shared_ptr<const Simulation>> so_far() const;
    Result<std::shared_ptr<const Simulation>> take() &&;

private:
    Result<void> begin();
    void step();
    double error_of(const OdeState& error) const;
    double fastest(const OdeState& rates, Index first) const;
    /// The first time in the last step at which the mode no longer holds.
    std::optional<double> find_switch(double start);
    void switch_mode();
    void check_for_an_end();
    bool has_stalled() const;
    void end_with(RunEvent event);

    RunRecord record_;
    std::unique_ptr<MovingSystem> system_;
    OdeStepper stepper_;
    Mode mode_;
    RunScale scale_;
    Index count_ = 0;  ///< Of the places.
    OdeState y_;
    OdeState slope_;
    OdeState probe_;
    double length_ = 0;  ///< Of the next step.
    double greatest_acceleration_ = 0;
    bool can_stall_ = false;
    Index returns_ = 0;  ///< How often in a row it has come back to the schedule before the last.
};

}  // namespace centrode
