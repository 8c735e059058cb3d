#pragma once

#include "core/kinematics/motion.h"

namespace centrode {

/// A source of states that is no Motion: an arm starts from rest with θ = α t² / 2, for one second. It is 1 m
/// long, with 2 kg at its middle, and is braked from 2 to 3 rad.
class SpinUp final : public StateSource {
public:
    static constexpr double alpha = 8;
    static constexpr double inertia = 0.1 + 2 * 0.5 * 0.5;  ///< About the pivot.
    static constexpr double brake = 3;

    const Plan& plan() const override { return plan_; }
    Dimension axis() const override { return Dimension::Time; }
    const Range& range() const override { return range_; }
    double sketched_position() const override { return 0; }
    Drive drive(Index /*driver*/, double time) const override {
        return {alpha * time * time / 2, alpha * time, alpha};
    }
    std::vector<double> breakpoints(double /*step*/) const override {
        return {std::sqrt(4 / alpha), std::sqrt(6 / alpha)};
    }
    std::unique_ptr<StateReader> reader(Pace /*pace*/) const override {
        return std::make_unique<Reader>(*this);
    }

private:
    class Reader final : public StateReader {
    public:
        explicit Reader(const SpinUp& source) : source_(source) {}

        Pose solve(double time) override {
            const Drive drive = source_.drive(0, time);
            geometry_[1] = {{}, direction(drive.travel), drive.travel, {{}, 1}};
            timed_[1] = {{}, direction(drive.travel), drive.travel, {{}, drive.first}, {{}, drive.second}};
            return {.position = time, .geometry = geometry_, .timed = timed_, .other_source = &source_};
        }

    private:
        const SpinUp& source_;
        std::array<LinkState, 2> geometry_;
        std::array<LinkState, 2> timed_;
    };

    static Mechanism arm() {
        Mechanism mechanism{.units = {.length = "m"}, .points = {{"O", {0, 0}}, {"A", {1, 0}}}};
        mechanism.links = {{"ground", {"O"}}, {"arm", {"O", "A"}, {}, 2.0, 0.1, Vec2{0.5, 0}}};
        mechanism.drivers = {{.link = "arm"}};
        mechanism.loads = {Torque{"brake", "arm", {.value = -brake, .active = Interval{2, 3}}}};
        return mechanism;
    }

    Plan plan_ = make_plan(std::make_shared<const Linkage>(arm())).value();
    Range range_{.cycle = {0, 1}};
};

}  // namespace centrode
