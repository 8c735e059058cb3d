// The accelerations of a free motion. Closed gaps may only push, and stuck rubs hold only up to their grip,
// which depends on the joints' forces. So the joints are solved for the present forces of these touches, the
// touches are relaxed one after another, and both are repeated until nothing changes.

#include "core/simulation/multibody.h"

namespace centrode {
namespace {

constexpr int most_touch_rounds = 400;
/// From this round on, friction takes half steps, which ends a swing between two values.
constexpr int first_damped_round = 25;
constexpr int most_relaxations = 2000;

}  // namespace

LoadContext Multibody::context_of(const Mode& mode, std::optional<double> heading) const {
    return {
        states_, states_, mode.within_schedule(model_.load_position(time_, states_)), 1, model_.load_period,
        heading};
}

JointRow Multibody::row_of(const Rub& rub, const Mode& mode) const {
    if (rub.kind == Rub::Kind::Slide) {
        return {rub.links, linkage_.joint(rub.index).sliding(states_).value()};
    }
    if (rub.kind == Rub::Kind::Pin) {
        return {rub.links, relative_turn(states_[rub.links[0]], states_[rub.links[1]], linkage_.size())};
    }
    const AppliedLoad load = model_.forces.loads[rub.index].apply(context_of(mode, 1));
    return {rub.links, (load.unit[0].force == Vec2{} ? linkage_.size() : 1) *
                           Equation{.gradient = load.unit, .bias = load.bias}};
}

std::array<Wrench, 2> Multibody::motor_wrenches(Index driver, double effort) const {
    const Equation& equation = rotors_[driver].row.equation;
    std::array<Reaction, 1> unit{Reaction{equation.gradient}};
    linkage_.driver(driver).react(states_, 1, unit);
    const double force = model_.mechanism().drivers[driver].effort_dimension() == Dimension::Torque
                             ? effort / linkage_.size()
                             : effort;
    return {force * unit[0].along[0], force * unit[0].along[1]};
}

void Multibody::apply_loads(const Mode& mode) {
    for (Index link = 1; link < states_.size(); ++link) {
        const MassProperties& mass = model_.forces.masses[link];
        const Vec2 arm = states_[link].arm(mass.center);
        loads_[link] = Wrench::at(
            arm, mass.mass * (model_.mechanism().gravity + square(states_[link].first.angular) * arm));
    }
    const LoadContext context = context_of(mode, 1);
    for (Index i = 0; i < applied_.size(); ++i) {
        applied_[i] = model_.forces.loads[i].apply(context);
    }
    // A load that differs between strokes is its mean, and a rub for the rest.
    for (const Rub& rub : model_.rubs) {
        if (rub.kind == Rub::Kind::Load) {
            AppliedLoad& load = applied_[rub.index];
            const double half =
                (model_.forces.loads[rub.index].apply(context_of(mode, -1)).magnitude - load.magnitude) / 2;
            load_grips_[rub.index] = load.unit[0].force == Vec2{} ? half / linkage_.size() : half;
            load.magnitude += half;
            load.friction = 0;
        }
    }
    for (const AppliedLoad& load : applied_) {
        JointRow{load.links, {.gradient = load.unit}}.push(load.magnitude, loads_);
    }
    for (Index driver = 0; driver < rotors_.size(); ++driver) {
        if (const Rotor& rotor = rotors_[driver]; !model_.motor_curves[driver].empty()) {
            const double speed =
                rotor.row.rate(states_) / (model_.mechanism().drivers[driver].rotary() ? linkage_.size() : 1);
            efforts_[driver] = effort_at(model_.motor_curves[driver], speed);
            JointRow{rotor.row.links, {.gradient = motor_wrenches(driver, efforts_[driver])}}.push(1, loads_);
            rotor.row.push(-rotor.mass * rotor.row.equation.bias, loads_);
        }
    }
}

Reactions::OfConstraint Multibody::reaction_of(const Member& member,
                                               std::span<const double> multipliers) const {
    const Constraint& constraint = *member.constraint;
    std::array<Reaction, Constraint::max_equations> unit{};
    for (Index i = 0; i < constraint.count(); ++i) {
        unit[i].along = rows_[member.first_row + i].equation.gradient;
    }
    if (!member.is_plain) {
        constraint.react(states_, 1, unit);
    }
    double scale = 1;
    if (member.pivot) {
        const Index side = constraint.links()[0] == member.pivot->link ? 0 : 1;
        const Twist about_pivot{-perp(states_[member.pivot->link].arm(member.pivot->local)), 1};
        scale = power(rows_[member.first_row].equation.gradient[side], about_pivot) /
                power(unit[0].along[side], about_pivot);
    }
    Reactions::OfConstraint reaction{&constraint, {}, scale * multipliers[member.first_row]};
    for (Index i = 0; i < constraint.count(); ++i) {
        const double force = scale * multipliers[member.first_row + i];
        for (Index side = 0; side < 2; ++side) {
            reaction.wrenches[side] += force * unit[i].along[side] + std::abs(force) * unit[i].aside[side];
        }
    }
    return reaction;
}

Vec2 Multibody::pin_force(const Bearing& bearing, std::span<const double> multipliers) const {
    // The pins come first among the members, by their points.
    const auto pins = std::ranges::equal_range(model_.pins, bearing.point, {},
                                               [](const auto& pin) { return pin->role().index; });
    Vec2 force;
    for (auto pin = pins.begin(); pin != pins.end(); ++pin) {
        const auto row = 2 * static_cast<Index>(pin - model_.pins.begin());
        const Vec2 on_first{multipliers[row], multipliers[row + 1]};
        force += (*pin)->links()[0] == bearing.link ? on_first : Vec2{};
        force -= (*pin)->links()[1] == bearing.link ? on_first : Vec2{};
    }
    return force;
}

double Multibody::grip_of(const Rub& rub, std::span<const double> multipliers) const {
    if (rub.kind == Rub::Kind::Load) {
        return load_grips_[rub.index];
    }
    return rub.friction * (rub.kind == Rub::Kind::Slide
                               ? std::abs(multipliers[first_row_of_joint_[rub.index]])
                               : norm(pin_force(model_.forces.bearings[rub.index], multipliers)));
}

void Multibody::find_touches(const Mode& mode) {
    touches_.clear();
    for (Index gap = 0; gap < model_.gaps.size(); ++gap) {
        if (mode.closed[gap]) {
            touches_.push_back({row_of(model_.gaps[gap]), gap, true});
        }
    }
    for (Index rub = 0; rub < model_.rubs.size(); ++rub) {
        touches_.push_back({row_of(model_.rubs[rub], mode), rub, false, mode.headings[rub]});
    }
}

void Multibody::find_couplings() {
    couplings_.reset(touches_.size(), touches_.size());
    targets_.assign(rows_.size(), 0);
    for (Index i = 0; i < touches_.size(); ++i) {
        if (touches_[i].heading == 0) {
            std::ranges::fill(loads_, Wrench{});
            touches_[i].row.push(1, loads_);
            solve_afresh();
            for (Index j = 0; j < touches_.size(); ++j) {
                couplings_(i, j) = touches_[j].row.along(x_);
            }
        }
    }
}

/// Projected Gauss-Seidel: each resting touch takes the force that stops its acceleration, as far as it may.
/// Gives the largest change of a force.
double Multibody::relax_touches(const std::function<Interval(const Touch&)>& allowed, double wanted_change) {
    double largest = 0;
    for (int round = 0; round < most_relaxations; ++round) {
        double in_round = 0;
        for (Index i = 0; i < touches_.size(); ++i) {
            Touch& touch = touches_[i];
            // No force helps where the joints and drivers leave it no freedom.
            if (touch.heading != 0 || couplings_(i, i) * solver_.heaviest() < root_tolerance) {
                continue;
            }
            const Interval range = allowed(touch);
            const double change =
                std::clamp(touch.force - touch.acceleration / couplings_(i, i), range.from, range.to) -
                touch.force;
            touch.force += change;
            for (Index j = 0; j < touches_.size(); ++j) {
                touches_[j].acceleration += couplings_(i, j) * change;
            }
            in_round = std::max(in_round, std::abs(change));
        }
        largest = std::max(largest, in_round);
        if (!(in_round > std::max(wanted_change, rounding_tolerance * largest))) {
            break;
        }
    }
    return largest;
}

/// Some joints push otherwise than along their equations, as gear teeth do. The difference is a load.
void Multibody::add_true_forces() {
    for (const Member& member : members_) {
        if (member.is_plain) {
            continue;
        }
        JointRow{member.constraint->links(), {.gradient = reaction_of(member, multipliers_).wrenches}}.push(
            1, loads_);
        for (Index row = member.first_row; row < member.first_row + member.constraint->count(); ++row) {
            rows_[row].push(-multipliers_[row], loads_);
        }
    }
}

Multibody::Trouble Multibody::solve_touches(bool with_true_forces) {
    const auto allowed = [this](const Touch& touch) {
        const double grip =
            touch.is_gap ? infinity : std::max(0.0, grip_of(model_.rubs[touch.index], multipliers_));
        return Interval{touch.is_gap ? 0 : -grip, grip};
    };
    std::vector<Wrench> last_loads = own_loads_;
    for (int round = 0; round < most_touch_rounds; ++round) {
        double scale = 0;
        for (const double multiplier : multipliers_) {
            scale = std::max(scale, std::abs(multiplier));
        }
        for (Touch& touch : touches_) {
            touch.acceleration = touch.row.along(x_) + touch.row.equation.bias;
            if (touch.heading != 0) {
                touch.force =
                    std::lerp(touch.force, -touch.heading * grip_of(model_.rubs[touch.index], multipliers_),
                              round < first_damped_round ? 1 : 0.5);
            }
            scale = std::max(scale, std::abs(touch.force));
        }
        relax_touches(allowed, rounding_tolerance * scale);
        loads_ = own_loads_;
        for (const Touch& touch : touches_) {
            touch.row.push(touch.force, loads_);
        }
        if (with_true_forces) {
            add_true_forces();
        }
        double change = 0;
        for (Index link = 1; link < loads_.size(); ++link) {
            const Wrench step = loads_[link] + -1 * std::exchange(last_loads[link], loads_[link]);
            change += norm(step.force) + std::abs(step.moment) / linkage_.size();
        }
        if (change <= root_tolerance * scale) {
            return Trouble::None;
        }
        if (!std::isfinite(change)) {
            break;
        }
        solver_.solve(loads_, targets_, x_, multipliers_);
    }
    return Trouble::Wedged;
}

Multibody::Trouble Multibody::accelerate(const Mode& mode, bool all_forces) {
    evaluate();
    if (!solver_.factor(states_, rows_, rotors_)) {
        return Trouble::NoInertia;
    }
    find_touches(mode);
    find_couplings();
    apply_loads(mode);
    std::ranges::transform(rows_, targets_.begin(), [](const JointRow& row) { return -row.equation.bias; });
    solve_afresh();
    acceleration_scale_ = 0;
    for (Index link = 1; link < states_.size(); ++link) {
        acceleration_scale_ = std::max({acceleration_scale_, solver_.size_of(x_[link]),
                                        square(solver_.size_of(states_[link].first)) / linkage_.size()});
    }
    Trouble trouble = Trouble::None;
    if (all_forces || needs_true_forces_ || !touches_.empty()) {
        own_loads_ = loads_;
        trouble = solve_touches(all_forces || needs_true_forces_);
    }
    for (Index link = 1; link < states_.size(); ++link) {
        states_[link].second = x_[link];
    }
    return trouble;
}

std::optional<std::vector<double>> Multibody::strike(const std::vector<Index>& gaps,
                                                     const std::vector<double>& wanted, double& work) {
    evaluate();
    if (!solver_.factor(states_, rows_, rotors_)) {
        return std::nullopt;
    }
    // The same relaxation, with impulses for forces and speeds for accelerations.
    touches_.clear();
    double fastest = 0;
    for (Index i = 0; i < gaps.size(); ++i) {
        Touch& touch = touches_.emplace_back(Touch{row_of(model_.gaps[gaps[i]]), gaps[i], true});
        touch.acceleration = touch.row.rate(states_) - wanted[i];
        fastest = std::max(fastest, -touch.acceleration);
    }
    find_couplings();
    relax_touches([](const Touch& /*touch*/) { return Interval{0, infinity}; }, 0);
    std::vector<double> impulses;
    std::ranges::fill(loads_, Wrench{});
    for (const Touch& touch : touches_) {
        if (touch.acceleration < -1e-4 * fastest) {
            return std::nullopt;
        }
        touch.row.push(touch.force, loads_);
        impulses.push_back(touch.force);
    }
    solve_afresh();
    for (Index row = 0; row < rows_.size(); ++row) {
        work -= multipliers_[row] * rows_[row].equation.rate;
    }
    for (Index link = 1; link < states_.size(); ++link) {
        states_[link].first = states_[link].first + x_[link];
    }
    return impulses;
}

PowerFlow Multibody::powers() const {
    PowerFlow flow;
    const auto power_of = [this](std::array<Index, 2> links, const std::array<Wrench, 2>& wrenches) {
        return JointRow{links, {.gradient = wrenches}}.rate(states_);
    };
    for (const Member& member : members_) {
        if (member.constraint->role().kind == Role::Kind::Driver) {
            flow.put_in += power_of(member.constraint->links(), reaction_of(member, multipliers_).wrenches);
        }
    }
    for (Index driver = 0; driver < rotors_.size(); ++driver) {
        flow.put_in += efforts_[driver] != 0
                           ? power_of(rotors_[driver].row.links, motor_wrenches(driver, efforts_[driver]))
                           : 0;
    }
    for (Index i = 0; i < applied_.size(); ++i) {
        const double rate = applied_[i].rate(states_);
        flow.lost -= applied_[i].viscous * rate;
        flow.taken -= model_.forces.loads[i].is_internal() ? 0 : applied_[i].magnitude * rate;
    }
    for (const Touch& touch : touches_) {
        if (!touch.is_gap) {
            const Rub& rub = model_.rubs[touch.index];
            const bool is_outside =
                rub.kind == Rub::Kind::Load && !model_.forces.loads[rub.index].is_internal();
            (is_outside ? flow.taken : flow.lost) -= touch.force * touch.row.rate(states_);
        }
    }
    return flow;
}

}  // namespace centrode
