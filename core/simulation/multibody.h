#pragma once
// The equations of motion of all links in their own coordinates, held together by the joints' equations.

#include "core/simulation/joint_solver.h"

namespace centrode {

/// The powers that the energy account integrates.
struct PowerFlow {
    double put_in = 0;  ///< By the drivers.
    double taken = 0;   ///< By forces and torques.
    double lost = 0;    ///< To friction and damping.
};

class Multibody {
public:
    /// Which equations are held besides those of the joints and of the drivers that have no motor.
    enum class Holding { Nothing, ClosedGaps, GapsAndStuckRubs, GapsAndStartSpeeds };

    /// A closed gap or a stuck rub, or a rub that slips, with the force along its equation.
    struct Touch {
        JointRow row;
        Index index = 0;  ///< Of the gap or the rub.
        bool is_gap = false;
        double heading = 0;  ///< 0 while it rests.
        double force = 0;
        double acceleration = 0;
    };

    enum class Trouble { None, NoInertia, Wedged };

    explicit Multibody(const FreeModel& model);

    /// The places and velocities are set through this; accelerate() fills in the rest.
    std::vector<LinkState>& states() { return states_; }
    void set_time(double time, const Mode& mode);

    /// Finds the joints' equations that repeat others in this pose, once there have been any.
    void leave_out_spare_rows();
    /// The links that can move with no mass moving.
    std::vector<Index> links_without_inertia();
    /// The first rub whose load depends on how spare joints share it.
    const Rub* indeterminate_rub();

    /// These move the links as little as their masses allow, and give the largest miss that is left, as a
    /// length.
    double close_joints(const Mode& mode);
    double fit_velocities(const Mode& mode, Holding holding);

    /// With `all_forces`, the pins also take those forces that do no work, such as what pushes gears apart.
    Trouble accelerate(const Mode& mode, bool all_forces = false);
    /// These are of the last accelerate().
    const std::vector<Touch>& touches() const { return touches_; }
    double acceleration_scale() const { return acceleration_scale_; }
    PowerFlow powers() const;
    void report(Reactions& reactions, bool strained);
    bool is_redundant() const { return std::ranges::any_of(spare_, std::identity()); }

    /// Changes the velocities at once, so that each of these gaps opens at least as fast as wanted. Gives the
    /// impulses, and adds the drivers' work. Nothing where no impulse can do it.
    std::optional<std::vector<double>> strike(const std::vector<Index>& gaps,
                                              const std::vector<double>& wanted, double& work);

    JointRow row_of(const Rub& rub, const Mode& mode) const;
    JointRow row_of(const Gap& gap) const { return {gap.links, model_.gap_at(gap, states_)}; }

private:
    /// A pin, a joint that holds both ways, a tie, or a driver with no motor.
    struct Member {
        const Constraint* constraint = nullptr;
        Index first_row = 0;
        bool is_plain = true;         ///< Its forces are its gradients.
        std::optional<Anchor> pivot;  ///< About which its true forces have the moment of its gradient.
    };

    void add_member(const Constraint& constraint);
    void evaluate();
    void hold(const Mode& mode, Holding holding);
    /// For `loads_` and `targets_`, from no guess.
    void solve_afresh();
    Rank rank_of_rows(bool with_masses) const;
    std::vector<double> self_stress();

    LoadContext context_of(const Mode& mode, std::optional<double> heading) const;
    void apply_loads(const Mode& mode);
    std::array<Wrench, 2> motor_wrenches(Index driver, double effort) const;
    /// A member's true forces, and their multiplier.
    Reactions::OfConstraint reaction_of(const Member& member, std::span<const double> multipliers) const;
    Vec2 pin_force(const Bearing& bearing, std::span<const double> multipliers) const;
    /// The greatest force of a rub.
    double grip_of(const Rub& rub, std::span<const double> multipliers) const;

    void find_touches(const Mode& mode);
    void find_couplings();
    double relax_touches(const std::function<Interval(const Touch&)>& allowed, double wanted_change);
    void add_true_forces();
    Trouble solve_touches(bool with_true_forces);
    void report(const Touch& touch, Reactions& reactions) const;

    const FreeModel& model_;
    const Linkage& linkage_;
    JointSolver solver_;
    std::vector<Member> members_;
    std::vector<Index> first_row_of_joint_;
    Index joint_rows_ = 0;
    bool needs_true_forces_ = false;
    std::vector<bool> spare_;
    bool may_be_redundant_ = true;

    double time_ = 0;
    std::vector<LinkState> states_;
    std::vector<Drive> drives_;
    std::vector<JointRow> rows_;
    std::vector<Rotor> rotors_;    ///< One for each driver.
    std::vector<double> efforts_;  ///< Of the motors.
    std::vector<AppliedLoad> applied_;
    std::vector<double> load_grips_;
    std::vector<Wrench> loads_;
    std::vector<Wrench> own_loads_;  ///< Without the touches' forces.
    std::vector<double> targets_;
    std::vector<double> multipliers_;
    std::vector<Twist> x_;
    std::vector<Touch> touches_;
    Matrix couplings_;  ///< The acceleration of each touch for a unit force of each resting one.
    double acceleration_scale_ = 0;
};

}  // namespace centrode
