#pragma once

#include <string>

#include "core/model/units.h"

namespace centrode {

/// Something that happens at one instant of a free motion. The last four kinds end it.
struct RunEvent {
    enum class Kind { Impact, Release, Stick, Slip, Jam, Stall, Runaway, Limit };

    Kind kind = Kind::Impact;
    double time = 0;
    std::string part;  ///< The stop, contact, joint or pin.
    double speed = 0;  ///< At which an impact's parts met.
    double impulse = 0;
    bool is_turning = false;  ///< These two are then an angular speed and an angular impulse.
    std::string message;      ///< Why the run ends.

    bool ends_the_run() const { return kind >= Kind::Jam; }
    Dimension speed_dimension() const { return is_turning ? Dimension::AngularSpeed : Dimension::Speed; }
    /// The impulse is this, times a second.
    Dimension effort_dimension() const { return is_turning ? Dimension::Torque : Dimension::Force; }
    /// As in JSON: "impact".
    const char* type() const;
};

}  // namespace centrode
