#pragma once

#include "core/kinematics/knot.h"
#include "core/kinematics/plan.h"

namespace centrode {

/// In radians, or in sizes for a linear driver.
inline constexpr double longest_track_step = 0.17;

/// How far ahead a group's determinant would vanish.
struct Singularity {
    double distance = infinity;
    Index group = 0;
};

/// Steps along a branch with a predictor and a corrector. A step is taken only if it lands where it was
/// predicted and no group's determinant changes its sign or much of its size. So the steps close in on each
/// singular position, which is then either bridged (a change point) or located (a lock).
class Stepper {
public:
    Stepper(const Linkage& linkage, PlanSolver& solver)
        : linkage_(linkage), solver_(solver), unit_(linkage.travel_unit()) {}

    bool correct(Knot& knot);

    double wander(const Knot& knot, Index link) const;

    /// How far two knots differ, in place and in their velocities over `step`.
    double difference(const Knot& a, const Knot& b, double step) const;

    std::optional<Knot> try_step(const Knot& from, double step);

    /// Where a determinant would first vanish, going on as between the last two knots.
    static Singularity singularity_ahead(const std::vector<Knot>& knots);

    /// Near a lock q ≈ q₀ − c √d, so d = q′·q′ / (2 q′·q″): Newton's step for the root of 1 / q′².
    double distance_to_lock(const Knot& knot, double sense) const;

    Knot lock_after(const Knot& last, double sense, Index group);

    /// The next knot, or nothing where no step can be taken. Marks a bridge on the knot that it leaves.
    std::optional<Knot> advance(std::vector<Knot>& knots, double sense, double& step);

private:
    static Knot predict(const Knot& from, double step);

    std::optional<Knot> land(const Knot& from, double step);

    /// Crosses a singular position if a smooth motion through it keeps every joint closed.
    std::optional<Knot> try_bridge(const Knot& from, double span);

    const Linkage& linkage_;
    PlanSolver& solver_;
    double unit_;
};

}  // namespace centrode
