#pragma once

#include <variant>

#include "core/kinematics/motion.h"

namespace centrode {

using LinkPair = std::array<Index, 2>;

/// The point at which two links have the same velocity.
struct Center {
    /// Undefined where the two links do not move against each other at all.
    enum class Kind { Finite, AtInfinity, Undefined };

    Kind kind = Kind::Undefined;
    Vec2 value;  ///< The position; or, at infinity, a unit direction.

    bool finite() const { return kind == Kind::Finite; }
};

Center instant_center(const Pose& pose, Index a, Index b);

/// I₁₃
std::string center_symbol(LinkPair pair);

/// All n(n − 1)/2 pairs, the lower link first.
std::vector<LinkPair> all_pairs(Index link_count);

/// The path of a center over a sweep, as local vectors of the link `on`. Undefined points break it where the
/// center passes through infinity. On the pair's first link this is the fixed centrode; on its second, the
/// moving.
std::vector<Vec2> centrode_on(const Sweep& sweep, LinkPair pair, Index on);

/// The speed ratio of two links from their common center k:  ω_b / ω_a = (I_1a k) / (I_1b k), with signs.
struct SpeedRatio {
    Center common;
    std::array<Center, 2> poles;  ///< Each link's center with the ground.
    std::array<double, 2> arms{undefined, undefined};
    double ratio = undefined;
};

SpeedRatio speed_ratio(const Pose& pose, LinkPair pair);

/// A load's mechanical advantage from instant centers alone: the effort and the load each have a moment arm
/// about their link's center with the ground, and the common center gives the ratio of the links' speeds.
struct AdvantageByCenters {
    LinkPair links{};  ///< The driven link, and the loaded one.
    SpeedRatio speeds;
    std::array<double, 2> levers{1, 1};  ///< 1 for a torque.
    double advantage = undefined;
};

struct Forces;

/// Undefined unless one rotary driver turns against the ground, and the centers are apart.
AdvantageByCenters advantage_by_centers(const Pose& pose, const Forces& forces, Index load);

}  // namespace centrode
