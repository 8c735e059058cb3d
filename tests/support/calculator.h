#pragma once

#include <string_view>

namespace centrode {

struct Reckoning {
    double value = 0;
    double largest = 0;  ///< The size of the largest term.
};

/// Works a printed formula of numbers out, as a student's calculator would in degrees. It throws on anything
/// else.
Reckoning reckon(std::string_view formula);

}  // namespace centrode
