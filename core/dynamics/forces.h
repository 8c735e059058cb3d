#pragma once

#include "core/dynamics/loads.h"
#include "core/dynamics/mass.h"
#include "core/kinematics/motion.h"
#include "core/numeric/sign_search.h"

namespace centrode {

/// In rising order of trouble. The values that it affects are undefined; the rest are still right.
enum class ForceState { Solved, Indeterminate, SelfLocking, Unbounded };

/// What a joint or driver puts on its first link. Its second gets the opposite, except from a hand.
struct JointForce {
    Vec2 at;
    Vec2 force;
    double moment = 0;    ///< About `at`.
    double normal = 0;    ///< A slider's side load; a contact's pressure; a gear's tangential force.
    double friction = 0;  ///< Along the guide.
};

/// A driver's effort by virtual work, by source. Each is the effort that its source alone asks for.
struct PowerBalance {
    double inertia = 0;
    double gravity = 0;
    double friction = 0;
    std::span<double> loads;
    double total = 0;
    double speed = 0;  ///< The driver's.
    double lever = 1;  ///< How far the effort moves for one unit of the driver's travel: 1 except for a hand.
};

/// At one pose: a view of memory that a ForceTable owns.
struct Forces {
    Forces() = default;
    Forces(Forces&&) = default;  // A copy would share the lists, and change with them.
    Forces& operator=(Forces&&) = default;

    ForceState state = ForceState::Solved;
    Index troubled_group = 0;
    std::span<Vec2> pins;  ///< On each link at each of its points: see ForceModel::slot.
    std::span<JointForce> joints;
    std::span<JointForce> drivers;
    std::span<double> efforts;
    std::span<PowerBalance> balances;
    std::span<AppliedLoad> loads;
    std::span<double> advantages;  ///< For each load.

    Vec2 shaking_force;
    double shaking_moment = 0;  ///< About ForceModel::datum.
    double shaking_torque = 0;  ///< The drivers' reaction on the ground.
    bool too_many_signs =
        false;                  ///< Indeterminate only because the search for friction's signs met its limit.
    std::span<double> couples;  ///< Friction's, on the link of each of ForceModel::bearings.
    std::span<AppliedLoad>
        stops;  ///< Of each of ForceModel::stops. Only in free motion does a link rest on one.
};

/// A link that turns with friction on a pin, which is fixed in the link `holder`.
struct Bearing {
    Index point = 0;
    Index link = 0;
    Index holder = 0;
    Index slot = 0;     ///< Of its force in Forces::pins.
    double radius = 0;  ///< Of the friction circle.

    Slip turning(Links states) const {
        return slip_of(relative_turn(states[link], states[holder], 1), states[link], states[holder]);
    }
};

/// The masses and loads of a mechanism, resolved once.
struct ForceModel {
    explicit ForceModel(const Linkage& linkage);

    /// Where the force on `link` at `point` is in Forces::pins.
    Index slot(Index link, Index point) const;

    const Linkage* linkage;
    std::vector<MassProperties> masses;
    std::vector<LoadModel> loads;
    std::vector<Index> first_slots;  ///< For each link, and one past the last.
    Vec2 datum;                      ///< The first driver's ground pivot, or else the origin.
    std::vector<Bearing> bearings;
    std::vector<std::string>
        stops;  ///< The names of the stops, the gas springs and the cylinders that have a stroke.

    /// Whether there is any mass or load.
    bool loaded() const;
};

std::vector<Bearing> bearings_of(const Linkage& linkage, const ForceModel& model);

/// The forces at a number of poses, in flat arrays.
class ForceTable {
public:
    ForceTable(const ForceModel& model, Index poses);

    Index size() const { return rows_.size(); }
    Forces& operator[](Index pose) { return rows_[pose]; }
    const Forces& operator[](Index pose) const { return rows_[pose]; }
    auto begin() const { return rows_.begin(); }
    auto end() const { return rows_.end(); }

private:
    std::vector<Forces> rows_;
    std::vector<Vec2> pins_;
    std::vector<JointForce> joint_forces_;
    std::vector<PowerBalance> balances_;
    std::vector<AppliedLoad> loads_;
    std::vector<double> numbers_;
};

/// −m a at the mass center and −I α, as a wrench about the link's origin.
inline Wrench inertia_wrench(const MassProperties& mass, const LinkState& timed) {
    if (!mass.present()) {
        return {};
    }
    const Vec2 arm = timed.arm(mass.center);
    return Wrench::at(arm, -mass.mass * timed.point_at_arm(arm).second) +
           Wrench{{}, -mass.inertia * timed.second.angular};
}

inline Wrench weight_wrench(const MassProperties& mass, const LinkState& state, Vec2 gravity) {
    return Wrench::at(state.arm(mass.center), mass.mass * gravity);
}

/// What a free motion has found of the forces at one pose.
struct Reactions {
    struct OfConstraint {
        const Constraint* constraint = nullptr;
        std::array<Wrench, 2> wrenches{};
        double multiplier = 0;
    };
    std::vector<OfConstraint> constraints;
    std::vector<double> couples;
    std::vector<AppliedLoad> loads;
    std::vector<AppliedLoad> stops;
};

class ReactionSource {
public:
    virtual ~ReactionSource() = default;
    /// Valid until the next call.
    virtual const Reactions& at(const Pose& pose) = 0;
    /// The last ones again, with the spare joints strained against each other. Null where there are none.
    virtual const Reactions* strained() = 0;
};

/// Solves each group's transposed block, from the last group back to the driver.
class ForceSolver {
public:
    explicit ForceSolver(const StateSource& source);

