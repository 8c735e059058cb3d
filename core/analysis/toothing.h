#pragma once
// The teeth of gears and racks, turned so that they mesh, and the parts of Geneva drives. The drawing and the
// cut files both come from here.

#include <map>

#include "core/geometry/involute.h"
#include "core/geometry/region.h"
#include "core/kinematics/linkage.h"

namespace centrode {

/// A gear, ring or rack on a link.
struct Toothed {
    enum class Kind { Gear, Ring, Rack };

    Kind kind = Kind::Gear;
    Index link = 0;
    Vec2 center;  ///< A local vector. For a rack, the first point of its line.
    ToothForm form;
    /// The direction of a tooth in the sketch; of a ring, that of a gap. For a rack, how far a tooth lies
    /// along it.
    double phase = undefined;
    double mate_teeth = 0;  ///< Of a ring's smallest pinion.
    Vec2 line;              ///< Of a rack: from its first point to its second.
    double side = 1;        ///< +1 where a rack's teeth point to the left of that.

    /// As local vectors. Each flank has `steps` straight pieces.
    Region region(Index steps) const;
};

struct ToothWarning {
    std::string joint;
    std::string brief;
    std::string message;
};

struct Toothing {
    std::vector<Toothed> parts;  ///< A wheel that is in two meshes is here once.
    /// For each joint that has teeth, its two parts.
    std::map<Index, std::array<Index, 2>> meshes;
    std::vector<ToothWarning> warnings;
};

/// Where a joint does not count its teeth, counts are chosen that come nearest to its ratio.
Toothing toothing_of(const Linkage& linkage);

/// As local vectors of their links: the crank's locking disk, and the slotted wheel.
std::array<Region, 2> geneva_regions(const Linkage& linkage, const Gear& drive);

}  // namespace centrode
