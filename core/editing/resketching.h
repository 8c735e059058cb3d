#pragma once

#include <optional>

#include "core/kinematics/motion.h"

namespace centrode {

// A sketch's driver stands in (−180°, 180°], and the ranges and tables of loads count from there. These keep
// the loads in step when a mechanism is sketched anew at another position.

/// Whether a load acts over a range or follows a table.
bool has_scheduled_loads(const Mechanism& mechanism);

/// What the loads did at the position x, they now do at `sense` × x + `shift`. A working range moves too.
void move_schedules(Mechanism& mechanism, double shift, double sense = 1);

/// The same mechanism with the same loads, sketched at this position.
Mechanism resketched(const Motion& motion, double position);

/// For `edited`, which an edit made of `sketch`, itself resketched(*motion, position). Gives the loads their
/// typed ranges back, and counts the driver's turns as before: if it then stands beyond ±180°, the sketch is
/// moved back along its motion. Returns the position of the edited pose, where that is no longer the
/// sketch. `motion` is null for a sketch that could not move.
std::optional<double> restore_turns(const Motion* motion, double position, const Mechanism& sketch,
                                    Mechanism& edited);

}  // namespace centrode
