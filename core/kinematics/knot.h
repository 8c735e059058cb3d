#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/kinematics/link_state.h"

namespace centrode {

/// A solved pose on the track.
struct Knot {
    double travel = 0;  ///< Of the first driver, from the sketch.
    std::vector<LinkState> states;
    std::vector<double> determinants;

    /// A change point lies between this knot and the next. The equations are singular there, so poses are
    /// taken from the polynomial that joins the two knots, which closes every joint.
    bool bridged = false;

    /// At a locking position: the group that locks. `first` then holds only the direction of the motion.
    std::optional<Index> locked_group;
};

/// The coefficients of the quintic in t, from 0 to 1, that matches a value and its two derivatives at both
/// ends of a step h.
template <class Value>
std::array<Value, 6> quintic(const std::array<Value, 3>& from, const std::array<Value, 3>& to, double h) {
    const Value c1 = h * from[1];
    const Value c2 = h * h / 2 * from[2];
    // What the far end's value and derivatives lack from the parabola at the near one.
    const Value p = to[0] - from[0] - c1 - c2;
    const Value v = h * to[1] - c1 - 2 * c2;
    const Value w = h * h / 2 * to[2] - c2;
    return {from[0], c1, c2, 10 * p - 4 * v + w, 7 * v - 15 * p - 2 * w, 6 * p - 3 * v + w};
}

template <class Value>
Value value_of(const std::array<Value, 6>& c, double t) {
    return c[0] + t * (c[1] + t * (c[2] + t * (c[3] + t * (c[4] + t * c[5]))));
}

/// One link on the quintic between two knots.
LinkState interpolated(const Knot& from, const Knot& to, double travel, Index link);

/// Poses that lie between the same two regular knots. Each group solves all of them before the next group
/// starts, so the processor overlaps their square roots and divisions.
struct Run {
    const Knot& from;
    const Knot& to;
    std::span<const double> travels;
    std::span<const Drive> all_drives;  ///< Pose after pose.
    Index driver_count;
    LinkState* all_states;  ///< Pose after pose. A group finds only the links before it filled in.

    Index size() const { return travels.size(); }
    std::span<const Drive> drives(Index pose) const {
        return all_drives.subspan(pose * driver_count, driver_count);
    }
    std::span<LinkState> states(Index pose) const {
        return {all_states + pose * from.states.size(), from.states.size()};
    }
};

}  // namespace centrode
