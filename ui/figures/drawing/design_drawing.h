#pragma once

#include "core/synthesis/pivot_choice.h"
#include "ui/figures/drawing/scene.h"
#include "ui/figures/drawing/sheet.h"

namespace centrode {

/// What the Design panel puts on the canvas.
struct DesignOverlay {
    std::string task;                    ///< Empty while the panel is hidden.
    std::shared_ptr<const Study> draft;  ///< A result that is not yet applied.
    std::vector<Vec2> fixed_pivots;      ///< Of a guided body.
    std::array<std::vector<Vec2>, 2> band;
    std::string band_note;
    std::optional<std::array<Vec2, 2>> moving_pivots;  ///< Where they differ from the brief's, these count.
    std::vector<PivotCurvePiece> pivot_curves;
};

/// How far from a pose's origin its angle's handle is, in pixels.
inline constexpr double pose_arrow = 56;

/// The poses, the path and the pivots' region: faintly, unless they are being worked on.
void draw_design_brief(Sheet& sheet, const DesignBrief& design, const DesignOverlay& overlay);

void draw_band(Sheet& sheet, const DesignOverlay& overlay);

void include_design(Box& box, const DesignBrief& design);

}  // namespace centrode
