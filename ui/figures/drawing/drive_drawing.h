#pragma once

#include "ui/figures/drawing/scene.h"

namespace centrode {

/// Gears, pulleys, wheels, racks and cams: what lies behind the links. With `only`, just that link's.
void draw_wheels(Sheet& sheet, const Scene& scene, std::optional<Index> only = {});

/// Cylinders and curved slots: what lies over the links.
void draw_cylinders_and_arcs(Sheet& sheet, const Scene& scene);

/// For each contact: the common normal, the point k and the pressure angle.
void draw_contact_normals(Sheet& sheet, const Scene& scene);

void include_wheels(Box& box, const Scene& scene);

/// A driven slider whose block is pinned to something and whose guide is only its barrel.
bool is_cylinder(const Mechanism& mechanism, const Slide& slide);

/// Whether the link is drawn as a cam or as part of a cylinder, and not as a bar or plate.
bool has_own_outline(const Mechanism& mechanism, Index link);

}  // namespace centrode
