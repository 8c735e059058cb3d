#pragma once

#include "core/model/motion_law.h"
#include "ui/widgets/form.h"

namespace centrode {

/// The rows that edit a law's segments. Each change is handed to `set` as a whole new law.
std::vector<Field> law_fields(const MotionLaw& law, Dimension duration, Dimension travel,
                              const std::function<Result<void>(const MotionLaw&)>& set);

}  // namespace centrode
