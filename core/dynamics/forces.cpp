#include "core/dynamics/forces.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/kinds.h"
#include "core/kinematics/diagnosis.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr double singular = 1e-8;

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

ForceModel::ForceModel(const Linkage& of) : linkage(&of), first_slots{0} {
    const Mechanism& mechanism = of.mechanism();
    for (Index link = 0; link < mechanism.links.size(); ++link) {
        masses.push_back(link == ground ? MassProperties{} : mass_of(of, link));
        first_slots.push_back(first_slots.back() + of.bodies()[link].points.size());
    }
    for (const Load& load : mechanism.loads) {
        loads.emplace_back(of, load);
    }
    if (!mechanism.drivers.empty()) {
        for (const Index point : of.bodies()[of.driver(0).links()[0]].points) {
            if (of.anchors(point).front().link == ground) {
                datum = mechanism.points[point].position;
            }
        }
    }
}

Index ForceModel::slot(Index link, Index point) const {
    const std::vector<Index>& points = linkage->bodies()[link].points;
    return first_slots[link] + static_cast<Index>(std::ranges::find(points, point) - points.begin());
}

bool ForceModel::loaded() const {
    return !loads.empty() || std::ranges::any_of(masses, &MassProperties::present);
}

ForceTable::ForceTable(const ForceModel& model, Index poses) : rows_(poses), lists_(nullptr, std::free) {
    const Mechanism& mechanism = model.linkage->mechanism();
    const Index pins = model.first_slots.back();
    const Index joints = mechanism.joints.size();
    const Index drivers = mechanism.drivers.size();
    const Index loads = mechanism.loads.size();
    const Index bytes = pins * sizeof(Vec2) + (joints + drivers) * sizeof(JointForce) +
                        drivers * sizeof(PowerBalance) + loads * sizeof(AppliedLoad) +
                        (drivers + loads + drivers * loads) * sizeof(double);
    // The lists hold nothing but numbers and views, all of one alignment, and a solve fills them.
    lists_.reset(std::malloc(poses * bytes + 1));
    if (!lists_) {
        throw std::bad_alloc();
    }
    auto* next = static_cast<std::byte*>(lists_.get());
    const auto take = [&next]<class Item>(std::span<Item>& list, Index count) {
        list = {reinterpret_cast<Item*>(next), count};
        next += count * sizeof(Item);
    };
    for (Forces& row : rows_) {
        take(row.pins, pins);
        take(row.joints, joints);
        take(row.drivers, drivers);
        take(row.efforts, drivers);
        take(row.balances, drivers);
        take(row.loads, loads);
        take(row.advantages, loads);
        for (PowerBalance& balance : row.balances) {
            take(balance.loads, loads);
        }
    }
}

