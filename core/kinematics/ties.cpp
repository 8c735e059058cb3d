#include "core/kinematics/ties.h"

#include <algorithm>
#include <cmath>

#include "core/kinematics/joints/pin.h"
#include "core/numeric/dense.h"
#include "core/numeric/projection.h"

namespace centrode {
namespace {

using Constraints = std::vector<std::unique_ptr<Constraint>>;

constexpr Index most_links = 150;  // The rank analysis is dense.
constexpr int trials = 8;
constexpr double trial_reach = 0.04;  // Of the size, or in radians.
/// At a double root, a pose is known only to the root of its misfit.
constexpr double trial_misfit = 1e-13;
constexpr double tie_tolerance = 2e-5;

/// Two links keep their angle.
class AngleTie final : public Constraint {
public:
    AngleTie(std::array<Index, 2> links, double size)
        : Constraint({Role::Kind::Tie}, links, 1), size_(size) {}

    void evaluate(Links states, Drives /*drives*/, std::span<Equation> equations) const override {
        equations[0] = relative_turn(states[links()[0]], states[links()[1]], size_);
    }

    Vec2 location(Links states) const override { return states[links()[0]].origin; }

private:
    double size_;
};

/// A line of one link keeps passing through a point of another, as the radius through two pins in concentric
/// slots does.
class RadiusTie final : public Constraint {
public:
    RadiusTie(Anchor center, Anchor pin, Vec2 across)
        : Constraint({Role::Kind::Tie}, {center.link, pin.link}, 1),
          center_(center),
          pin_(pin),
          across_(across) {}

    void evaluate(Links states, Drives /*drives*/, std::span<Equation> equations) const override {
        equations[0] = offset_along(states, center_, pin_, across_);
    }

    Vec2 location(Links states) const override { return states[center_.link].at(center_.local); }

private:
    Anchor center_;
    Anchor pin_;
    Vec2 across_;
};

/// The pins and joints of a whole linkage, with its drivers let go. Each link has the unknowns x, y and turn
/// × size.
class FreeLinkage {
public:
    explicit FreeLinkage(const Linkage& linkage) : linkage_(linkage) {
        for (Index point = 0; point < linkage.mechanism().points.size(); ++point) {
            const std::vector<Anchor>& anchors = linkage.anchors(point);
            for (Index i = 1; i < anchors.size(); ++i) {
                pins_.push_back(std::make_unique<PinConstraint>(point, anchors[i], anchors[0]));
                constraints_.push_back(pins_.back().get());
            }
        }
        for (Index joint = 0; joint < linkage.mechanism().joints.size(); ++joint) {
            constraints_.push_back(&linkage.joint(joint));
        }
    }

    const std::vector<const Constraint*>& constraints() const { return constraints_; }

    /// How many equations repeat others in the sketch, with these ties added.
    Index spare_equations(std::span<const std::unique_ptr<Constraint>> ties) const {
        const std::vector<LinkState> sketch = linkage_.sketched_states();
        SparseEquations equations;
        std::ranges::for_each(constraints_, [&](const Constraint* joint) { add(*joint, sketch, equations); });
        std::ranges::for_each(ties, [&](const auto& tie) { add(*tie, sketch, equations); });
        Matrix jacobian;
        jacobian.reset(equations.residuals.size(), 3 * sketch.size());
        for (const SparseEquations::Slope& slope : equations.slopes) {
            jacobian(slope.row, slope.column) += slope.value;
        }
        return jacobian.rows() - find_rank(jacobian, tie_tolerance).independent_rows.size();
    }

