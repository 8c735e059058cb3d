#pragma once

#include <string>

namespace centrode {

/// Opens the window on a file, on recovered work or on the welcome example, and runs until it is closed.
int run_window(const std::string& file);

}  // namespace centrode
