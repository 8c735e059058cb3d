#pragma once

#include "core/io/fields.h"

namespace centrode {

/// Reads a part's name, and uses it in the messages that follow.
std::string read_name(Fields& fields, const std::string& kind);
Frame read_frame(Fields& fields);

Joint read_joint(Fields& fields);
Driver read_driver(Fields& fields);

}  // namespace centrode
