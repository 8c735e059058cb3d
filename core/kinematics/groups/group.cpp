#include "core/kinematics/groups/group.h"

#include <algorithm>

namespace centrode {
namespace {

/// Far from the origin, a place's own rounding sets how small a step can get.
constexpr double far_share = 1e-3;

constexpr int max_newton_steps = 30;
constexpr double noisy_step = 1e-8;
constexpr double longest_step = 0.5;  // Of the size or a radian.

/// Unlike std::max, this does not hide a NaN.
double worse(double worst, double value) {
    return std::isfinite(value) ? std::max(worst, std::abs(value)) : infinity;
}

}  // namespace

Group::Group(const Linkage& linkage, Members members) : members_(std::move(members)), size_(linkage.size()) {
    for (const Index link : members_.links) {
        reaches_.push_back(linkage.bodies()[link].reach);
    }
    const auto member_of = [this](Index link) {
        const auto found = std::ranges::find(members_.links, link);
        return found == members_.links.end() ? outside : static_cast<Index>(found - members_.links.begin());
    };
    for (const Constraint* constraint : members_.constraints) {
        const auto& ends = constraint->links();
        columns_.insert(columns_.end(), constraint->count(), {member_of(ends[0]), member_of(ends[1])});
        row_links_.insert(row_links_.end(), constraint->count(), ends);
    }
}

void Group::evaluate(Links states, Drives drives, Workspace& work) const {
    work.equations.resize(equation_count());
    std::span<Equation> rest = work.equations;
    for (const Constraint* constraint : constraints()) {
        constraint->evaluate(states, drives, rest);
        rest = rest.subspan(constraint->count());
    }
}

void Group::add_to_row(Matrix& matrix, Index row, const std::array<Wrench, 2>& wrenches) const {
    for (Index side = 0; side < 2; ++side) {
        const Index member = columns_[row][side];
        if (member != outside) {
            matrix(row, 3 * member) += wrenches[side].force.x;
            matrix(row, 3 * member + 1) += wrenches[side].force.y;
            matrix(row, 3 * member + 2) += wrenches[side].moment / reaches_[member];
        }
    }
}

void Group::linearize(Links states, Drives drives, Workspace& work) const {
    evaluate(states, drives, work);
    work.jacobian.reset_sparse(equation_count(), unknown_count());
    for (Index row = 0; row < equation_count(); ++row) {
        add_to_row(work.jacobian, row, work.equations[row].gradient);
    }
    work.right_side.resize(equation_count());
    work.solution.resize(unknown_count());
}

Twist Group::solution_for(Index member, const Workspace& work) const {
    return {{work.solution[3 * member], work.solution[3 * member + 1]},
            work.solution[3 * member + 2] / reaches_[member]};
}

bool Group::place(std::span<LinkState> states, Drives drives, Workspace& work) const {
    double last_length = infinity;
    for (int iteration = 0; iteration < max_newton_steps; ++iteration) {
        linearize(states, drives, work);
        for (Index row = 0; row < equation_count(); ++row) {
            work.right_side[row] = -work.equations[row].residual;
        }
        work.solver.factor(work.jacobian);
        work.solver.solve(work.right_side, work.solution);
        double length = 0;
        for (Index member = 0; member < links().size(); ++member) {
            const Twist step = solution_for(member, work);
            const double scale = std::max(size_, far_share * norm(states[links()[member]].origin));
            length = worse(worse(length, norm(step.linear) / scale), step.angular);
        }
        if (std::isinf(length)) {
            return false;
        }
        const double share = length > longest_step ? longest_step / length : 1;
        for (Index member = 0; member < links().size(); ++member) {
            LinkState& state = states[links()[member]];
            state.set_place(state.place() + share * solution_for(member, work));
        }
        // Beside a lock, rounding keeps the steps from getting that small.
        if (length < converged_step || (length < noisy_step && length > 0.9 * last_length)) {
            return true;
        }
        last_length = length;
    }
    return false;
}

double Group::derivative_residual(Links states, Index row, Twist LinkState::* order,
                                  const Workspace& work) const {
    const auto& gradient = work.equations[row].gradient;
    return power(gradient[0], states[row_links_[row][0]].*order) +
           power(gradient[1], states[row_links_[row][1]].*order);
}

void Group::solve_derivative(std::span<LinkState> states, Twist LinkState::* order, double Equation::* term,
                             Workspace& work) const {
    for (const Index link : links()) {
        states[link].*order = {};
    }
    for (Index row = 0; row < equation_count(); ++row) {
        work.right_side[row] = -derivative_residual(states, row, order, work) - work.equations[row].*term;
    }
    work.solver.solve(work.right_side, work.solution);
    for (Index member = 0; member < links().size(); ++member) {
        states[links()[member]].*order = solution_for(member, work);
    }
}

double Group::differentiate(std::span<LinkState> states, Drives drives, Workspace& work) const {
    linearize(states, drives, work);
    work.solver.factor(work.jacobian);
    solve_derivative(states, &LinkState::first, &Equation::rate, work);
    evaluate(states, drives, work);  // The bias needs the first derivatives.
    solve_derivative(states, &LinkState::second, &Equation::bias, work);
    return work.solver.determinant();
}

bool Group::follow(const Run& run, Index index, Workspace& work) const {
    for (Index pose = 0; pose < run.size(); ++pose) {
        const std::span<LinkState> states = run.states(pose);
        const Drives drives = run.drives(pose);
        for (const Index link : links()) {
            states[link] = interpolated(run.from, run.to, run.travels[pose], link);
        }
        if (!place(states, drives, work) || misfit(states, drives, work) > closure_tolerance) {
            return false;
        }
        const double determinant = differentiate(states, drives, work);
        if (!std::isnormal(determinant) ||
            std::signbit(determinant) != std::signbit(run.from.determinants[index])) {
            return false;
        }
    }
    return true;
}

double Group::misfit(Links states, Drives drives, Workspace& work) const {
    evaluate(states, drives, work);
    double worst = 0;
    for (const Equation& equation : work.equations) {
        worst = worse(worst, equation.residual);
    }
    return worst / size_;
}

double Group::derivative_misfit(Links states, Drives drives, Workspace& work) const {
    evaluate(states, drives, work);
    double worst = 0;
    for (Index row = 0; row < equation_count(); ++row) {
        worst = worse(worst,
                      derivative_residual(states, row, &LinkState::first, work) + work.equations[row].rate);
        worst = worse(worst,
                      derivative_residual(states, row, &LinkState::second, work) + work.equations[row].bias);
    }
    return worst / size_;
}

}  // namespace centrode
