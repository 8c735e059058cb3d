#pragma once
// Mechanisms from two programs that run in a browser. The warnings list what was assumed or left out.

#include "core/io/document.h"

namespace centrode {

bool looks_like_motiongen(std::string_view text);
Result<OpenedDocument> read_motiongen(std::string_view text);

/// The link holds the whole mechanism, so nothing is fetched.
bool looks_like_pmks_link(std::string_view text);
Result<OpenedDocument> read_pmks_link(std::string_view text);

}  // namespace centrode
