#pragma once

#include "core/io/fields.h"

namespace centrode {

/// Reads a part's name, and uses it in the messages that follow.
std::string read_name(Fields& fields, const std::string& kind);
Frame read_frame(Fields& fields);

Joint read_joint(Fields& fields);
/// `position` is the dimension of the driver's position.
Load read_load(Fields& fields, Dimension position);
Driver read_driver(Fields& fields);

}  // namespace centrode
