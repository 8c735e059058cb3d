#include "core/model/motor.h"

#include <algorithm>

namespace centrode {
namespace {

/// Kloss's formula with the values of a usual cage motor, as multiples of its rated torque. The formula alone
/// would fall far below a real motor's torque at the start.
std::vector<Vec2> induction_curve(const Motor& motor) {
    constexpr double breakdown = 2.5;
    constexpr double at_start = 2;
    const double synchronous = synchronous_speed(motor.speed);
    const double rated_slip = 1 - motor.speed / synchronous;
    const double breakdown_slip = rated_slip * (breakdown + std::sqrt(square(breakdown) - 1));
    const double rated = motor.power / motor.speed;
    std::vector<Vec2> rows;
    for (const double multiple : {4.79, 3.5, 2.5, 1.7, 1.0, 0.0, -1.0, -2.5, -4.79}) {
        const double slip = multiple * rated_slip;
        if (slip < 1) {
            rows.push_back({synchronous * (1 - slip), rated * 2 * breakdown * slip * breakdown_slip /
                                                          (square(slip) + square(breakdown_slip))});
        }
    }
    rows.insert(rows.begin(), {0, at_start * rated});
    return rows;
}

std::vector<Vec2> own_curve(const Motor& motor) {
    switch (motor.kind) {
    case MotorKind::Constant:
        return {{0, motor.effort}};
    case MotorKind::Table:
        return motor.rows;
    case MotorKind::Dc:
        return {{-10 * motor.speed, 11 * motor.effort}, {10 * motor.speed, -9 * motor.effort}};
    case MotorKind::Induction:
        return induction_curve(motor);
    case MotorKind::Off:
        break;
    }
    return {{0, 0}};
}

}  // namespace

double synchronous_speed(double rated_speed) {
    // A rated slip is at least about 1 %.
    const double least = 1.01 * rated_speed;
    double best = infinity;
    for (const double mains : {50 * full_turn, 60 * full_turn}) {
        best = mains >= least ? std::min(best, mains / std::floor(mains / least)) : best;
    }
    return std::isfinite(best) ? best : 1.04 * rated_speed;
}

std::vector<Vec2> curve_at_driver(const Motor& motor) {
    std::vector<Vec2> rows = own_curve(motor);
    for (Vec2& row : rows) {
        row = {row.x / motor.reduction, row.y * motor.reduction};
    }
    if (motor.reduction < 0) {
        std::ranges::reverse(rows);
    }
    return rows;
}

double effort_at(const std::vector<Vec2>& curve, double speed) {
    const auto above = std::ranges::upper_bound(curve, speed, {}, &Vec2::x);
    if (above == curve.begin() || above == curve.end()) {
        return above == curve.begin() ? curve.front().y : curve.back().y;
    }
    return above[-1].y + (above->y - above[-1].y) * (speed - above[-1].x) / (above->x - above[-1].x);
}

}  // namespace centrode
