#pragma once

namespace centrode {

/// Logs to a rotating file in the user's data folder, and with `verbose` to standard error too.
/// Standard output is never used. Qt's own messages go to the same log.
void set_up_logging(bool verbose);

}  // namespace centrode
