#pragma once

#include "ui/figures/drawing/scene.h"

namespace centrode {

// In pixels.
inline constexpr double link_half_width = 7;
inline constexpr double pin_radius = 4;
inline constexpr Vec2 block_half{18, 11};

/// Everything that the mechanism covers: through the cycle, where it moves.
Box mechanism_bounds(const Scene& scene);

/// The paths of the traced points. A ghost's are faint.
void draw_traces(Sheet& sheet, const Study& study, bool ghost = false);

/// Ground, links, joints, pins and drivers, with their labels.
void draw_mechanism(Sheet& sheet, const Scene& scene, bool labelled = true);

/// One link with its pins, for a free-body diagram.
void draw_lone_link(Sheet& sheet, const Scene& scene, Index link);

/// A slider's rail or a pin's slot.
void draw_guide(Sheet& sheet, const Scene& scene, const Slide& slide);

/// A pivot's hatched stand, under it or above it.
void draw_support(Sheet& sheet, Vec2 pixel, bool hanging);
void draw_pin(Sheet& sheet, Vec2 pixel, const QColor& color);

/// Forces, torques, springs, the hand, counterweights, and where `with_centers` the mass centers.
void draw_loads(Sheet& sheet, const Scene& scene, bool with_centers);

/// On the one selected link's outline: squares at its corners, and dots that bow its edges.
void draw_outline_handles(Sheet& sheet, const Scene& scene);

/// The lengths and rails of the selection, or all of them, and a selected link's angle. On the canvas a
/// locked length wears a padlock.
void draw_dimensions(Sheet& sheet, const Scene& scene, bool all);

}  // namespace centrode
