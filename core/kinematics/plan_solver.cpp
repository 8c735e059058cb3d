#include <algorithm>

#include "core/kinematics/plan.h"

namespace centrode {
namespace {

/// Of the motion's pace. Redundant joints that truly move agree far better.
constexpr double contradicting_rates = 1e-4;

}  // namespace

PlanSolver::PlanSolver(const Plan& plan)
    : plan_(plan),
      workspaces_(plan.groups.size()),
      drives_(plan.linkage->mechanism().drivers.size()),
      determinants_(plan.groups.size()) {
    set_travel(0);
}

void PlanSolver::set_travel(double travel) {
    for (Index i = 0; i < drives_.size(); ++i) {
        drives_[i] = plan_.linkage->drive(i, travel);
    }
}

bool PlanSolver::solve(std::span<LinkState> states) {
    for (Index i = 0; i < plan_.groups.size(); ++i) {
        const Group& group = *plan_.groups[i];
        failed_group_ = i;
        if (!group.place(states, drives_, workspaces_[i]) ||
            group.misfit(states, drives_, workspaces_[i]) > closure_tolerance) {
            return false;
        }
        determinants_[i] = group.differentiate(states, drives_, workspaces_[i]);
        if (!std::isnormal(determinants_[i])) {
            return false;
        }
    }
    return true;
}

void PlanSolver::differentiate(std::span<LinkState> states, Drives drives) {
    for (Index i = 0; i < plan_.groups.size(); ++i) {
        plan_.groups[i]->differentiate(states, drives, workspaces_[i]);
    }
}

double PlanSolver::misfit(Links states) {
    double worst = 0;
    for (Index i = 0; i < plan_.groups.size(); ++i) {
        worst = std::max(worst, plan_.groups[i]->misfit(states, drives_, workspaces_[i]));
    }
    return worst;
}

double PlanSolver::conditioning(Links states) {
    double worst = 1;
    for (Index i = 0; i < plan_.groups.size(); ++i) {
        Workspace& work = workspaces_[i];
        plan_.groups[i]->linearize(states, drives_, work);
        work.solver.factor(work.jacobian);
        const double conditioning = work.solver.conditioning();
        worst = std::isfinite(conditioning) ? std::min(worst, conditioning) : 0;
    }
    return worst;
}

std::optional<Index> PlanSolver::contradiction(Links states) {
    const double unit = plan_.linkage->travel_unit();
    double pace = 1 / unit + 1 / square(unit);
    for (const LinkState& state : states) {
        pace = std::max({pace, square(state.first.angular), std::abs(state.second.angular)});
    }
    for (Index i = 0; i < plan_.groups.size(); ++i) {
        const Group& group = *plan_.groups[i];
        if (group.redundant() &&
            group.derivative_misfit(states, drives_, workspaces_[i]) > contradicting_rates * pace) {
            return i;
        }
    }
    return std::nullopt;
}

}  // namespace centrode
