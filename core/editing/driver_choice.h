#pragma once

#include <string>

#include "core/model/mechanism.h"

namespace centrode {

/// After an edit that joined links: gives a sketch its first driver, hands a driver that the program chose
/// to the link that can turn fully, and lets a cylinder take over from a motor that it would fight.
/// Returns a sentence for the user if a driver has gone or moved.
std::string choose_drivers(const Mechanism& before, Mechanism& after);

/// Where a hand has taken a driver that still had the speed of a new sketch, makes the forces static.
std::string slow_down_for_hand(const Mechanism& before, Mechanism& after);

}  // namespace centrode
