#pragma once

#include "core/numeric/ode.h"
#include "core/simulation/free_model.h"
#include "core/simulation/run_event.h"

namespace centrode {

/// A state ends in the work that was put in, that which the loads took, and that which was lost.
inline constexpr Index account_size = 3;

/// What counts as small in a run.
struct RunScale {
    double tolerance = 0;
    double duration = 0;
    double pace = 0;  ///< The greatest rate so far, in radians or sizes in a second.
};

/// A mechanism as differential equations. Its state has the places, in radians or sizes, then their rates,
/// and then the energy account. Each thread needs its own.
class MovingSystem {
public:
    virtual ~MovingSystem() = default;

    /// The state and the mode of the sketch, or why its motion is undetermined.
    virtual Result<OdeState> start(Mode& mode) = 0;

    /// Undefined where there is none. failure() then says why.
    virtual void find_slope(double time, const OdeState& y, const Mode& mode, OdeState& slope) = 0;
    virtual RunEvent failure() const = 0;

    /// Below zero once the mode no longer holds. `with_forces` also asks whether a touch has let go.
    virtual double margin(double time, const OdeState& y, const Mode& mode, const RunScale& scale,
                          bool with_forces) = 0;

    /// Finds the mode that holds from here on, with the impacts that lead to it. The last event may end the
    /// run.
    virtual void switch_mode(double time, OdeState& y, Mode& mode, const RunScale& scale,
                             std::vector<RunEvent>& events) = 0;

    /// After a step: closes the joints again, and keeps the slope in step. Gives what ends the run, if
    /// anything does.
    virtual std::optional<RunEvent> tidy(double /*time*/, OdeState& /*y*/, const Mode& /*mode*/,
                                         OdeState& /*slope*/) {
        return std::nullopt;
    }

    /// With closed joints, and with their derivatives in time. Valid until the next call.
    virtual Links states_at(double time, const OdeState& y, const Mode& mode) = 0;
    /// The last states with their derivatives along the first driver, where this system has them.
    virtual Links geometry() const { return {}; }
};

/// All links in their own coordinates. It takes any mechanism.
std::unique_ptr<MovingSystem> make_multibody_system(const FreeModel& model);

/// Whether one crank with a motor turns fully and sets all the links, with no stop, contact or dry friction.
bool follows_one_crank(const FreeModel& model);
/// For that: the crank's angle alone, with the links from the driven motion. It is many times as fast.
std::unique_ptr<MovingSystem> make_crank_system(const FreeModel& model);

/// How far a position is inside the mode's schedule.
inline double schedule_margin(const Mode& mode, double position) {
    return std::min(position - mode.schedule.from, mode.schedule.to - position) +
           rounding_tolerance * (1 + std::abs(position));
}

}  // namespace centrode
