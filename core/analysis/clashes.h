#pragma once
// What runs into what in a flat model whose links lie in layers. A link has the outline that it is cut with.

#include "core/analysis/study.h"
#include "core/geometry/polygon_sets.h"

namespace centrode {

/// Two links of one layer that overlap; or a link, and a pin that passes through its layer.
struct Clash {
    Index link = 0;
    Index other = 0;  ///< A link, or the pin's point.
    bool with_pin = false;
    std::array<PolygonSet, 2> outlines;  ///< As local vectors of the links `link` and `carrier`.
    Index carrier = 0;
    std::vector<Interval> stretches;

    /// In the world.
    PolygonSet overlap(Links states) const;
};

/// Among the links that have a layer. Study::clashes() keeps them.
std::vector<Clash> find_clashes(const Study& study);

/// "crank hits rocker"
std::string clash_text(const Mechanism& mechanism, const Clash& clash);

struct Layering {
    std::vector<Index> layers;   ///< For each link. The ground's is 0.
    bool pins_are_clear = true;  ///< False where no order was found in which every link also misses the pins.
};

/// The fewest layers that a bounded search finds.
Result<Layering> propose_layers(const Study& study);

/// All that a link covers in the cycle.
PolygonSet swept_area(const Study& study, Index link);

}  // namespace centrode
