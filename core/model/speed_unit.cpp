#include "core/model/speed_unit.h"

#include <fmt/format.h>

namespace centrode {
namespace {

bool has_few_digits(double value) {
    constexpr Index few = 7;
    return fmt::format("{:.14g}", value).size() <= few;
}

}  // namespace

std::string speed_unit_of(const Driver& driver, const Units& units) {
    if (!driver.speed_unit.empty()) {
        return driver.speed_unit;
    }
    const bool in_rpm =
        driver.rotary() && !has_few_digits(driver.speed) && has_few_digits(driver.speed / (full_turn / 60));
    return in_rpm ? "rpm" : units.symbol(driver.speed_dimension());
}

void set_speed(Driver& driver, double speed, const std::string& unit, const Units& units) {
    driver.speed = speed;
    driver.speed_unit.clear();
    const std::string wanted = unit.empty() ? units.symbol(driver.speed_dimension()) : unit;
    if (wanted != speed_unit_of(driver, units)) {
        driver.speed_unit = wanted;
    }
}

}  // namespace centrode
