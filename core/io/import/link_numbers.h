#pragma once

#include <map>

#include "core/io/document.h"

namespace centrode {

/// Gives links that came with no name the number that the picture shows, in the warnings too.
/// `stems` has a word such as "link" for each of their present names.
void name_by_number(OpenedDocument& document, const std::map<std::string, std::string>& stems);

}  // namespace centrode
