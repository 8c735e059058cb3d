#include "core/editing/letting_go.h"

#include "core/analysis/study.h"

namespace centrode {
namespace {

/// The RMS of what the driver must give at its speed; or else a modest effort for the mechanism's size.
double needed_effort(const Mechanism& mechanism, Index driver) {
    double needed = 0;
    if (const auto motion = Motion::of(mechanism)) {
        const Study study(*motion);
        needed = statistics_of(
                     study.curve(
                         study.catalogue().look_up("drivers." + std::to_string(driver) + ".effort").value()))
                     .rms;
    }
    const double modest =
        mechanism.drivers[driver].effort_dimension() == Dimension::Torque ? mechanism.bounds().diagonal() : 1;
    return needed > noise_tolerance * modest ? needed : modest;
}

}  // namespace

std::string let_go(Mechanism& mechanism) {
    mechanism.view.runs_free = true;
    const auto is_contact = [](const Joint& joint) { return std::holds_alternative<Contact>(joint); };
    const auto has_motor = [](const Driver& driver) { return driver.motor.has_value(); };
    const auto motion = Motion::of(mechanism);
    if (!motion || mechanism.runs_on_time() || std::ranges::any_of(mechanism.joints, is_contact) ||
        std::ranges::any_of(mechanism.drivers, has_motor)) {
        return "";
    }
    const bool turns = (*motion)->whole_range().full_turn;
    for (Driver& driver : mechanism.drivers) {
        driver.motor.emplace();
        driver.speed = turns ? driver.speed : 0;
    }
    return turns ? "It coasts from the driver's speed. Select the driver to give it a motor."
                 : "The driver lets go, and its speed is now 0. Select it to give it a motor.";
}

void choose_motor(Mechanism& mechanism, Index driver, MotorKind kind) {
    Driver& own = mechanism.drivers[driver];
    Motor motor = own.motor.value_or(Motor());
    const double usual_speed = own.rotary() ? full_turn : mechanism.bounds().diagonal();
    const double speed = own.speed != 0 ? own.speed : usual_speed;
    if (kind == MotorKind::Induction && motor.reduction == 1) {
        constexpr double four_poles = 1450 * full_turn / 60;
        motor.reduction = std::copysign(std::max(1.0, std::round(four_poles / std::abs(speed))), speed);
    } else if (kind != MotorKind::Constant) {
        motor.reduction = std::copysign(motor.reduction, speed);
    }
    const auto round = [&](double value, Dimension dimension) {
        return mechanism.units.to_si(round_step(mechanism.units.from_si(value, dimension)), dimension);
    };
    const double effort = needed_effort(mechanism, driver) / std::abs(motor.reduction);
    if (kind == MotorKind::Table && motor.follows_a_curve()) {
        motor.rows = curve_at_driver({motor.kind, motor.effort, motor.speed, motor.power, motor.rows});
    } else if (kind == MotorKind::Table) {
        motor.rows = {{0, round(4 * effort, own.effort_dimension())}, {speed * motor.reduction, 0}};
    }
    motor.kind = kind;
    motor.speed = speed * motor.reduction;
    motor.effort = round((kind == MotorKind::Dc ? 4 : 1) * effort, own.effort_dimension());
    motor.power = round_step(effort * std::abs(motor.speed));
    // Only what the kind uses is kept, as only that is saved.
    motor.effort = kind == MotorKind::Constant || kind == MotorKind::Dc ? motor.effort : 0;
    motor.speed = kind == MotorKind::Dc || kind == MotorKind::Induction ? motor.speed : 0;
    motor.power = kind == MotorKind::Induction ? motor.power : 0;
    motor.rows = kind == MotorKind::Table ? motor.rows : std::vector<Vec2>();
    own.motor = motor;
}

std::optional<Remedy> free_motion_remedy(const Mechanism& mechanism) {
    if (mechanism.gravity == Vec2{} || mechanism.view.runs_free) {
        return std::nullopt;
    }
    return Remedy{"Let it move freely", [](Mechanism& m) {
                      let_go(m);
                      return Result<void>();
                  }};
}

}  // namespace centrode
