#pragma once

#include "app/arguments.h"

namespace centrode {

/// Runs solve, sweep, plot, draw or quantities. After a failure standard output is empty and no file is
/// touched.
ExitStatus run_command(const Arguments& arguments);

/// Says why on standard error and in the log, and passes the status on.
ExitStatus report_failure(const std::string& message, ExitStatus status);

}  // namespace centrode
