#pragma once

#include "core/kinematics/constraint.h"

namespace centrode {

/// A force at a point of the driven link.
struct HandForce {
    Vec2 local;
    Vec2 along;  ///< Its direction in the sketch.
    bool turns_with_link = false;

    Vec2 direction_at(const LinkState& link) const { return turns_with_link ? link.arm(along) : along; }
};

/// turn of the link − turn of its base − travel = 0.
/// The multiplier is the torque over `size`; with a hand, it is the hand's force, which comes from outside.
class RotaryDriver final : public Constraint {
public:
    RotaryDriver(Index driver, std::array<Index, 2> links, std::optional<HandForce> hand, double size)
        : Constraint({Role::Kind::Driver, driver}, links, 1), hand_(hand), size_(size) {}

    void evaluate(Links states, Drives drives, std::span<Equation> equations) const override {
        const Drive& drive = drives[role().index];
        equations[0] = relative_turn(states[links()[0]], states[links()[1]], size_);
        equations[0].residual -= size_ * drive.travel;
        equations[0].rate = -size_ * drive.first;
        equations[0].bias = -size_ * drive.second;
    }

    void react(Links states, double /*sense*/, std::span<Reaction> reactions) const override {
        if (hand_) {
            const LinkState& link = states[links()[0]];
            reactions[0].along = {Wrench::at(link.arm(hand_->local), hand_->direction_at(link)), Wrench{}};
        }
    }

    Vec2 location(Links states) const override {
        return states[links()[0]].at(hand_ ? hand_->local : Vec2{});
    }

private:
    std::optional<HandForce> hand_;
    double size_;
};

}  // namespace centrode
