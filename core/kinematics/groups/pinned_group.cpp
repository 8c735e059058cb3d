#include "core/kinematics/groups/pinned_group.h"

#include "core/kinematics/groups/hold.h"
#include "core/numeric/small_lu.h"

namespace centrode {
namespace {

/// In radians. Below this a turn needs no sine and cosine.
constexpr double linear_turn = 1e-6;

/// Of the size: a few roundings, which no further step can mend.
constexpr double closed_exactly = 2e-15;

constexpr int max_steps_from_prediction = 8;
constexpr double farthest_from_prediction = 0.02;

struct Pin {
    OuterPin hold;
    Index constraint = 0;
    double sign = 1;  ///< Of the force on `hold.own`, in the constraint's multipliers.
};

/// Each link hangs by one pin on a link that comes before it. Every other pin closes a loop.
struct Tree {
    std::vector<Pin> branches;
    std::vector<Pin> chords;
};

Tree tree_of(const Linkage& linkage, const Members& members) {
    Tree tree;
    for (const Constraint* pin : members.constraints) {
        const Index point = pin->role().index;
        tree.chords.push_back(
            {{linkage.anchor(pin->links()[0], point), linkage.anchor(pin->links()[1], point)},
             tree.chords.size()});
    }
    std::vector<Index> loose = members.links;
    const auto is_loose = [&](Anchor anchor) { return std::ranges::count(loose, anchor.link) > 0; };
    const auto reaches_further = [&](const Pin& pin) {
        return is_loose(pin.hold.own) != is_loose(pin.hold.known);
    };
    for (auto next = std::ranges::find_if(tree.chords, reaches_further); next != tree.chords.end();
         next = std::ranges::find_if(tree.chords, reaches_further)) {
        tree.branches.push_back(
            is_loose(next->hold.own) ? *next : Pin{{next->hold.known, next->hold.own}, next->constraint, -1});
        tree.chords.erase(next);
        std::erase(loose, tree.branches.back().hold.own.link);
    }
    return tree;
}

/// Round the loop of each chord c, with w = R_l v_cl and K the known pins at which the loop leaves the group:
///   Σ w + K = 0,    Σ ω_l k×w + K′ = 0,    Σ (α_l k×w − ω_l² w) + K″ = 0.
template <Index Size>
class PinnedGroup final : public Group {
public:
    PinnedGroup(const Linkage& linkage, Members members, const Tree& tree)
        : Group(linkage, std::move(members)) {
        std::ranges::copy(tree.branches, branches_.begin());
        std::ranges::copy(tree.chords, chords_.begin());
        for (Index member = 0; member < Size; ++member) {
            parents_[member] = member_of(branches_[member].hold.known.link);
        }
        for (Index loop = 0; loop < loops; ++loop) {
            roots_[loop] = {descend(loop, chords_[loop].hold.own, 1),
                            descend(loop, chords_[loop].hold.known, -1)};
            ends_[loop] = {member_of(chords_[loop].hold.own.link), member_of(chords_[loop].hold.known.link)};
        }
    }

    double differentiate(std::span<LinkState> states, Drives /*drives*/, Workspace& /*work*/) const override {
        const Spins spins = spins_in(states);
        const Sides sides = sides_for(spins);
        const SmallLu<Size> lu(jacobian(sides));
        finish(states, spins, sides, lu, gaps_in(states));
        return lu.determinant();
    }

    bool follow(const Run& run, Index index, Workspace& /*work*/) const override {
        const double h = run.to.travel - run.from.travel;
        std::array<std::array<double, 6>, Size> predictors{};
        for (Index member = 0; member < Size; ++member) {
            const LinkState& a = run.from.states[link_of(member)];
            const LinkState& b = run.to.states[link_of(member)];
            predictors[member] = quintic<double>({a.turn, a.first.angular, a.second.angular},
                                                 {b.turn, b.first.angular, b.second.angular}, h);
        }
        for (Index pose = 0; pose < run.size(); ++pose) {
            Spins spins;
            for (Index member = 0; member < Size; ++member) {
                const double turn = value_of(predictors[member], (run.travels[pose] - run.from.travel) / h);
                spins[member] = {direction(turn), turn};
            }
            if (!(correct(run.states(pose), spins) / run.from.determinants[index] > 0)) {
                return false;
            }
        }
        return true;
    }

