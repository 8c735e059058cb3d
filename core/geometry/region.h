#pragma once

#include "core/geometry/contour.h"

namespace centrode {

/// A flat part: its closed outside, and then its holes.
using Region = std::vector<Contour>;

/// About the origin.
struct AreaMoments {
    double area = 0;
    Vec2 first;        ///< ∫ r dA
    double polar = 0;  ///< ∫ r² dA
};

/// Exact, for arcs too, and whichever way round each contour runs.
AreaMoments moments_of(std::span<const Contour> region);

bool encloses(const Contour& closed, Vec2 point);

struct Regions {
    std::vector<Region> regions;  ///< The largest first.
    Index open_pieces = 0;        ///< Those that are in no loop.
};

/// Joins pieces that meet end to end into loops, and gives each loop the loops that are holes in it.
Regions find_regions(std::span<const Contour> pieces);

}  // namespace centrode
