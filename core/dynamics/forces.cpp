// The forces of a pose, by d'Alembert's principle. On each link the wrench W of its loads, its weight, and
// −m a and −I α is held by the joints' equations, each with its multiplier λ:
//
//   W + Σ (λ · along + |λ| · aside) = 0
//
// `along` is the equation's gradient, so with no `aside` this is  Jᵀ λ = −W,  where J is the Jacobian that
// gave the velocities. J is block triangular: the last group is solved first, and its joints' forces join the
// W of the links before it. `aside` is the part that does not reverse with the load: friction, and the
// separating force of teeth. See docs/mathematics.md.

#include "core/dynamics/forces.h"

#include <algorithm>

namespace centrode {
namespace {

constexpr double singular = 1e-8;

/// After which the ranges and tables of loads repeat; 0 if they do not.
double load_period_of(const StateSource& source) {
    if (!source.is_axis_of_loads()) {
        return source.linkage().lap();
    }
    const auto* motion = dynamic_cast<const Motion*>(&source);
    const Range& range = motion != nullptr ? motion->whole_range() : source.range();
    return range.full_turn ? range.cycle.span() : 0;
}

bool is_zero(const std::array<Wrench, 2>& wrenches) {
    return std::ranges::all_of(wrenches, [](Wrench w) { return w.force == Vec2{} && w.moment == 0; });
}

double largest(std::span<const double> values) {
    double result = 0;
    for (const double value : values) {
        result = std::max(result, std::abs(value));
    }
    return result;
}

std::array<Wrench, 2> reaction_of(std::span<const Reaction> reactions, const double* multipliers) {
    std::array<Wrench, 2> wrenches{};
    for (Index row = 0; row < reactions.size(); ++row) {
        for (Index side = 0; side < 2; ++side) {
            wrenches[side] += multipliers[row] * reactions[row].along[side] +
                              std::abs(multipliers[row]) * reactions[row].aside[side];
        }
    }
    return wrenches;
}

/// Of one equation whose reaction is its gradient.
std::array<Wrench, 2> ideal_reaction_of(const Constraint& constraint, Links states, Drives drives,
                                        double multiplier) {
    Equation equation;
    constraint.evaluate(states, drives, {&equation, 1});
    return {multiplier * equation.gradient[0], multiplier * equation.gradient[1]};
}

}  // namespace

ForceSolver::ForceSolver(const StateSource& source)
    : source_(source),
      plan_(source.plan()),
      model_(source.linkage()),
      loads_on_axis_(source.is_axis_of_loads()),
      load_period_(load_period_of(source)),
      plan_solver_(source.plan()),
      memories_(source.plan().groups.size()),
      redundant_(std::ranges::any_of(source.plan().groups, &Group::redundant)),
      on_links_(model_.masses.size()),
      own_loads_(model_.masses.size()),
      own_(model_, 2),
      reactions_(source.reactions()) {
    const Plan& plan = source.plan();
    for (Index index = 0; index < memories_.size(); ++index) {
        GroupMemory& memory = memories_[index];
        memory.multipliers.resize(plan.groups[index]->equation_count());
        for (const Constraint* constraint : plan.groups[index]->constraints()) {
            std::array<PinEnd, 2>& ends = memory.pins.emplace_back();
            for (Index side = 0; side < 2 && constraint->role().kind == Role::Kind::Pin; ++side) {
                const Index link = constraint->links()[side];
                const Index point = constraint->role().index;
                ends[side] = {source.linkage().anchor(link, point), model_.slot(link, point),
                              link == ground || plan.group_of[link] != index};
            }
        }
    }
}

const Forces& ForceSolver::solve(const Pose& pose) {
    solve(pose, own_[0]);
    return own_[0];
}

void ForceSolver::solve(const Pose& pose, Forces& forces) {
    reactions_ ? take_reactions(pose, forces) : solve(pose, pose.sense(), forces);
}

const Forces& ForceSolver::solve_creeping(const Pose& pose, double sense) {
    at_rest_.clear();
    for (const LinkState& state : pose.timed) {
        at_rest_.push_back({state.origin, state.rotation, state.turn});
    }
    Pose creeping = pose;
    creeping.timed = at_rest_;
    solve(creeping, sense, own_[0]);
    return own_[0];
}

void ForceSolver::solve(const Pose& pose, double sense, Forces& forces) {
    sense_ = sense;
    const double position = loads_on_axis_ || forces.efforts.empty() ? pose.position : pose.driver(0).travel;
    const LoadContext context{pose.geometry, pose.timed, position, sense, load_period_};
    const auto balance =
        model_.bearings.empty() ? &ForceSolver::equilibrate : &ForceSolver::equilibrate_with_bearings;
    for (Index i = 0; i < model_.loads.size(); ++i) {
        forces.loads[i] = model_.loads[i].apply(context);
    }
    too_many_signs_ = false;
    (this->*balance)(pose, 0, forces);
    forces.too_many_signs = too_many_signs_;
    if (redundant_) {
        // Whatever changes when the spare links are strained against each other is indeterminate.
        double scale = 1;
        for (const GroupMemory& memory : memories_) {
            scale = std::max(scale, largest(memory.multipliers));
        }
        std::ranges::copy(forces.loads, own_[1].loads.begin());
        (this->*balance)(pose, scale, own_[1]);
        double strain = 0;
        for (const GroupMemory& memory : memories_) {
            strain = std::max(strain, largest(memory.multipliers));
        }
        mark_indeterminate(forces, own_[1], strain);
    }
    balance_power(pose, forces);
}

double ForceSolver::holding_effort(const Pose& pose, Index load) {
    const AppliedLoad applied = model_.loads[load].apply({pose.geometry, pose.timed});
    std::ranges::fill(on_links_, Wrench{});
    std::ranges::fill(own_[1].pins, Vec2{});
    on_links_[applied.links[0]] += applied.unit[0];
    on_links_[applied.links[1]] += applied.unit[1];
    ideal_ = true;
    for (Index index = memories_.size(); index-- > 0;) {
        solve_and_pass_on(pose, index, 0, own_[1]);
    }
    ideal_ = false;
    return own_[1].efforts[0];
}

void ForceSolver::equilibrate(const Pose& pose, double self_stress, Forces& forces) {
    const Vec2 gravity = pose.mechanism().gravity;
    on_links_[ground] = {};
    for (Index link = 1; link < on_links_.size(); ++link) {
        const Wrench inertia = inertia_wrench(model_.masses[link], pose.timed[link]);
        const Wrench weight = weight_wrench(model_.masses[link], pose.timed[link], gravity);
        own_loads_[link] = {inertia, weight};
        on_links_[link] = inertia + weight;
    }
    for (Index i = 0; i < forces.loads.size(); ++i) {
        const AppliedLoad& load = forces.loads[i];
        const bool is_internal = model_.loads[i].is_internal();
        // A force from outside on the ground is not one that the mechanism puts on it.
        if (load.links[0] != ground || is_internal) {
            on_links_[load.links[0]] += load.magnitude * load.unit[0];
        }
        if (is_internal) {
            on_links_[load.links[1]] += load.magnitude * load.unit[1];
        }
    }
    for (Index i = 0; i < forces.couples.size(); ++i) {
        on_links_[model_.bearings[i].link].moment += forces.couples[i];
        on_links_[model_.bearings[i].holder].moment -= forces.couples[i];
    }
    std::ranges::fill(forces.pins, Vec2{});
    forces.state = ForceState::Solved;
    forces.shaking_torque = 0;
    for (Index index = memories_.size(); index-- > 0;) {
        const ForceState state = solve_and_pass_on(pose, index, self_stress, forces);
        if (state > forces.state) {
            forces.state = state;
            forces.troubled_group = index;
        }
    }
    forces.shaking_force = on_links_[ground].force;
    forces.shaking_moment = on_links_[ground].moment - cross(model_.datum, forces.shaking_force);
}

/// With λ₀ in memory.multipliers: λ = λ₀ − Σ |λᵢ| gᵢ, where gᵢ balances the `aside` of one-sided equation i.
SignSearch::Outcome ForceSolver::add_one_sided_forces(const Group& group, GroupMemory& memory) {
    const std::vector<Index>& rows = memory.one_sided;
    if (rows.empty() || !std::isfinite(memory.multipliers[0])) {
        return SignSearch::Outcome::One;
    }
    Matrix& asides = memory.work.jacobian;
    asides.reset(group.equation_count(), group.unknown_count());
    memory.responses.reset(rows.size(), group.equation_count());
    memory.coupling.reset(rows.size(), rows.size());
    memory.trial.resize(rows.size());
    for (Index i = 0; i < rows.size(); ++i) {
        group.add_to_row(asides, rows[i], memory.reactions[rows[i]].aside);
        memory.work.solver.solve_transposed({&asides(rows[i], 0), asides.columns()},
                                            {&memory.responses(i, 0), asides.rows()});
        for (Index j = 0; j < rows.size(); ++j) {
            memory.coupling(j, i) = memory.responses(i, rows[j]);
        }
        memory.trial[i] = memory.multipliers[rows[i]];
    }
    const SignSearch::Outcome outcome = memory.signs.solve(memory.coupling, memory.trial);
    for (Index i = 0; i < rows.size() && outcome == SignSearch::Outcome::One; ++i) {
        for (Index row = 0; row < memory.multipliers.size(); ++row) {
            memory.multipliers[row] -= std::abs(memory.signs.solution()[i]) * memory.responses(i, row);
        }
    }
    return outcome;
}

ForceState ForceSolver::solve_and_pass_on(const Pose& pose, Index index, double self_stress, Forces& forces) {
    const bool in_closed_form =
        pose.kind == PoseKind::Regular &&
        plan_.groups[index]->carry(pose.geometry, on_links_, memories_[index].multipliers);
    const ForceState state = in_closed_form ? ForceState::Solved : solve_group(pose, index, self_stress);
    pass_on(pose, index, !in_closed_form, forces);
    return state;
}

ForceState ForceSolver::solve_group(const Pose& pose, Index index, double self_stress) {
    const Group& group = *plan_.groups[index];
    GroupMemory& memory = memories_[index];
    group.evaluate(pose.geometry, plan_solver_.drives(), memory.work);
    memory.reactions.clear();
    for (const Equation& equation : memory.work.equations) {
        memory.reactions.push_back({.along = equation.gradient});
    }
    std::span<Reaction> rest = memory.reactions;
    for (const Constraint* constraint : group.constraints()) {
        constraint->react(pose.geometry, sense_, rest);
        rest = rest.subspan(constraint->count());
    }
    memory.one_sided.clear();
    for (Index row = 0; row < memory.reactions.size(); ++row) {
        if (ideal_) {
            memory.reactions[row].aside = {};
        } else if (!is_zero(memory.reactions[row].aside)) {
            memory.one_sided.push_back(row);
        }
    }
    memory.loads.clear();
    for (Index member = 0; member < group.links().size(); ++member) {
        const Wrench load = on_links_[group.links()[member]];
        memory.loads.insert(memory.loads.end(),
                            {-load.force.x, -load.force.y, -load.moment / group.reach(member)});
    }
    const auto give_up = [&memory](ForceState state) {
        std::ranges::fill(memory.multipliers, undefined);
        return state;
    };
    if (pose.kind == PoseKind::Locked) {
        return give_up(ForceState::Unbounded);
    }
    Matrix& matrix = memory.work.jacobian;
    matrix.reset_sparse(group.equation_count(), group.unknown_count());
    for (Index row = 0; row < group.equation_count(); ++row) {
        group.add_to_row(matrix, row, memory.reactions[row].along);
    }
    memory.work.solver.factor(matrix);
    if (!(memory.work.solver.conditioning() > singular)) {
        return give_up(ForceState::Unbounded);
    }
    memory.work.solver.solve_transposed(memory.loads, memory.multipliers, self_stress);
    const SignSearch::Outcome outcome = add_one_sided_forces(group, memory);
    if (outcome == SignSearch::Outcome::One) {
        return group.redundant() ? ForceState::Indeterminate : ForceState::Solved;
    }
    too_many_signs_ = too_many_signs_ || outcome == SignSearch::Outcome::TooMany;
    // Inside the friction cone there is either no answer, or a second one in which the joint is wedged.
    return give_up(group.redundant() || outcome == SignSearch::Outcome::TooMany ? ForceState::Indeterminate
                                                                                : ForceState::SelfLocking);
}

void ForceSolver::pass_on(const Pose& pose, Index index, bool has_reactions, Forces& forces) {
    const GroupMemory& memory = memories_[index];
    const double* multipliers = memory.multipliers.data();
    const std::array<PinEnd, 2>* pin = memory.pins.data();
    const auto push = [&](const PinEnd& end, Vec2 force) {
        forces.pins[end.slot] += force;
        if (end.solved_earlier) {
            on_links_[end.anchor.link] +=
                Wrench::at(pose.geometry[end.anchor.link].arm(end.anchor.local), force);
        }
    };
    for (const Constraint* constraint : plan_.groups[index]->constraints()) {
        if (constraint->role().kind == Role::Kind::Pin) {
            push(pin->front(), {multipliers[0], multipliers[1]});
            push(pin->back(), {-multipliers[0], -multipliers[1]});
        } else {
            const auto row = static_cast<Index>(multipliers - memory.multipliers.data());
            const std::array<Wrench, 2> wrenches =
                has_reactions
                    ? reaction_of(std::span(memory.reactions).subspan(row, constraint->count()), multipliers)
                    : ideal_reaction_of(*constraint, pose.geometry, plan_solver_.drives(), multipliers[0]);
            on_links_[constraint->links()[0]] += wrenches[0];
            on_links_[constraint->links()[1]] += wrenches[1];
            record(pose, *constraint, wrenches, multipliers[0], forces);
        }
        multipliers += constraint->count();
        ++pin;
    }
}

void ForceSolver::record(const Pose& pose, const Constraint& constraint,
                         const std::array<Wrench, 2>& wrenches, double multiplier, Forces& forces) const {
    const Role role = constraint.role();
    if (role.kind == Role::Kind::Tie) {
        return;
    }
    const auto& links = constraint.links();

    JointForce force{
        .at = constraint.location(pose.geometry), .force = wrenches[0].force, .normal = multiplier};
    force.moment = wrenches[0].moment - cross(force.at - pose.geometry[links[0]].origin, force.force);
    if (role.kind == Role::Kind::Driver) {
        const bool is_torque = pose.mechanism().drivers[role.index].effort_dimension() == Dimension::Torque;
        forces.efforts[role.index] = is_torque ? wrenches[0].moment : multiplier;
        forces.drivers[role.index] = force;
        for (Index side = 0; is_torque && side < 2; ++side) {
            forces.shaking_torque += links[side] == ground ? wrenches[side].moment : 0;
        }
        return;
    }
    const Joint& joint = pose.mechanism().joints[role.index];
    if (const auto sliding = constraint.sliding(pose.geometry)) {
        force.friction = dot(force.force, sliding->gradient[0].force);
    }
    if (std::holds_alternative<Belt>(joint) && norm(force.force) > 0) {
        // Which span is tight depends on the load. The force acts where that one leaves the wheel.
        const Vec2 axle = pose.point(pose.linkage().point_index(std::get<Belt>(joint).centers[0])).position;
        const Vec2 on_span = force.at - force.moment / dot(force.force, force.force) * perp(force.force);
        force.at = Line{on_span, unit(force.force)}.nearest(axle);
    }
    if (pose.mechanism().links[links[0]].name != links_of(joint)[0]) {
        force.force = -force.force;
    }
    if (!holds_angle(joint)) {
        force.moment = 0;
    }
    forces.joints[role.index] = force;
}

void ForceSolver::mark_indeterminate(Forces& forces, const Forces& second_opinion, double scale) const {
    const double size = source_.linkage().size();
    const auto compare = [scale](double& value, double other, double length = 1) {
        if (!(std::abs(value - other) <= half_digits_tolerance * scale * length)) {
            value = undefined;
        }
    };
    const auto compare_vectors = [scale](Vec2& value, Vec2 other) {
        if (!(distance(value, other) <= half_digits_tolerance * scale)) {
            value = {undefined, undefined};
        }
    };
    const auto compare_joints = [&](std::span<JointForce> joints, std::span<const JointForce> others) {
        for (Index i = 0; i < joints.size(); ++i) {
            compare_vectors(joints[i].force, others[i].force);
            compare(joints[i].moment, others[i].moment, size);
            compare(joints[i].normal, others[i].normal);
            compare(joints[i].friction, others[i].friction);
        }
    };
    for (Index i = 0; i < forces.pins.size(); ++i) {
        compare_vectors(forces.pins[i], second_opinion.pins[i]);
    }
    for (Index i = 0; i < forces.couples.size(); ++i) {
        compare(forces.couples[i], second_opinion.couples[i], model_.bearings[i].radius);
    }
    compare_joints(forces.joints, second_opinion.joints);
    compare_joints(forces.drivers, second_opinion.drivers);
    for (Index i = 0; i < forces.efforts.size(); ++i) {
        const bool is_torque = source_.mechanism().drivers[i].effort_dimension() == Dimension::Torque;
        compare(forces.efforts[i], second_opinion.efforts[i], is_torque ? size : 1);
    }
    compare_vectors(forces.shaking_force, second_opinion.shaking_force);
    compare(forces.shaking_moment, second_opinion.shaking_moment, size);
    compare(forces.shaking_torque, second_opinion.shaking_torque, size);
}

double joint_force_index(const Forces& forces, Index load) {
    double worst = 0;
    for (const Vec2 pin : forces.pins) {
        if (!is_finite(pin)) {
            return undefined;
        }
        worst = std::max(worst, norm(pin));
    }
    const double magnitude = std::abs(forces.loads[load].magnitude);
    return magnitude > 0 ? worst / magnitude : undefined;
}

double static_advantage(const Pose& pose, Index load) {
    return 1 / std::abs(ForceSolver(pose.source()).holding_effort(pose, load));
}

}  // namespace centrode
