#include "core/dynamics/forces.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/kinematics/diagnosis.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr double singular = 1e-8;
constexpr Index most_one_sided = 12;  // In one group; every mix of their signs is tried.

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

bool same(std::span<const double> a, std::span<const double> b) {
    const double tolerance = 1e-9 * largest(a);
    return std::ranges::equal(a, b, [&](double x, double y) { return std::abs(x - y) <= tolerance; });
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

Wrench inertia_wrench(const MassProperties& mass, const LinkState& timed) {
    if (!mass.present()) {
        return {};
    }
    return Wrench::at(timed.arm(mass.center), -mass.mass * timed.point(mass.center).second) +
           Wrench{{}, -mass.inertia * timed.second.angular};
}

Wrench weight_wrench(const MassProperties& mass, const LinkState& state, Vec2 gravity) {
    return Wrench::at(state.arm(mass.center), mass.mass * gravity);
}

ForceSolver::ForceSolver(const Motion& motion)
    : motion_(motion),
      model_(motion.linkage()),

      plan_solver_(motion.plan()),
      memories_(motion.plan().groups.size()),
      on_links_(model_.masses.size()) {
    const Mechanism& mechanism = motion.mechanism();
    forces_.pins.resize(model_.first_slots.back());
    forces_.joints.resize(mechanism.joints.size());
    forces_.drivers.resize(mechanism.drivers.size());
    forces_.efforts.resize(mechanism.drivers.size());
    forces_.balances.resize(mechanism.drivers.size(), {.loads = std::vector<double>(mechanism.loads.size())});
    forces_.loads.resize(mechanism.loads.size());
    forces_.advantages.resize(mechanism.loads.size());
}

const Forces& ForceSolver::solve(const Pose& pose) {
    const Moment moment{pose.geometry, pose.timed, pose.position, pose.sense(),
                        motion_.range().full_turn ? motion_.range().cycle.span() : 0};
    for (Index i = 0; i < model_.loads.size(); ++i) {
        forces_.loads[i] = model_.loads[i].apply(moment);
    }
    equilibrate(pose, 0, forces_);
    if (std::ranges::any_of(motion_.plan().groups, &Group::redundant)) {
        // Whatever changes when the spare links are strained against each other is indeterminate.
        double scale = 1;
        for (const GroupMemory& memory : memories_) {
            scale = std::max(scale, largest(memory.multipliers));
        }
        second_opinion_ = forces_;
        equilibrate(pose, scale, second_opinion_);
        mark_indeterminate();
    }
    balance_power(pose);
    return forces_;
}

double ForceSolver::holding_effort(const Pose& pose, Index load) {
    const AppliedLoad applied = model_.loads[load].apply({pose.geometry, pose.timed});
    std::ranges::fill(on_links_, Wrench{});
    on_links_[applied.links[0]] += applied.unit[0];
    on_links_[applied.links[1]] += applied.unit[1];
    ideal_ = true;
    for (Index index = memories_.size(); index-- > 0;) {
        solve_group(pose, index, 0);
        pass_on(pose, index, forces_);
    }
    ideal_ = false;
    return forces_.efforts[0];
}

void ForceSolver::equilibrate(const Pose& pose, double spare, Forces& forces) {
    for (Index link = 0; link < on_links_.size(); ++link) {
        on_links_[link] = inertia_wrench(model_.masses[link], pose.timed[link]) +
                          weight_wrench(model_.masses[link], pose.geometry[link], pose.mechanism().gravity);
    }
    for (Index i = 0; i < forces.loads.size(); ++i) {
        const AppliedLoad& load = forces.loads[i];
        // A force from outside on the ground is not one that the mechanism puts on it.
        if (load.links[0] != ground || std::holds_alternative<Spring>(pose.mechanism().loads[i])) {
            on_links_[load.links[0]] += load.magnitude * load.unit[0];
        }
        if (std::holds_alternative<Spring>(pose.mechanism().loads[i])) {
            on_links_[load.links[1]] += load.magnitude * load.unit[1];
        }
    }
    std::ranges::fill(forces.pins, Vec2{});
    forces.state = ForceState::Solved;
    forces.shaking_torque = 0;
    for (Index index = memories_.size(); index-- > 0;) {
        const ForceState state = solve_group(pose, index, spare);
        if (state > forces.state) {
            forces.state = state;
            forces.troubled_group = index;
        }
        pass_on(pose, index, forces);
    }
    forces.shaking_force = on_links_[ground].force;
    forces.shaking_moment = on_links_[ground].moment - cross(model_.datum, forces.shaking_force);
}

/// `negatives` has a bit for each one-sided equation whose multiplier is assumed to be negative.
/// True if the answer, left in memory.trial, bears that out.
bool ForceSolver::solve_with_signs(const Group& group, GroupMemory& memory, Index negatives, double spare) {
    Matrix& matrix = memory.work.jacobian;
    matrix.reset(group.equation_count(), group.unknown_count());
    for (Index row = 0; row < group.equation_count(); ++row) {
        group.add_to_row(matrix, row, memory.reactions[row].along);
    }
    const auto sign = [negatives](Index i) { return ((negatives >> i) & 1U) != 0 ? -1.0 : 1.0; };
    for (Index i = 0; i < memory.one_sided.size(); ++i) {
        const auto& aside = memory.reactions[memory.one_sided[i]].aside;
        group.add_to_row(matrix, memory.one_sided[i], {sign(i) * aside[0], sign(i) * aside[1]});
    }
    memory.work.solver.factor(matrix);
    memory.work.solver.solve_transposed(memory.loads, memory.trial, spare);
    for (Index i = 0; i < memory.one_sided.size(); ++i) {
        if (sign(i) * memory.trial[memory.one_sided[i]] < -1e-12 * largest(memory.trial)) {
            return false;
        }
    }
    return true;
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
    memory.trial.resize(group.equation_count());
    const auto give_up = [&memory](ForceState state) {
        memory.multipliers.assign(memory.trial.size(), undefined);
        return state;
    };
    if (pose.kind == PoseKind::Locked) {
        return give_up(ForceState::Unbounded);
    }
    if (memory.one_sided.size() > most_one_sided) {
        return give_up(ForceState::Indeterminate);
    }
    int answers = 0;
    for (Index negatives = 0; negatives < Index{1} << memory.one_sided.size(); ++negatives) {
        if (!solve_with_signs(group, memory, negatives, spare)) {
            continue;
        }
        if (!(memory.work.solver.conditioning() > singular)) {
            return give_up(ForceState::Unbounded);
        }
        if (answers == 0 || (std::isfinite(memory.trial[0]) && !same(memory.multipliers, memory.trial))) {
            ++answers;
            memory.multipliers = memory.trial;
        }
    }
    if (group.redundant()) {
        return answers == 0 ? give_up(ForceState::Indeterminate) : ForceState::Indeterminate;
    }
    // Inside the friction cone there is either no answer, or a second one in which the joint is wedged.
    return answers == 1 ? ForceState::Solved : give_up(ForceState::SelfLocking);
}

void ForceSolver::pass_on(const Pose& pose, Index index, Forces& forces) {
    const GroupMemory& memory = memories_[index];
    Index row = 0;
    for (const Constraint* constraint : motion_.plan().groups[index]->constraints()) {
        const double first_multiplier = memory.multipliers[row];
        std::array<Wrench, 2> wrenches{};
        for (const Index end = row + constraint->count(); row < end; ++row) {
            const double multiplier = memory.multipliers[row];
            for (Index side = 0; side < 2; ++side) {
                wrenches[side] += multiplier * memory.reactions[row].along[side] +
                                  std::abs(multiplier) * memory.reactions[row].aside[side];
            }
        }
        on_links_[constraint->links()[0]] += wrenches[0];
        on_links_[constraint->links()[1]] += wrenches[1];
        record(pose, *constraint, wrenches, first_multiplier, forces);
    }
}

void ForceSolver::record(const Pose& pose, const Constraint& constraint,
                         const std::array<Wrench, 2>& wrenches, double multiplier, Forces& forces) const {
    const Role role = constraint.role();
    const auto& links = constraint.links();
    if (role.kind == Role::Kind::Pin) {
        forces.pins[model_.slot(links[0], role.index)] += wrenches[0].force;
        forces.pins[model_.slot(links[1], role.index)] += wrenches[1].force;
        return;
    }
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

void ForceSolver::mark_indeterminate() {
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
    const auto compare_joints = [&](std::vector<JointForce>& joints, const std::vector<JointForce>& others) {
        for (Index i = 0; i < joints.size(); ++i) {
            compare_vectors(joints[i].force, others[i].force);
            compare(joints[i].moment, others[i].moment, size);
            compare(joints[i].normal, others[i].normal);
            compare(joints[i].friction, others[i].friction);
        }
    };
    for (Index i = 0; i < forces_.pins.size(); ++i) {
        compare_vectors(forces_.pins[i], second_opinion_.pins[i]);
    }
    compare_joints(forces_.joints, second_opinion_.joints);
    compare_joints(forces_.drivers, second_opinion_.drivers);
    for (Index i = 0; i < forces_.efforts.size(); ++i) {
        const bool is_torque = motion_.mechanism().drivers[i].effort_dimension() == Dimension::Torque;
        compare(forces_.efforts[i], second_opinion_.efforts[i], is_torque ? size : 1);
    }
    compare_vectors(forces_.shaking_force, second_opinion_.shaking_force);
    compare(forces_.shaking_moment, second_opinion_.shaking_moment, size);
    compare(forces_.shaking_torque, second_opinion_.shaking_torque, size);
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
