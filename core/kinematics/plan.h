#pragma once

#include "core/kinematics/groups/group.h"
#include "core/model/problem.h"

namespace centrode {

/// A linkage's topology, compiled into groups that can be solved one after another.
struct Plan {
    std::shared_ptr<const Linkage> linkage;
    std::vector<std::unique_ptr<Constraint>> pins;
    std::vector<std::unique_ptr<Group>> groups;
    std::vector<Index> group_of;  ///< For each link but the ground.
    std::vector<Anchor> holders;  ///< For each point, its first link to be solved.

    /// Set where the sketch's Jacobian is singular. Either the sketch lies on a locking position or change
    /// point, or the linkage is too free and this is the message; moving it will tell.
    std::optional<Problem> doubt;
    std::vector<std::unique_ptr<Constraint>> ties;
};

/// The linkage must be assembled: see assemble().
Result<Plan> make_plan(std::shared_ptr<const Linkage> linkage);
/// With these further constraints: see ties.h.
Result<Plan> make_tied_plan(std::shared_ptr<const Linkage> linkage,
                            std::vector<std::unique_ptr<Constraint>> ties);

/// For a linkage with no driver and no freedom.
Result<Plan> make_structure_plan(std::shared_ptr<const Linkage> linkage);

/// Solves a plan at one position after another, reusing its memory.
class PlanSolver {
public:
    explicit PlanSolver(const Plan& plan);

    /// Sets every driver for this travel of the first, with derivatives with respect to that travel.
    void set_travel(double travel);

    /// Assembles from the guess in `states`, checks every joint, and differentiates.
    bool solve(std::span<LinkState> states);

    /// The same for one group, in all poses of a run.
    bool follow(const Run& run, Index group) {
        return plan_.groups[group]->follow(run, group, workspaces_[group]);
    }

    /// Differentiates again for other rates of the drivers.
    void differentiate(std::span<LinkState> states, Drives drives);

    double misfit(Links states);

    /// The worst over all groups: 0 where one is singular.
    double conditioning(Links states);

    /// The first redundant group whose velocities or accelerations contradict each other.
    std::optional<Index> contradiction(Links states);

    /// For each group, from the last solve().
    const std::vector<double>& determinants() const { return determinants_; }

    /// The group that the last failing solve() could not close.
    Index failed_group() const { return failed_group_; }

    Drives drives() const { return drives_; }

private:
    const Plan& plan_;
    std::vector<Workspace> workspaces_;
    std::vector<Drive> drives_;
    std::vector<double> determinants_;
    Index failed_group_ = 0;
};

}  // namespace centrode
