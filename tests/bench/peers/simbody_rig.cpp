// Motion and forces by Simbody: pins on a spanning tree, two plane constraints for each loop, a prescribed
// crank, and projection from a second-order predictor.
#undef NDEBUG  // Debian's library was built without it, and its classes differ.
#include "tests/bench/peers/simbody_rig.h"

#include <Simbody.h>

#include <memory>

namespace rig {
namespace {

namespace sim = SimTK;

constexpr double accuracy = 1e-9;

sim::Vec3 in_space(Pair vector) {
    return {vector[0], vector[1], 0};
}

class SteadyCrank final : public sim::Motion::Custom::Implementation {
public:
    explicit SteadyCrank(double omega) : omega_(omega) {}

    sim::Motion::Level getLevel(const sim::State& /*state*/) const override { return sim::Motion::Position; }
    void calcPrescribedPosition(const sim::State& state, int /*count*/, double* q) const override {
        *q = omega_ * state.getTime();
    }
    void calcPrescribedPositionDot(const sim::State& /*state*/, int /*count*/, double* rate) const override {
        *rate = omega_;
    }
    void calcPrescribedPositionDotDot(const sim::State& /*state*/, int /*count*/,
                                      double* rate) const override {
        *rate = 0;
    }

private:
    double omega_;
};

class Rig {
public:
    Rig(const Model& model, bool is_free) : model_(model), bodies_(model.bodies.size()) {
        bodies_[0] = matter_.Ground();
        for (const auto& pin : model.pins) {
            join(pin[0], pin[1]);
        }
        // The system owns what these make.
        sim::MobilizedBody& crank = bodies_[model.crank];
        if (is_free) {
            const sim::Force::MobilityConstantForce motor(forces_, crank, 0, model.stall_torque);
            const sim::Force::MobilityLinearDamper droop(forces_, crank, 0, model.droop);
        } else {
            const sim::Motion::Custom motor(crank, new SteadyCrank(model.omega));
        }
        for (const Spring& spring : model.springs) {
            const sim::Force::TwoPointLinearSpring coil(
                forces_, bodies_[spring.ends[0].body], in_space(spring.ends[0].at),
                bodies_[spring.ends[1].body], in_space(spring.ends[1].at), spring.stiffness,
                spring.free_length);
        }
        const sim::Force::UniformGravity gravity(forces_, matter_, in_space(model.gravity));
        for (const Load& load : model.loads) {
            if (load.torque != 0) {
                const sim::Force::ConstantTorque torque(forces_, bodies_[load.station.body],
                                                        {0, 0, load.torque});
            } else {
                const sim::Force::ConstantForce force(forces_, bodies_[load.station.body],
                                                      in_space(load.station.at), in_space(load.force));
            }
        }
        start_ = system_.realizeTopology();
        system_.realizeModel(start_);
    }

    void sweep(std::vector<Reading>& readings) const {
        sim::State state = start_;
        sim::Vector_<sim::SpatialVec> reactions;
        sim::Vector accelerations(state.getNU(), 0.0);
        const double h = model_.step;
        for (std::size_t step = 0; step < readings.size(); ++step) {
            for (int i = 0; i < state.getNQ(); ++i) {
                state.updQ()[i] += h * state.getU()[i] + h * h / 2 * accelerations[i];
            }
            state.setTime(h * static_cast<double>(step));
            system_.projectQ(state, accuracy);
            system_.projectU(state, accuracy);
            system_.realize(state, sim::Stage::Acceleration);
            matter_.calcMobilizerReactionForces(state, reactions);
            accelerations = state.getUDot();

            std::array<sim::Vec3, 3> point;
            bodies_[model_.watched.body].findStationLocationVelocityAndAccelerationInGround(
                state, in_space(model_.watched.at), point[0], point[1], point[2]);
            for (std::size_t order = 0; order < point.size(); ++order) {
                readings[step].point[order] = {point[order][0], point[order][1]};
            }
            readings[step].effort = -bodies_[model_.crank].getOneTau(state, sim::MobilizerUIndex(0));
        }
    }

    /// By Simbody's default integrator, Runge-Kutta-Merson.
    Pair run_freely(double duration, double tolerance) const {
        sim::State state = start_;
        const sim::MobilizedBody& crank = bodies_[model_.crank];
        crank.lockAt(state, model_.omega, sim::Motion::Velocity);
        system_.project(state, accuracy);
        crank.unlock(state);
        sim::RungeKuttaMersonIntegrator integrator(system_);
        integrator.setAccuracy(tolerance);
        // At a change point it can fail, or creep on without end.
        integrator.setInternalStepLimit(50000);
        integrator.initialize(state);
        try {
            while (integrator.getTime() < duration) {
                if (integrator.stepTo(duration) == sim::Integrator::ReachedStepLimit) {
                    return {sim::NaN, sim::NaN};
                }
            }
        } catch (const std::exception&) {
            return {sim::NaN, sim::NaN};
        }
        system_.realize(integrator.getState(), sim::Stage::Position);
        const sim::Vec3 end = bodies_[model_.watched.body].findStationLocationInGround(
            integrator.getState(), in_space(model_.watched.at));
        return {end[0], end[1]};
    }

private:
    void join(Station parent, Station child) {
        if (!bodies_[child.body].isEmptyHandle()) {
            const sim::Constraint::PointInPlane x(bodies_[parent.body], sim::XAxis, parent.at[0],
                                                  bodies_[child.body], in_space(child.at));
            const sim::Constraint::PointInPlane y(bodies_[parent.body], sim::YAxis, parent.at[1],
                                                  bodies_[child.body], in_space(child.at));
            return;
        }
        const Body& mass = model_.bodies[child.body];
        const sim::Vec3 center = in_space(mass.center);
        const sim::Body::Rigid body(sim::MassProperties(
            mass.mass, center, sim::Inertia(mass.inertia).shiftFromMassCenter(center, mass.mass)));
        bodies_[child.body] =
            sim::MobilizedBody::Pin(bodies_[parent.body], in_space(parent.at), body, in_space(child.at));
    }

    Model model_;
    sim::MultibodySystem system_;
    sim::SimbodyMatterSubsystem matter_{system_};
    sim::GeneralForceSubsystem forces_{system_};
    std::vector<sim::MobilizedBody> bodies_;
    sim::State start_;
};

}  // namespace

std::function<void(std::vector<Reading>&)> make_sweep(const Model& model) {
    return
        [rig = std::make_shared<Rig>(model, false)](std::vector<Reading>& readings) { rig->sweep(readings); };
}

std::function<Pair(double duration, double tolerance)> make_free_run(const Model& model) {
    return [rig = std::make_shared<Rig>(model, true)](double duration, double tolerance) {
        return rig->run_freely(duration, tolerance);
    };
}

}  // namespace rig
