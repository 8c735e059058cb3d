#pragma once

#include <vector>

#include "core/kinematics/knot.h"
#include "core/kinematics/linkage.h"
#include "core/numeric/dense.h"

namespace centrode {

/// A Newton step this short, as a share of the size, leaves an error of about its square.
inline constexpr double converged_step = 1e-10;

/// Memory that a group reuses from pose to pose.
struct Workspace {
    std::vector<Equation> equations;
    Matrix jacobian;
    DenseSolver solver;
    std::vector<double> right_side;
    std::vector<double> solution;
};

/// The links of a group, and every constraint among them and to the links that are solved before them.
struct Members {
    std::vector<Index> links;
    std::vector<const Constraint*> constraints;
};

/// An Assur group: the fewest links that can be solved once those before them are known.
/// This class takes Newton steps on the group's own block. Those with a closed form override it.
class Group {
public:
    Group(const Linkage& linkage, Members members);
    virtual ~Group() = default;
    Group(const Group&) = delete;
    Group& operator=(const Group&) = delete;

    const std::vector<Index>& links() const { return members_.links; }
    const std::vector<const Constraint*>& constraints() const { return members_.constraints; }
    Index equation_count() const { return columns_.size(); }
    Index unknown_count() const { return 3 * links().size(); }
    bool redundant() const { return equation_count() > unknown_count(); }

    /// Moves the group's links from the guess in `states` to the nearest assembly. False if there is none.
    virtual bool place(std::span<LinkState> states, Drives drives, Workspace& work) const;

    /// Fills in both derivatives. Returns the block's determinant, up to a constant factor: its sign tells
    /// the assembly, and it vanishes at locking positions and change points.
    virtual double differentiate(std::span<LinkState> states, Drives drives, Workspace& work) const;

    /// Places and differentiates the group in each pose of a run. False unless every joint closes, in the
    /// assembly that the knots have. `index` is the group's place in its plan.
    virtual bool follow(const Run& run, Index index, Workspace& work) const;

    /// The group's forces in closed form: the multipliers by which its joints carry `loads`, which has one
    /// for each link of the linkage. False where there is none, or near a singular position: the transposed
    /// block then decides.
    virtual bool carry(Links /*states*/, std::span<const Wrench> /*loads*/,
                       std::span<double> /*multipliers*/) const {
        return false;
    }

    /// For a dyad with two assemblies: turns the guess in `states` toward the other one. Else false.
    virtual bool mirror(std::span<LinkState> /*states*/) const { return false; }

    /// The pin at which a dyad has a transmission angle.
    virtual std::optional<Index> elbow() const { return std::nullopt; }

    /// From 0, where the dyad locks, to a right angle.
    virtual double transmission_angle(Links /*states*/) const { return undefined; }

    /// The largest gap in any joint, over the mechanism's size.
    double misfit(Links states, Drives drives, Workspace& work) const;

    /// The same for the velocity and acceleration equations, which only redundant groups can miss.
    double derivative_misfit(Links states, Drives drives, Workspace& work) const;

    /// Fills work.equations.
    void evaluate(Links states, Drives drives, Workspace& work) const;

    /// Fills work.equations and work.jacobian. A link's columns are x, y and turn × reach.
    void linearize(Links states, Drives drives, Workspace& work) const;

    /// Adds what an equation puts on its two links to its row of such a matrix.
    void add_to_row(Matrix& matrix, Index row, const std::array<Wrench, 2>& wrenches) const;

    /// The length that a link's turn is multiplied by; `member` counts within the group.
    double reach(Index member) const { return reaches_[member]; }

protected:
    static constexpr double plainly_regular = 1e-5;

    double size() const { return size_; }

private:
    static constexpr Index outside = static_cast<Index>(-1);

    Twist solution_for(Index member, const Workspace& work) const;
    void solve_derivative(std::span<LinkState> states, Twist LinkState::* order, double Equation::* term,
                          Workspace& work) const;
    double derivative_residual(Links states, Index row, Twist LinkState::* order,
                               const Workspace& work) const;

    Members members_;
    double size_;
    std::vector<double> reaches_;
    std::vector<std::array<Index, 2>> columns_;    ///< For each equation, its links within the group.
    std::vector<std::array<Index, 2>> row_links_;  ///< For each equation, its links.
};

}  // namespace centrode
