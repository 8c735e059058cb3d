#pragma once

#include "core/editing/part.h"

namespace centrode {

/// The selected links with their joints, loads, drivers and ground pivots, as a document of their own.
Mechanism copy_parts(const Mechanism& mechanism, const Selection& selection);

/// Adds another document's parts, renaming those whose names are taken. Returns them.
Selection paste_parts(Mechanism& mechanism, Mechanism pasted, Vec2 offset);

}  // namespace centrode
