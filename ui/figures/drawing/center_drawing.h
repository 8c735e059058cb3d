#pragma once

#include "core/analysis/kennedy.h"
#include "ui/figures/drawing/scene.h"

namespace centrode {

/// What is shown about the instant centers, beside the centers themselves.
struct CenterChoice {
    std::optional<LinkPair> pair;  ///< Gets its Kennedy lines and its speed ratio.
    bool centrodes = false;        ///< Of that pair.
    std::string point;             ///< Gets its speed from its link's center.

    bool operator==(const CenterChoice&) const = default;
};

/// All the centers; with more than six links, those of the selected link, or else of the ground.
std::vector<LinkPair> shown_centers(const Scene& scene);

/// The moving link whose center gives a point's speed, if the point moves.
std::optional<Index> carrier_of(const Scene& scene, const std::string& point);

/// The mechanism and the centers that lie near it.
Box center_bounds(const Scene& scene);

void draw_centers(Sheet& sheet, const Scene& scene, const CenterChoice& choice);

/// One center with its two lines and the centers that give them, over a faint mechanism, in a cell.
void draw_kennedy_step(QPainter& painter, const Theme& theme, const QRectF& cell, const Scene& scene,
                       LinkPair pair);

/// Links round a circle and a chord for each center: solid if seen by inspection, else dashed and numbered in
/// the order of finding. The two triangles that locate the chosen center are shaded.
void draw_circle_diagram(Sheet& sheet, const Scene& scene, std::optional<LinkPair> chosen);

}  // namespace centrode
