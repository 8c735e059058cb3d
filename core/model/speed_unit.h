#pragma once

#include <string>

#include "core/model/mechanism.h"

namespace centrode {

/// The unit in which a driver's speed is shown and saved: the one that it was typed in. Where that is not
/// known, rpm if the speed is rounder in rpm, and else the document's unit.
std::string speed_unit_of(const Driver& driver, const Units& units);

/// An empty `unit` is the document's.
void set_speed(Driver& driver, double speed, const std::string& unit, const Units& units);

}  // namespace centrode
