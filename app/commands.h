#pragma once

#include "app/arguments.h"

namespace centrode {

/// Whether the command needs Qt's fonts, and so an application object.
bool paints(const Arguments& arguments);

/// After a failure standard output is empty and no file is touched.
ExitStatus run_command(const Arguments& arguments);

/// Says why on standard error and in the log, and passes the status on.
ExitStatus report_failure(const std::string& message, ExitStatus status);

}  // namespace centrode
