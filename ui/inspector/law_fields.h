#pragma once

#include "core/model/motion_law.h"
#include "ui/widgets/form.h"

namespace centrode {

/// Which number of a law was typed, and with which formula. For any other change its key is empty.
struct LawNumber {
    Index segment = 0;
    std::string key;
    std::string formula;
};

/// The rows of each segment, and buttons that add and remove one. Without `formula_of`, none keeps a formula.
std::vector<Field> law_fields(const MotionLaw& law, Dimension duration, Dimension travel,
                              const std::function<Result<void>(const MotionLaw&, const LawNumber&)>& set,
                              const std::function<std::string(const LawNumber&)>& formula_of = {});

}  // namespace centrode
