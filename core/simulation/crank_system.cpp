// One freedom, with q the crank's angle and ′ the derivative along it:
//
//   M(q) q̈ + ½ M′(q) q̇² = Q,    M = Σ (m |G′|² + I θ′²) + the rotor's inertia.

#include "core/simulation/moving_system.h"

namespace centrode {
namespace {

/// M and ½ M′.
Vec2 reduced_inertia(const FreeModel& model, Links geometry) {
    Vec2 inertia{model.rotor_inertia(0), 0};
    for (Index link = 1; link < geometry.size(); ++link) {
        const MassProperties& mass = model.forces.masses[link];
        const LinkState& state = geometry[link];
        const PointState center = state.point(mass.center);
        inertia += mass.mass * Vec2{dot(center.first, center.first), dot(center.first, center.second)};
        inertia += mass.inertia * state.first.angular * Vec2{state.first.angular, state.second.angular};
    }
    return inertia;
}

class CrankSystem final : public MovingSystem {
public:
    explicit CrankSystem(const FreeModel& model)
        : model_(model),
          solver_(*model.driven),
          timed_(model.linkage().sketched_states()),
          slope_(2 + account_size) {}

    Result<OdeState> start(Mode& /*mode*/) override {
        return OdeState{model_.driven->sketched_position(), model_.mechanism().drivers[0].speed, 0, 0, 0};
    }

    void find_slope(double /*time*/, const OdeState& y, const Mode& mode, OdeState& slope) override {
        const double speed = y[1];
        geometry_ = solver_.solve(y[0]).geometry;
        const double effort = effort_at(model_.motor_curves[0], speed);
        double sum = effort;
        for (Index link = 1; link < geometry_.size(); ++link) {
            timed_[link].first = speed * geometry_[link].first;
            sum +=
                power(weight_wrench(model_.forces.masses[link], geometry_[link], model_.mechanism().gravity),
                      geometry_[link].first);
        }
        double taken = 0;
        double lost = 0;
        const LoadContext context{geometry_, timed_, mode.within_schedule(y[0]), 1, model_.load_period};
        for (const LoadModel& load : model_.forces.loads) {
            const AppliedLoad applied = load.apply(context);
            const double rate = applied.rate(geometry_);
            sum += applied.magnitude * rate;
            taken -= load.is_internal() ? 0 : applied.magnitude * rate;
            lost -= applied.viscous * rate;
        }
        const Vec2 inertia = reduced_inertia(model_, geometry_);
        slope = {speed, (sum - inertia.y * square(speed)) / inertia.x, effort * speed, taken * speed,
                 lost * speed};
    }

    RunEvent failure() const override {
        return {.kind = RunEvent::Kind::Runaway, .message = "Its speed grows without bound."};
    }

    double margin(double /*time*/, const OdeState& y, const Mode& mode, const RunScale& /*scale*/,
                  bool /*with_forces*/) override {
        return schedule_margin(mode, y[0]);
    }

    void switch_mode(double /*time*/, OdeState& y, Mode& mode, const RunScale& /*scale*/,
                     std::vector<RunEvent>& /*events*/) override {
        mode.schedule = model_.schedule_around(y[0]);
    }

    Links states_at(double time, const OdeState& y, const Mode& mode) override {
        find_slope(time, y, mode, slope_);
        for (Index link = 1; link < geometry_.size(); ++link) {
            const LinkState& along = geometry_[link];
            timed_[link] = {along.origin, along.rotation, along.turn, y[1] * along.first,
                            slope_[1] * along.first + square(y[1]) * along.second};
        }
        return timed_;
    }

    Links geometry() const override { return geometry_; }

private:
    const FreeModel& model_;
    PoseSolver solver_;
    Links geometry_;
    std::vector<LinkState> timed_;
    OdeState slope_;
};

}  // namespace

bool follows_one_crank(const FreeModel& model) {
    const std::vector<Driver>& drivers = model.mechanism().drivers;
    if (!model.driven || drivers.size() != 1 || !drivers[0].motor || drivers[0].hand ||
        model.driven->axis() != Dimension::Angle || model.driven->period() == 0 || !model.gaps.empty() ||
        !model.rubs.empty()) {
        return false;
    }
    // Where the inertia nearly vanishes, the crank's angle is a poor coordinate, or a link lacks a mass.
    Interval inertias;
    for (const Knot& knot : model.driven->track().knots) {
        inertias.include(reduced_inertia(model, knot.states).x);
    }
    return inertias.from > 1e-3 * inertias.to;
}

std::unique_ptr<MovingSystem> make_crank_system(const FreeModel& model) {
    return std::make_unique<CrankSystem>(model);
}

}  // namespace centrode
