#pragma once

#include "core/kinds.h"
#include "ui/inspector/field_list.h"

namespace centrode {

/// The fields that a joint's or load's own description gives, with no knowledge of its kind.
void add_described_fields(FieldList& fields, const Part& part);

}  // namespace centrode
