#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

namespace centrode {

using Vector8 = std::array<double, 8>;
using QuadraticForm = std::function<double(const Vector8&)>;

/// The real unit vectors, at most four, that are square to five rows and make both forms vanish. Nothing
/// where the rows are not independent, or the forms have a whole curve in common.
std::optional<std::vector<Vector8>> common_zeros(const std::array<Vector8, 5>& rows,
                                                 const std::array<QuadraticForm, 2>& forms);

}  // namespace centrode
