#pragma once

#include "core/model/mechanism.h"

namespace centrode {

/// For `copy`, which is `original` less some parts. It keeps the formulas of its parts, the measures that are
/// only about them, and the parameters that those use.
void copy_formulas(const Mechanism& original, Mechanism& copy);

/// Adds the formulas of parts that are about to be pasted, under their new names. A parameter that is the
/// same on both sides is shared; any other whose name is taken gets a new one.
void paste_formulas(Mechanism& mechanism, Mechanism pasted, Vec2 offset);

}  // namespace centrode