    /// By virtual work, each link's turn gives one equation in the chords' forces. The tree then takes the
    /// rest.
    bool carry(Links states, std::span<const Wrench> loads, std::span<double> multipliers) const override {
        std::array<Vec2, Size + 1> hanging{};  // On each link and all that hangs on it.
        Vector moments{};
        for (Index member = Size; member-- > 0;) {
            const OuterPin& hold = branches_[member].hold;
            hanging[member] += loads[hold.own.link].force;
            moments[member] -= moment_about(loads[hold.own.link], states[hold.own.link], hold.own.local);
            if (const Index parent = parents_[member]; parent < Size) {
                hanging[parent] += hanging[member];
                moments[parent] -=
                    cross(states[hold.known.link].arm(hold.known.local - branches_[parent].hold.own.local),
                          hanging[member]);
            }
        }
        const Square slopes = jacobian(sides_for(spins_in(states)));
        Square transposed{};
        for (Index cell = 0; cell < Size * Size; ++cell) {
            transposed[cell / Size][cell % Size] = slopes[cell % Size][cell / Size];
        }
        const SmallLu<Size> lu(transposed);
        const Vector forces = lu.solve(moments);
        const auto give = [&](const Pin& pin, Vec2 force) {
            multipliers[2 * pin.constraint] = pin.sign * force.x;
            multipliers[2 * pin.constraint + 1] = pin.sign * force.y;
        };
        for (Index loop = 0; loop < loops; ++loop) {
            const Vec2 force{forces[2 * loop], forces[2 * loop + 1]};
            give(chords_[loop], force);
            for (Index side = 0; side < 2; ++side) {
                for (Index member = ends_[loop][side]; member < Size; member = parents_[member]) {
                    hanging[member] += side == 0 ? force : -force;
                }
            }
        }
        for (Index member = 0; member < Size; ++member) {
            give(branches_[member], -hanging[member]);
        }
        return lu.conditioning() > plainly_regular;
    }

private:
    static constexpr Index loops = Size / 2;
    using Vector = std::array<double, Size>;
    using Square = std::array<Vector, Size>;
    using Spins = std::array<Spin, Size>;
    using Sides = std::array<std::array<Vec2, Size>, loops>;
    using Gaps = std::array<PointState, loops>;

    Index link_of(Index member) const { return branches_[member].hold.own.link; }

    /// Size for a link outside the group.
    Index member_of(Index link) const {
        return static_cast<Index>(
            std::ranges::find(branches_, link, [](const Pin& pin) { return pin.hold.own.link; }) -
            branches_.begin());
    }

    /// Adds the way from a point down the tree to a loop, and gives the known pin at which it ends.
    Anchor descend(Index loop, Anchor from, double sign) {
        for (Index member = member_of(from.link); member < Size; member = parents_[member]) {
            locals_[loop][member] += sign * (from.local - branches_[member].hold.own.local);
            from = branches_[member].hold.known;
        }
        return from;
    }

    Spins spins_in(Links states) const {
        Spins spins;
        for (Index member = 0; member < Size; ++member) {
            spins[member] = {states[link_of(member)].rotation, states[link_of(member)].turn};
        }
        return spins;
    }

    Sides sides_for(const Spins& spins) const {
        Sides sides;
        for (Index loop = 0; loop < loops; ++loop) {
            for (Index member = 0; member < Size; ++member) {
                sides[loop][member] = rotate(locals_[loop][member], spins[member].rotation);
            }
        }
        return sides;
    }

    Gaps gaps_in(Links states) const {
        Gaps gaps;
        for (Index loop = 0; loop < loops; ++loop) {
            const PointState a = motion_of(states, roots_[loop][0]);
            const PointState b = motion_of(states, roots_[loop][1]);
            gaps[loop] = {a.position - b.position, a.first - b.first, a.second - b.second};
        }
        return gaps;
    }