ForceSolver::ForceSolver(const Motion& motion)
    : motion_(motion),
      model_(motion.linkage()),

      plan_solver_(motion.plan()),
      memories_(motion.plan().groups.size()),
      redundant_(std::ranges::any_of(motion.plan().groups, &Group::redundant)),
      on_links_(model_.masses.size()),
      own_loads_(model_.masses.size()),
      own_(model_, 2) {
    const Plan& plan = motion.plan();
    for (Index index = 0; index < memories_.size(); ++index) {
        GroupMemory& memory = memories_[index];
        memory.multipliers.resize(plan.groups[index]->equation_count());
        for (const Constraint* constraint : plan.groups[index]->constraints()) {
            std::array<PinEnd, 2>& ends = memory.pins.emplace_back();
            for (Index side = 0; side < 2 && constraint->role().kind == Role::Kind::Pin; ++side) {
                const Index link = constraint->links()[side];
                const Index point = constraint->role().index;
                ends[side] = {motion.linkage().anchor(link, point), model_.slot(link, point),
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
    const LoadContext context{pose.geometry, pose.timed, pose.position, pose.sense(),
                              motion_.range().full_turn ? motion_.range().cycle.span() : 0};
    for (Index i = 0; i < model_.loads.size(); ++i) {
        forces.loads[i] = model_.loads[i].apply(context);
    }
    too_many_signs_ = false;
    equilibrate(pose, 0, forces);
    forces.too_many_signs = too_many_signs_;
    if (redundant_) {
        // Whatever changes when the spare links are strained against each other is indeterminate.
        double scale = 1;
        for (const GroupMemory& memory : memories_) {
            scale = std::max(scale, largest(memory.multipliers));
        }
        std::ranges::copy(forces.loads, own_[1].loads.begin());
        equilibrate(pose, scale, own_[1]);
        mark_indeterminate(forces, own_[1]);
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
        unload(pose, index, 0, own_[1]);
    }
    ideal_ = false;
    return own_[1].efforts[0];
}

void ForceSolver::equilibrate(const Pose& pose, double spare, Forces& forces) {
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
        const bool is_internal = traits_of(pose.mechanism().loads[i]).is_internal;
        // A force from outside on the ground is not one that the mechanism puts on it.
        if (load.links[0] != ground || is_internal) {
            on_links_[load.links[0]] += load.magnitude * load.unit[0];
        }
        if (is_internal) {
            on_links_[load.links[1]] += load.magnitude * load.unit[1];
        }
    }
    std::ranges::fill(forces.pins, Vec2{});
    forces.state = ForceState::Solved;
    forces.shaking_torque = 0;
    for (Index index = memories_.size(); index-- > 0;) {
        const ForceState state = unload(pose, index, spare, forces);
        if (state > forces.state) {
            forces.state = state;
            forces.troubled_group = index;
        }
    }
    forces.shaking_force = on_links_[ground].force;
    forces.shaking_moment = on_links_[ground].moment - cross(model_.datum, forces.shaking_force);
}

/// With λ₀ in memory.multipliers: λ = λ₀ − Σ |λᵢ| gᵢ, where gᵢ balances the `aside` of one-sided equation i.
SignSearch::Outcome ForceSolver::add_asides(const Group& group, GroupMemory& memory) {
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

ForceState ForceSolver::unload(const Pose& pose, Index index, double spare, Forces& forces) {
    const bool carried =
        pose.kind == PoseKind::Regular &&
        motion_.plan().groups[index]->carry(pose.geometry, on_links_, memories_[index].multipliers);
    const ForceState state = carried ? ForceState::Solved : solve_group(pose, index, spare);
    pass_on(pose, index, !carried, forces);
    return state;
}

ForceState ForceSolver::solve_group(const Pose& pose, Index index, double spare) {
    const Group& group = *motion_.plan().groups[index];
    GroupMemory& memory = memories_[index];
    group.evaluate(pose.geometry, plan_solver_.drives(), memory.work);
    memory.reactions.clear();
    for (const Equation& equation : memory.work.equations) {
        memory.reactions.push_back({.along = equation.gradient});
    }
    std::span<Reaction> rest = memory.reactions;
    for (const Constraint* constraint : group.constraints()) {
        constraint->react(pose.geometry, pose.sense(), rest);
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
    memory.work.solver.solve_transposed(memory.loads, memory.multipliers, spare);
    const SignSearch::Outcome outcome = add_asides(group, memory);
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
    for (const Constraint* constraint : motion_.plan().groups[index]->constraints()) {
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

void ForceSolver::mark_indeterminate(Forces& forces, const Forces& second_opinion) const {
    double scale = 0;
    for (const GroupMemory& memory : memories_) {
        scale = std::max(scale, largest(memory.multipliers));
    }
    const double size = motion_.linkage().size();
    const auto compare = [scale](double& value, double other, double length = 1) {
        if (!(std::abs(value - other) <= 1e-7 * scale * length)) {
            value = undefined;
        }
    };
    const auto compare_vectors = [scale](Vec2& value, Vec2 other) {
        if (!(distance(value, other) <= 1e-7 * scale)) {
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
    compare_joints(forces.joints, second_opinion.joints);
    compare_joints(forces.drivers, second_opinion.drivers);
    for (Index i = 0; i < forces.efforts.size(); ++i) {
        const bool is_torque = motion_.mechanism().drivers[i].effort_dimension() == Dimension::Torque;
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
    return 1 / std::abs(ForceSolver(*pose.motion).holding_effort(pose, load));
}

std::optional<Problem> force_trouble(const Pose& pose, const Forces& forces) {
    if (forces.state == ForceState::Solved) {
        return std::nullopt;
    }
    const auto names = link_names(pose.linkage(), pose.motion->plan().groups[forces.troubled_group]->links());
    const std::string parts = quoted_list(names);
    if (forces.state == ForceState::Indeterminate && forces.too_many_signs) {
        return Problem{fmt::format("Some forces are not known: so many joints of {} are near wedging that "
                                   "the search for the directions of "
                                   "their loads stopped at its limit of {} tries. Lower the friction.",
                                   parts, SignSearch::most_tries),
                       names};
    }
    if (forces.state == ForceState::Indeterminate && !pose.motion->plan().ties.empty()) {
        return Problem{
            fmt::format(
                "Some forces are indeterminate: joints of {} push along one line. They share a load by "
                "stiffness and fit, "
                "and a moment on them would make their forces unbounded. Set them off from each other.",
                parts),
            names};
    }
    if (forces.state == ForceState::Indeterminate) {
        return Problem{
            fmt::format(
                "Some forces are indeterminate: {} has more joints than it needs, so how the load is shared "
                "depends on stiffness and fit.",
                parts),
            names};
    }
    if (forces.state == ForceState::SelfLocking) {
        return Problem{fmt::format("Self-locking: friction wedges {} here. Lower the friction or improve the "
                                   "transmission angle.",
                                   parts),
                       names};
    }
    if (pose.kind == PoseKind::Locked) {
        return Problem{"Forces are unbounded at a locking position: the driver cannot go on."};
    }
    if (pose.kind == PoseKind::NearChangePoint) {
        return Problem{
            fmt::format("Forces are unbounded at this change point, where {} fall into line.", parts), names};
    }
    return Problem{fmt::format("Forces are unbounded here: the effort on {} has no lever arm.", parts),
                   names};
}

}  // namespace centrode
