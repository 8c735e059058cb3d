#pragma once

#include "core/editing/part.h"
#include "core/geometry/region.h"
#include "core/model/mechanism.h"
#include "core/model/problem.h"

namespace centrode {

/// How a drawn part is laid onto its link.
enum class Placing {
    AsDrawn,  ///< Where it lies in the drawing.
    OnFrame,  ///< The drawing's origin and x axis are the link's.
    OnHoles,  ///< The two round holes whose distance is nearest to that of the link's first two points go
              ///< there.
};

/// The one that fits best.
Placing likely_placing(const Mechanism& mechanism, Index link, const Region& region);

/// Makes the region the link's shape, from which its mass, center and inertia then come.
Result<void> set_outline(Mechanism& mechanism, Index link, const Region& region, Placing placing);

/// A new link of this shape, where it is drawn. Its points are its round holes, or else its center. It is
/// pinned at each hole in which a point lies already.
Result<Part> add_outlined_link(Mechanism& mechanism, const Region& region);

/// A link's outline where it lies in the sketch; empty if it has none.
Region sketched_outline(const Mechanism& mechanism, Index link);

/// After an edit that gave a link other first points, and so another frame: puts its outline, its masses and
/// its loads back where they were.
void keep_outlines(const Mechanism& before, Mechanism& after);

}  // namespace centrode
