#pragma once

#include "core/numeric/skyline.h"
#include "core/simulation/free_model.h"

namespace centrode {

/// One equation of the joints, evaluated.
struct JointRow {
    std::array<Index, 2> links{};
    Equation equation;
    bool is_spare = false;  ///< It repeats others, and is left out.

    double along(std::span<const Twist> x) const {
        return power(equation.gradient[0], x[links[0]]) + power(equation.gradient[1], x[links[1]]);
    }
    double rate(Links states) const { return rate_of(equation, states[links[0]], states[links[1]]); }
    void push(double force, std::span<Wrench> on_links) const {
        on_links[links[0]] += force * equation.gradient[0];
        on_links[links[1]] += force * equation.gradient[1];
    }
};

/// A motor's rotor: a mass that moves along its driver's equation.
struct Rotor {
    JointRow row;
    double mass = 0;
};

/// Solves  M x = W + Jᵀ λ  and  J x = target  by the augmented Lagrangian: it factors  M + α Jᵀ J  and
/// refines. That matrix stays regular where links have no mass and where J is singular, as at a change point.
/// x is an acceleration, or a change of the velocities or the places.
class JointSolver {
public:
    explicit JointSolver(const FreeModel& model);

    /// The rows and rotors must outlive the calls of solve(). False where some freedom has no inertia.
    bool factor(Links states, std::span<const JointRow> rows, std::span<const Rotor> rotors);

    /// `x` and `multipliers` come with a guess.
    void solve(std::span<const Wrench> loads, std::span<const double> targets, std::span<Twist> x,
               std::span<double> multipliers);

    /// The size of a link's twist, as a length.
    double size_of(Twist twist) const {
        return std::abs(twist.linear.x) + std::abs(twist.linear.y) + size_ * std::abs(twist.angular);
    }
    double heaviest() const { return heaviest_; }

private:
    void add(const JointRow& row, double weight);
    void find_imbalance(std::span<const Wrench> loads, std::span<const Twist> x);

    std::span<const MassProperties> masses_;
    double size_;
    double heaviest_ = 0;
    double stiffness_ = 0;        ///< α
    std::vector<Index> columns_;  ///< Each link's first.
    Skyline matrix_;
    std::span<const JointRow> rows_;
    std::span<const Rotor> rotors_;
    std::vector<Vec2> arms_;  ///< To the mass centers.
    std::vector<Wrench> imbalance_;
    std::vector<double> misses_;
    std::vector<double> packed_;
    std::vector<Twist> step_;
};

}  // namespace centrode
