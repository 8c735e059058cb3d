#pragma once

#include "core/kinematics/linkage.h"

namespace centrode {

struct MassProperties {
    double mass = 0;
    double inertia = 0;  ///< About the center.
    Vec2 center;         ///< A local vector, as in LinkState.

    bool present() const { return mass > 0 || inertia > 0; }
};

/// From the link's shape, with typed values in place of the shape's. Lumps are left out.
MassProperties bare_mass_of(const Linkage& linkage, Index link);

/// The same, with its lumps.
MassProperties mass_of(const Linkage& linkage, Index link);

/// A lump's place, as a local vector.
Vec2 place_of(const Linkage& linkage, Index link, const Lump& lump);

}  // namespace centrode
