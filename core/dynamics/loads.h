#pragma once

#include "core/kinematics/linkage.h"

namespace centrode {

/// A load at one pose. It puts magnitude × unit on each of its links.
struct AppliedLoad {
    std::array<Index, 2> links{};  ///< Only a spring has a second link.
    std::array<Wrench, 2> unit{};
    std::array<Vec2, 2> at{};
    double magnitude = 0;  ///< A spring's is its tension.
    double friction = 0;   ///< The part of the magnitude that is dry friction.
    double viscous = 0;    ///< The part that is damping.
    double bias =
        0;  ///< The derivative of rate() less that of the links' accelerations, where a heading was given.

    /// How far the load's point moves along it, for these derivatives of the links.
    double rate(Links states) const {
        return power(unit[0], states[links[0]].first) + power(unit[1], states[links[1]].first);
    }
};

/// What decides the size of a load.
struct LoadContext {
    Links geometry;
    Links timed;
    double position = 0;
    double sense = 1;   ///< The way in which the driver moves, or is about to.
    double period = 0;  ///< After which ranges and tables repeat; 0 if they do not.
    /// +1 or −1 where the load is to be taken as moving along itself or against itself, whatever `geometry`
    /// says.
    std::optional<double> heading;
};

/// The first release's name. It means an instant, not the moment of a force.
using Moment = LoadContext;

/// What one kind of load puts on its links: see dynamics/loads.
class LoadEquations {
public:
    virtual ~LoadEquations() = default;
    virtual AppliedLoad apply(const LoadContext& context) const = 0;
    /// What a spring has stored, from any fixed zero.
    virtual double energy(Links /*states*/) const { return 0; }
};

/// A load with its names resolved. The load must outlive it.
class LoadModel {
public:
    LoadModel(const Linkage& linkage, const Load& load);

    AppliedLoad apply(const LoadContext& context) const { return equations_->apply(context); }
    double energy(Links states) const { return equations_->energy(states); }

    /// Whether it acts between two links, and does not come from outside.
    bool is_internal() const { return is_internal_; }

private:
    std::shared_ptr<const LoadEquations> equations_;
    bool is_internal_;
};

/// The size of a force or torque at a position. A table is read by straight lines, and is 0 outside its rows.
double magnitude_at(const Magnitude& magnitude, double position, double period, bool with_motion);

}  // namespace centrode
