#include "core/simulation/joint_solver.h"

#include <set>

namespace centrode {
namespace {

/// α over a middling mass. Each refinement gains about this factor, and rounding takes about as much.
constexpr double joint_stiffness = 1e8;
constexpr int most_refinements = 12;

std::vector<std::set<Index>> neighbours_of(const FreeModel& model) {
    std::vector<std::set<Index>> neighbours(model.forces.masses.size());
    const auto join = [&](std::array<Index, 2> links) {
        if (links[0] != ground && links[1] != ground) {
            neighbours[links[0]].insert(links[1]);
            neighbours[links[1]].insert(links[0]);
        }
    };
    for (const auto* list : {&model.pins, &model.ties, &model.linkage().constraints()}) {
        for (const auto& constraint : *list) {
            join(constraint->links());
        }
    }
    for (const Gap& gap : model.gaps) {
        join(gap.links);
    }
    for (const Rub& rub : model.rubs) {
        join(rub.links);
    }
    return neighbours;
}

/// Depth first from the link with the most neighbours, and then reversed: each leg stays together, and the
/// crank that they share comes last.
std::vector<Index> elimination_order(const std::vector<std::set<Index>>& neighbours) {
    std::vector<Index> waiting;
    for (Index link = 1; link < neighbours.size(); ++link) {
        waiting.push_back(link);
    }
    std::ranges::stable_sort(waiting, {}, [&](Index link) { return neighbours[link].size(); });
    std::vector<bool> seen(neighbours.size());
    std::vector<Index> order;
    while (!waiting.empty()) {
        const Index link = waiting.back();
        waiting.pop_back();
        if (!seen[link]) {
            seen[link] = true;
            order.push_back(link);
            waiting.insert(waiting.end(), neighbours[link].begin(), neighbours[link].end());
        }
    }
    std::ranges::reverse(order);
    return order;
}

}  // namespace

JointSolver::JointSolver(const FreeModel& model)
    : masses_(model.forces.masses),
      size_(model.linkage().size()),
      columns_(masses_.size()),
      arms_(masses_.size()),
      imbalance_(masses_.size()),
      packed_(3 * masses_.size() - 3),
      step_(masses_.size()) {
    const std::vector<std::set<Index>> neighbours = neighbours_of(model);
    const std::vector<Index> order = elimination_order(neighbours);
    for (Index place = 0; place < order.size(); ++place) {
        columns_[order[place]] = 3 * place;
    }
    std::vector<Index> first_columns;
    Interval masses;
    for (const Index link : order) {
        Index first = columns_[link];
        for (const Index other : neighbours[link]) {
            first = std::min(first, columns_[other]);
        }
        first_columns.insert(first_columns.end(), 3, first);
        if (masses_[link].present()) {
            masses.include(masses_[link].mass +
                           masses_[link].inertia / square(model.linkage().bodies()[link].reach));
        }
    }
    for (Index driver = 0; driver < model.motor_curves.size(); ++driver) {
        if (const double inertia = model.rotor_inertia(driver); inertia > 0) {
            masses.include(model.mechanism().drivers[driver].rotary() ? inertia / square(size_) : inertia);
        }
    }
    masses = masses.empty() ? Interval{1, 1} : masses;
    heaviest_ = masses.to;
    stiffness_ = joint_stiffness * std::sqrt(masses.from * masses.to);
    matrix_ = Skyline(std::move(first_columns));
}

void JointSolver::add(const JointRow& row, double weight) {
    const auto parts = [&](Index side) {
        const Wrench& gradient = row.equation.gradient[side];
        return std::array{gradient.force.x, gradient.force.y, gradient.moment};
    };
    for (Index a = 0; a < 2; ++a) {
        for (Index b = 0; b < 2; ++b) {
            if (row.links[a] == ground || row.links[b] == ground ||
                columns_[row.links[b]] > columns_[row.links[a]]) {
                continue;
            }
            const std::array left = parts(a);
            const std::array right = parts(b);
            for (Index i = 0; i < 3; ++i) {
                double* entries = &matrix_(columns_[row.links[a]] + i, columns_[row.links[b]]);
                for (Index j = 0; j < (a == b ? i + 1 : 3); ++j) {
                    entries[j] += weight * left[i] * right[j];
                }
            }
        }
    }
}

bool JointSolver::factor(Links states, std::span<const JointRow> rows, std::span<const Rotor> rotors) {
    rows_ = rows;
    rotors_ = rotors;
    misses_.resize(rows.size());
    matrix_.clear();
    for (Index link = 1; link < masses_.size(); ++link) {
        const MassProperties& mass = masses_[link];
        const Index at = columns_[link];
        const Vec2 arm = arms_[link] = states[link].arm(mass.center);
        matrix_(at, at) = matrix_(at + 1, at + 1) = mass.mass;
        matrix_(at + 2, at) = -mass.mass * arm.y;
        matrix_(at + 2, at + 1) = mass.mass * arm.x;
        matrix_(at + 2, at + 2) = mass.inertia + mass.mass * dot(arm, arm);
    }
    for (const Rotor& rotor : rotors) {
        add(rotor.row, rotor.mass);
    }
    for (const JointRow& row : rows) {
        add(row, row.is_spare ? 0 : stiffness_);
    }
    return matrix_.factor();
}

/// W − M x
void JointSolver::find_imbalance(std::span<const Wrench> loads, std::span<const Twist> x) {
    for (Index link = 1; link < masses_.size(); ++link) {
        const Vec2 at_center = x[link].linear + x[link].angular * perp(arms_[link]);
        imbalance_[link] = loads[link] + Wrench::at(arms_[link], -masses_[link].mass * at_center) +
                           Wrench{{}, -masses_[link].inertia * x[link].angular};
    }
    for (const Rotor& rotor : rotors_) {
        rotor.row.push(-rotor.mass * rotor.row.along(x), imbalance_);
    }
}

void JointSolver::solve(std::span<const Wrench> loads, std::span<const double> targets, std::span<Twist> x,
                        std::span<double> multipliers) {
    double scale = 0;
    for (const Wrench& load : loads.subspan(1)) {
        scale = std::max(
            scale,
            (std::abs(load.force.x) + std::abs(load.force.y) + std::abs(load.moment) / size_) / heaviest_);
    }
    double last_step = 0;
    for (int round = 0; round < most_refinements; ++round) {
        find_imbalance(loads, x);
        for (Index i = 0; i < rows_.size(); ++i) {
            misses_[i] = rows_[i].is_spare ? 0 : targets[i] - rows_[i].along(x);
            rows_[i].push(multipliers[i] + stiffness_ * misses_[i], imbalance_);
        }
        for (Index link = 1; link < masses_.size(); ++link) {
            std::ranges::copy(
                std::array{imbalance_[link].force.x, imbalance_[link].force.y, imbalance_[link].moment},
                &packed_[columns_[link]]);
        }
        matrix_.solve(packed_);
        double step = 0;
        for (Index link = 1; link < masses_.size(); ++link) {
            const double* found = &packed_[columns_[link]];
            step_[link] = {{found[0], found[1]}, found[2]};
            x[link] = x[link] + step_[link];
            step = std::max(step, size_of(step_[link]));
            scale = std::max(scale, size_of(x[link]));
        }
        for (Index i = 0; i < rows_.size(); ++i) {
            multipliers[i] += rows_[i].is_spare ? 0 : stiffness_ * (misses_[i] - rows_[i].along(step_));
        }
        // The next step would be smaller than this one by as much again.
        if (!(square(step) > rounding_tolerance * scale * std::max(last_step, step))) {
            return;
        }
        last_step = step;
    }
}

}  // namespace centrode