    static Square jacobian(const Sides& sides) {
        Square slopes;
        for (Index loop = 0; loop < loops; ++loop) {
            for (Index member = 0; member < Size; ++member) {
                slopes[2 * loop][member] = -sides[loop][member].y;
                slopes[2 * loop + 1][member] = sides[loop][member].x;
            }
        }
        return slopes;
    }

    /// For each loop: Σ weight · w − K, where K is one order of the gaps.
    static Vector right_side(const Sides& sides, const Vector& weights, const Gaps& gaps,
                             Vec2 PointState::* order) {
        Vector result;
        for (Index loop = 0; loop < loops; ++loop) {
            Vec2 sum = -(gaps[loop].*order);
            for (Index member = 0; member < Size; ++member) {
                sum += weights[member] * sides[loop][member];
            }
            result[2 * loop] = sum.x;
            result[2 * loop + 1] = sum.y;
        }
        return result;
    }

    static double largest(const Vector& values) {
        double sum = 0;  // Unlike a maximum, a sum keeps a NaN.
        for (const double value : values) {
            sum += std::abs(value);
        }
        return sum;
    }

    /// Newton's method from the predicted turns. Gives the determinant, or undefined where the loops do not
    /// close.
    double correct(std::span<LinkState> states, Spins& spins) const {
        const Gaps gaps = gaps_in(states);
        Vector minus_ones;
        minus_ones.fill(-1);
        double last_step = infinity;
        for (int iteration = 0; iteration < max_steps_from_prediction; ++iteration) {
            const Sides sides = sides_for(spins);
            const Vector miss = right_side(sides, minus_ones, gaps, &PointState::position);
            const SmallLu<Size> lu(jacobian(sides));
            if (largest(miss) < closed_exactly * size() ||
                (last_step < converged_step && largest(miss) < closure_tolerance * size())) {
                finish(states, spins, sides, lu, gaps);
                return lu.determinant();
            }
            const Vector step = lu.solve(miss);
            last_step = largest(step);
            if (!(last_step < farthest_from_prediction)) {
                break;
            }
            for (Index member = 0; member < Size; ++member) {
                Spin& spin = spins[member];
                spin.turn += step[member];
                spin.rotation = last_step < linear_turn
                                    ? rotate(spin.rotation, {1 - square(step[member]) / 2, step[member]})
                                    : direction(spin.turn);
            }
        }
        return undefined;
    }

    void finish(std::span<LinkState> states, const Spins& spins, const Sides& sides, const SmallLu<Size>& lu,
                const Gaps& gaps) const {
        const Vector omegas = lu.solve(right_side(sides, {}, gaps, &PointState::first));
        Vector squares;
        std::ranges::transform(omegas, squares.begin(), square);
        const Vector alphas = lu.solve(right_side(sides, squares, gaps, &PointState::second));
        for (Index member = 0; member < Size; ++member) {
            const OuterPin& hold = branches_[member].hold;
            hang(states[hold.own.link], hold.own.local, motion_of(states, hold.known),
                 {spins[member].rotation, spins[member].turn, omegas[member], alphas[member]});
        }
    }

    std::array<Pin, Size> branches_;
    std::array<Pin, loops> chords_;
    std::array<Index, Size> parents_{};
    std::array<std::array<Index, 2>, loops> ends_{};
    std::array<std::array<Anchor, 2>, loops> roots_{};
    Sides locals_{};
};

}  // namespace

std::unique_ptr<Group> make_group(const Linkage& linkage, Members members) {
    const Index size = members.links.size();
    const auto is_pin = [](const Constraint* constraint) {
        return constraint->role().kind == Role::Kind::Pin;
    };
    if ((size == 4 || size == 6) && 2 * members.constraints.size() == 3 * size &&
        std::ranges::all_of(members.constraints, is_pin)) {
        const Tree tree = tree_of(linkage, members);
        if (tree.branches.size() == size && size == 4) {
            return std::make_unique<PinnedGroup<4>>(linkage, std::move(members), tree);
        }
        if (tree.branches.size() == size) {
            return std::make_unique<PinnedGroup<6>>(linkage, std::move(members), tree);
        }
    }
    return std::make_unique<Group>(linkage, std::move(members));
}

}  // namespace centrode
