#pragma once
// A motor's numbers, for the reader, the writer, validation, formulas and the inspector.

#include "core/model/description.h"

namespace centrode {

/// In the order of MotorKind.
inline const std::vector<std::string> motor_types{"off", "constant", "table", "dc", "induction"};

struct MotorField {
    NumberField field;
    double Motor::* value;
};

inline std::vector<MotorField> motor_fields(const Driver& driver, MotorKind kind) {
    const Dimension effort = driver.effort_dimension();
    const bool is_torque = effort == Dimension::Torque;
    std::vector<MotorField> fields;
    if (kind == MotorKind::Constant) {
        fields = {{{"effort", is_torque ? "Torque" : "Force", effort}, &Motor::effort}};
    } else if (kind == MotorKind::Dc) {
        fields = {{{"stall_effort", is_torque ? "Stall torque" : "Stall force", effort, Bound::Positive},
                   &Motor::effort},
                  {{"free_speed", "Free speed", driver.speed_dimension(), Bound::Positive}, &Motor::speed}};
    } else if (kind == MotorKind::Induction) {
        fields = {{{"rated_power", "Rated power", Dimension::Power, Bound::Positive}, &Motor::power},
                  {{"rated_speed", "Rated speed", driver.speed_dimension(), Bound::Positive}, &Motor::speed}};
    }
    fields.push_back(
        {{"reduction", "Reduction", Dimension::None, Bound::Any, Presence::Optional}, &Motor::reduction});
    fields.push_back({{"inertia", "Rotor inertia", driver.inertia_dimension(), Bound::NotNegative,
                       Presence::OmittedAtZero},
                      &Motor::inertia});
    return fields;
}

inline TableField motor_table(const Driver& driver) {
    return {"rows", "speed", "effort", {driver.speed_dimension(), driver.effort_dimension()}};
}

}  // namespace centrode