    /// Shakes every link, and lets the joints close again.
    std::optional<std::vector<LinkState>> assembly_nearby(int trial) const {
        std::vector<double> x(3 * linkage_.bodies().size());
        for (Index i = 3; i < x.size(); ++i) {
            x[i] = trial_reach * linkage_.size() * std::sin(square(static_cast<double>(i) + 1.7 * trial));
        }
        const auto source = [this](std::span<const double> at, SparseEquations& equations) {
            const std::vector<LinkState> states = states_at(at);
            std::ranges::for_each(constraints_,
                                  [&](const Constraint* joint) { add(*joint, states, equations); });
        };
        const double misfit = project(x, std::vector(x.size(), 1.0), source, trial_misfit * linkage_.size());
        return misfit < closure_tolerance * linkage_.size() ? std::optional(states_at(x)) : std::nullopt;
    }

private:
    std::vector<LinkState> states_at(std::span<const double> x) const {
        std::vector<LinkState> states = linkage_.sketched_states();
        for (Index link = 1; link < states.size(); ++link) {
            states[link].set_place(states[link].place() +
                                   Twist{{x[3 * link], x[3 * link + 1]}, x[3 * link + 2] / linkage_.size()});
        }
        return states;
    }

    void add(const Constraint& constraint, Links states, SparseEquations& out) const {
        std::array<Equation, Constraint::max_equations> equations{};
        constraint.evaluate(states, {}, equations);
        for (const Equation& equation : std::span(equations).first(constraint.count())) {
            out.add_equation(equation.residual);
            for (Index side = 0; side < 2; ++side) {
                if (const Index link = constraint.links()[side]; link != ground) {
                    out.add_slope(3 * link, equation.gradient[side].force);
                    out.add_slope(3 * link + 2, equation.gradient[side].moment / linkage_.size());
                }
            }
        }
    }

    const Linkage& linkage_;
    Constraints pins_;
    std::vector<const Constraint*> constraints_;
};

Constraints possible_ties(const Linkage& linkage, const FreeLinkage& free) {
    Constraints ties;
    for (const Constraint* joint : free.constraints()) {
        ties.push_back(std::make_unique<AngleTie>(joint->links(), linkage.size()));
    }
    // At a pin of three links, any two may be the ones.
    for (Index point = 0; point < linkage.mechanism().points.size(); ++point) {
        const std::vector<Anchor>& anchors = linkage.anchors(point);
        for (Index i = 2; i < anchors.size(); ++i) {
            for (Index j = 1; j < i; ++j) {
                ties.push_back(
                    std::make_unique<AngleTie>(std::array{anchors[i].link, anchors[j].link}, linkage.size()));
            }
        }
    }
    const Mechanism& mechanism = linkage.mechanism();
    for (const Joint& joint : mechanism.joints) {
        if (const auto* slot = std::get_if<ArcSlot>(&joint)) {
            ties.push_back(std::make_unique<RadiusTie>(
                linkage.anchor(slot->links[1], slot->center), linkage.anchor(slot->links[0], slot->point),
                perp(unit(mechanism.position(slot->point) - mechanism.position(slot->center)))));
        }
    }
    return ties;
}

}  // namespace

Constraints find_ties(const Linkage& linkage) {
    if (linkage.bodies().size() > most_links) {
        return {};
    }
    const FreeLinkage free(linkage);
    // Only joints that can strain against each other hold to second order.
    const Index spare = free.spare_equations({});
    Constraints possible = spare > 0 ? possible_ties(linkage, free) : Constraints();
    int assembled = 0;
    for (int trial = 0; trial < trials && !possible.empty(); ++trial) {
        if (const auto states = free.assembly_nearby(trial)) {
            ++assembled;
            std::erase_if(possible, [&](const std::unique_ptr<Constraint>& tie) {
                Equation equation;
                tie->evaluate(*states, {}, {&equation, 1});
                return std::abs(equation.residual) > tie_tolerance * linkage.size();
            });
        }
    }
    Constraints ties;
    for (std::unique_ptr<Constraint>& tie :
         2 * assembled > trials ? std::span(possible) : std::span<std::unique_ptr<Constraint>>()) {
        ties.push_back(std::move(tie));
        if (free.spare_equations(ties) > spare) {
            ties.pop_back();  // The Jacobian knew that already.
        }
    }
    return ties;
}

}  // namespace centrode
