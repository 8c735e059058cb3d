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

/// More take too long to search for loops while the user waits.
inline constexpr Index most_outline_pieces = 20000;

/// Joins pieces that meet end to end into loops, and gives each loop the loops that are holes in it.
Regions find_regions(std::span<const Contour> pieces);

/// The center of a closed contour that is a circle to within 2 %.
std::optional<Vec2> center_if_round(const Contour& closed);

/// The smallest loop round the point, with the loops that lie wholly in it as its holes. Unlike the regions
/// themselves, this finds parts that overlap or lie in a frame. A round hole stands for the part that has it.
Region part_around(const Regions& found, Vec2 point);

}  // namespace centrode
