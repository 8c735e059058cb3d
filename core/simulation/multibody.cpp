// The joints' equations, and the projections that keep them. multibody_forces.cpp has the accelerations.

#include "core/simulation/multibody.h"

#include "core/model/link_graph.h"

namespace centrode {
namespace {

/// A sketch's own rounding must not make a spare joint look like a needed one.
constexpr double spare_row_tolerance = 1e-6;
constexpr Index most_ranked_links = 300;

}  // namespace

Multibody::Multibody(const FreeModel& model)
    : model_(model),
      linkage_(model.linkage()),
      solver_(model),
      states_(linkage_.sketched_states()),
      drives_(model.motor_curves.size()),
      rotors_(drives_.size()),
      efforts_(drives_.size()),
      applied_(model.forces.loads.size()),
      load_grips_(applied_.size()),
      loads_(states_.size()),
      x_(states_.size()) {
    for (const auto* list : {&model.pins, &model.ties}) {
        for (const auto& constraint : *list) {
            add_member(*constraint);
        }
    }
    for (Index joint = 0; joint < model.mechanism().joints.size(); ++joint) {
        first_row_of_joint_.push_back(joint_rows_);
        if (!std::holds_alternative<Contact>(model.mechanism().joints[joint])) {
            add_member(linkage_.joint(joint));
        }
    }
    for (Index driver = 0; driver < drives_.size(); ++driver) {
        if (model.motor_curves[driver].empty()) {
            add_member(linkage_.driver(driver));
        }
    }
    spare_.resize(joint_rows_);
    may_be_redundant_ = states_.size() <= most_ranked_links &&
                        !(model.is_determined && std::ranges::none_of(model.plan.groups, &Group::redundant));
}

void Multibody::add_member(const Constraint& constraint) {
    Member& member = members_.emplace_back(Member{&constraint, joint_rows_});
    joint_rows_ += constraint.count();
    const Mechanism& mechanism = model_.mechanism();
    const auto [kind, index] = constraint.role();
    if (kind == Role::Kind::Joint) {
        const Joint& joint = mechanism.joints[index];
        member.is_plain = std::holds_alternative<Slide>(joint) || std::holds_alternative<ArcSlot>(joint);
        if (const auto* gear = std::get_if<Gear>(&joint); gear != nullptr && gear->is_geneva) {
            member.pivot = linkage_.anchor(gear->links[1], gear->centers[1]);
        }
        needs_true_forces_ = needs_true_forces_ || (!member.is_plain && !model_.rubs.empty());
    } else if (kind == Role::Kind::Driver && mechanism.drivers[index].hand) {
        const Index link = constraint.links()[0];
        member.is_plain = false;
        member.pivot = {link, hinge_place(mechanism, links_of(mechanism, mechanism.drivers[index])) -
                                  linkage_.bodies()[link].origin};
        needs_true_forces_ = true;
    }
}

void Multibody::set_time(double time, const Mode& mode) {
    time_ = time;
    for (Index i = 0; i < drives_.size(); ++i) {
        const Driver& driver = model_.mechanism().drivers[i];
        if (driver.motor) {
            continue;
        }
        if (driver.law.empty()) {
            drives_[i] = {(driver.speed + driver.acceleration * time / 2) * time,
                          driver.speed + driver.acceleration * time, driver.acceleration};
            continue;
        }
        // The segment of this mode goes on a little beyond its ends.
        const double inside = mode.within_schedule(model_.mechanism().time + time) - model_.mechanism().time;
        drives_[i] = linkage_.drive(i, inside);
        drives_[i].travel += drives_[i].first * (time - inside);
    }
}

void Multibody::evaluate() {
    rows_.resize(joint_rows_);
    std::array<Equation, Constraint::max_equations> equations;
    for (const Member& member : members_) {
        member.constraint->evaluate(states_, drives_, equations);
        for (Index i = 0; i < member.constraint->count(); ++i) {
            rows_[member.first_row + i] = {member.constraint->links(), equations[i],
                                           spare_[member.first_row + i]};
        }
    }
    for (Index driver = 0; driver < drives_.size(); ++driver) {
        Rotor& rotor = rotors_[driver];
        rotor.row.links = linkage_.driver(driver).links();
        linkage_.driver(driver).evaluate(states_, drives_, {&rotor.row.equation, 1});
        rotor.mass = model_.rotor_inertia(driver) /
                     (model_.mechanism().drivers[driver].rotary() ? square(linkage_.size()) : 1);
    }
}

void Multibody::hold(const Mode& mode, Holding holding) {
    evaluate();
    for (Index gap = 0; gap < model_.gaps.size() && holding != Holding::Nothing; ++gap) {
        if (mode.closed[gap]) {
            rows_.push_back(row_of(model_.gaps[gap]));
        }
    }
    for (Index rub = 0; rub < model_.rubs.size() && holding == Holding::GapsAndStuckRubs; ++rub) {
        if (mode.headings[rub] == 0) {
            rows_.push_back(row_of(model_.rubs[rub], mode));
        }
    }
    for (Index i = 0; i < drives_.size() && holding == Holding::GapsAndStartSpeeds; ++i) {
        if (const Driver& driver = model_.mechanism().drivers[i]; driver.motor) {
            rows_.push_back(rotors_[i].row);
            rows_.back().equation.rate = -driver.speed * (driver.rotary() ? linkage_.size() : 1);
        }
    }
}

void Multibody::solve_afresh() {
    std::ranges::fill(x_, Twist{});
    multipliers_.assign(rows_.size(), 0);
    solver_.solve(loads_, targets_, x_, multipliers_);
}

double Multibody::close_joints(const Mode& mode) {
    constexpr int most_newton_steps = 6;
    std::ranges::fill(loads_, Wrench{});
    for (int step = 0;; ++step) {
        hold(mode, Holding::ClosedGaps);
        targets_.clear();
        double miss = 0;
        double needed_miss = 0;
        for (const JointRow& row : rows_) {
            targets_.push_back(-row.equation.residual);
            miss = std::max(miss, std::abs(row.equation.residual));
            needed_miss = row.is_spare ? needed_miss : std::max(needed_miss, std::abs(row.equation.residual));
        }
        if (needed_miss < rounding_tolerance / 10 * linkage_.size() || step == most_newton_steps ||
            !solver_.factor(states_, rows_, rotors_)) {
            return miss;
        }
        solve_afresh();
        for (Index link = 1; link < states_.size(); ++link) {
            states_[link].set_place(states_[link].place() + x_[link]);
        }
    }
}

double Multibody::fit_velocities(const Mode& mode, Holding holding) {
    hold(mode, holding);
    std::ranges::fill(loads_, Wrench{});
    targets_.clear();
    for (const JointRow& row : rows_) {
        targets_.push_back(-row.rate(states_) - row.equation.rate);
    }
    if (solver_.factor(states_, rows_, rotors_)) {
        solve_afresh();
        for (Index link = 1; link < states_.size(); ++link) {
            states_[link].first = states_[link].first + x_[link];
        }
    }
    double miss = 0;
    for (const JointRow& row : rows_) {
        miss = std::max(miss, std::abs(row.rate(states_) + row.equation.rate));
    }
    return miss;
}

/// With masses, each adds the rows of the motions that it feels.
Rank Multibody::rank_of_rows(bool with_masses) const {
    std::vector<JointRow> rows = rows_;
    for (Index link = 1; link < states_.size() && with_masses; ++link) {
        const MassProperties& mass = model_.forces.masses[link];
        for (const Vec2 axis : {Vec2{1, 0}, Vec2{0, 1}}) {
            if (mass.mass > 0) {
                rows.push_back(
                    {{link, ground}, {.gradient = {Wrench::at(states_[link].arm(mass.center), axis)}}});
            }
        }
        if (mass.inertia > 0) {
            rows.push_back({{link, ground}, {.gradient = {Wrench{{}, 1}}}});
        }
    }
    for (const Rotor& rotor : rotors_) {
        if (with_masses && rotor.mass > 0) {
            rows.push_back(rotor.row);
        }
    }
    Matrix jacobian;
    jacobian.reset(std::max<Index>(rows.size(), 1), 3 * states_.size() - 3);
    for (Index i = 0; i < rows.size(); ++i) {
        for (Index side = 0; side < 2; ++side) {
            if (const Index link = rows[i].links[side]; link != ground) {
                const Wrench& gradient = rows[i].equation.gradient[side];
                jacobian(i, 3 * link - 3) = gradient.force.x;
                jacobian(i, 3 * link - 2) = gradient.force.y;
                jacobian(i, 3 * link - 1) = gradient.moment / linkage_.bodies()[link].reach;
            }
        }
    }
    return find_rank(jacobian, spare_row_tolerance);
}

void Multibody::leave_out_spare_rows() {
    if (!may_be_redundant_ || joint_rows_ == 0) {
        return;
    }
    evaluate();
    std::fill(spare_.begin(), spare_.end(), true);
    for (const Index row : rank_of_rows(false).independent_rows) {
        spare_[row] = false;
    }
    may_be_redundant_ = is_redundant();
}

std::vector<Index> Multibody::links_without_inertia() {
    std::vector<Index> links;
    if (states_.size() > most_ranked_links) {
        return links;
    }
    evaluate();
    const Rank rank = rank_of_rows(true);
    for (Index link = 1; link < states_.size(); ++link) {
        if (rank.freedom[3 * link - 3] + rank.freedom[3 * link - 2] + rank.freedom[3 * link - 1] > 1e-5) {
            links.push_back(link);
        }
    }
    return links;
}

/// Multipliers that hold each other with no load. What a guess has of those survives the solution.
std::vector<double> Multibody::self_stress() {
    evaluate();
    std::vector<double> stress;
    for (JointRow& row : rows_) {
        row.is_spare = false;
        stress.push_back(std::sin(square(static_cast<double>(stress.size() + 1))));
    }
    const std::vector<Wrench> none(states_.size());
    std::vector<Twist> x(states_.size());
    if (solver_.factor(states_, rows_, rotors_)) {
        for (int round = 0; round < 2; ++round) {
            solver_.solve(none, std::vector<double>(rows_.size()), x, stress);
        }
    }
    return stress;
}

const Rub* Multibody::indeterminate_rub() {
    const std::vector<double> stress = is_redundant() ? self_stress() : std::vector<double>(joint_rows_);
    const auto found = std::ranges::find_if(model_.rubs, [&](const Rub& rub) {
        return rub.kind != Rub::Kind::Load && grip_of(rub, stress) > sketch_tolerance * rub.friction;
    });
    return found != model_.rubs.end() ? &*found : nullptr;
}

}  // namespace centrode
