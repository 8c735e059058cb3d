#pragma once
// What a free motion needs to know of a mechanism, resolved once. It is shared between threads.

#include "core/dynamics/forces.h"
#include "core/kinematics/limits.h"

namespace centrode {

/// Something that only pushes: a contact, or one end of a limit.
struct Gap {
    std::string name;
    std::array<Index, 2> links{};
    double restitution = 0;
    const Constraint* contact = nullptr;
    Index limit = 0;
    double side = 1;  ///< +1 for a limit's lower end, and −1 for its upper.
};

/// Something with dry friction. A load that differs between strokes is one too.
struct Rub {
    enum class Kind { Slide, Pin, Load };

    Kind kind = Kind::Slide;
    Index index = 0;  ///< Of the joint, the bearing or the load.
    std::string name;
    std::array<Index, 2> links{};
    double friction = 0;
};

/// What stays the same between two events.
struct Mode {
    std::vector<bool> closed;      ///< For each gap.
    std::vector<double> headings;  ///< For each rub: +1 or −1 as it slips, and 0 while it sticks.
    /// The positions between which no load or law switches.
    Interval schedule{-infinity, infinity};

    /// Just inside the schedule, so that a step that overshoots it meets no jump.
    double within_schedule(double position) const;
};

struct FreeModel {
    static Result<std::shared_ptr<const FreeModel>> of(const Mechanism& mechanism);
    explicit FreeModel(const std::shared_ptr<const Linkage>& assembled);

    const Linkage& linkage() const { return *plan.linkage; }
    const Mechanism& mechanism() const { return linkage().mechanism(); }

    /// A gap's residual is its width, as a length.
    Equation gap_at(const Gap& gap, Links states) const;
    /// The rotor's, as the driver feels it.
    double rotor_inertia(Index driver) const;
    double kinetic_energy(Links states) const;
    double potential_energy(Links states) const;

    /// What the ranges and tables of loads follow.
    double load_position(double time, Links states) const;
    /// From the last switch of a load or a law before this position to the next.
    Interval schedule_around(double position) const;

    /// The driven mechanism's, where the drivers match its freedoms. Else it has one group of all links.
    Plan plan;
    bool is_determined = false;
    ForceModel forces;
    std::vector<Limit> limits;
    std::vector<Gap> gaps;
    std::vector<Rub> rubs;
    std::vector<std::vector<Vec2>> motor_curves;  ///< For each driver. Empty where it has no motor.
    std::vector<std::unique_ptr<Constraint>> pins;
    std::vector<std::unique_ptr<Constraint>> ties;
    /// The same mechanism at its drivers' speeds, with no working range. Null if it cannot be driven.
    std::shared_ptr<const Motion> driven;
    double load_period = 0;
    std::vector<double> load_corners;
};

}  // namespace centrode