    /// Valid until the next call.
    const Forces& solve(const Pose& pose);

    /// Into a row of a table.
    void solve(const Pose& pose, Forces& forces);

    /// For a creeping motion toward rising positions, where `sense` is +1, or the other way: there is
    /// friction, but no inertia and no damping. Valid until the next call.
    const Forces& solve_creeping(const Pose& pose, double sense);

    /// The first driver's effort that holds one unit of this load alone: no weight, inertia or friction.
    double holding_effort(const Pose& pose, Index load);

    const ForceModel& model() const { return model_; }

private:
    /// One of a pin's two links.
    struct PinEnd {
        Anchor anchor;
        Index slot = 0;
        bool solved_earlier = false;  ///< So that it has yet to carry this force.
    };

    struct GroupMemory {
        std::vector<std::array<PinEnd, 2>> pins;  ///< For each constraint; unused for those that are no pins.
        Workspace work;
        std::vector<Reaction> reactions;
        std::vector<Index> one_sided;  ///< The equations whose reaction has an `aside`.
        std::vector<double> loads;
        std::vector<double> multipliers;
        std::vector<double> trial;
        /// Row i has the multipliers that balance the `aside` of one-sided equation i.
        Matrix responses;
        Matrix coupling;
        SignSearch signs;
    };

    void solve(const Pose& pose, double sense, Forces& forces);
    void take_reactions(const Pose& pose, Forces& forces);
    void take(const Pose& pose, const Reactions& reactions, Forces& forces) const;
    /// With the friction couples that `forces` holds.
    void equilibrate(const Pose& pose, double self_stress, Forces& forces);
    void equilibrate_with_bearings(const Pose& pose, double self_stress, Forces& forces);
    /// Solves the group, and hands its joints' forces on to the links before it.
    ForceState solve_and_pass_on(const Pose& pose, Index index, double self_stress, Forces& forces);
    ForceState solve_group(const Pose& pose, Index index, double self_stress);
    static SignSearch::Outcome add_one_sided_forces(const Group& group, GroupMemory& memory);
    void pass_on(const Pose& pose, Index index, bool has_reactions, Forces& forces);
    void record(const Pose& pose, const Constraint& constraint, const std::array<Wrench, 2>& wrenches,
                double multiplier, Forces& forces) const;
    void mark_indeterminate(Forces& forces, const Forces& second_opinion, double scale) const;
    void balance_power(const Pose& pose, Forces& forces);
    void balance_power(const Pose& pose, Index driver, Links virtual_motion, Forces& forces) const;

    const StateSource& source_;
    const Plan& plan_;
    ForceModel model_;
    bool loads_on_axis_;
    double load_period_;

    double sense_ = 1;
    std::vector<LinkState> at_rest_;
    bool too_many_signs_ = false;
    bool ideal_ = false;  ///< Leaves out friction and separating forces.
    PlanSolver plan_solver_;
    std::vector<GroupMemory> memories_;
    bool redundant_ = false;
    std::vector<Wrench> on_links_;
    std::vector<std::array<Wrench, 2>> own_loads_;  ///< Each link's inertia and weight.
    std::vector<LinkState> virtual_motion_;
    std::vector<Drive> virtual_drives_;
    ForceTable own_;  ///< The last answer, and room for a second opinion.
    std::shared_ptr<ReactionSource> reactions_;
};

/// The largest pin force over the size of this load.
double joint_force_index(const Forces& forces, Index load);

/// A load's mechanical advantage from static equilibrium, with no use of velocities.
double static_advantage(const Pose& pose, Index load);

/// Why some forces are undefined, or nothing.
std::optional<Problem> force_trouble(const Pose& pose, const Forces& forces);

}  // namespace centrode
