#include "core/editing/forms.h"
#include "ui/figures/drawing/mechanism_drawing.h"

namespace centrode {
namespace {

/// An imported part with more corners is changed in the program that it came from.
constexpr Index most_handles = 200;

/// A shorter edge has no room for a handle between its corners. In pixels.
constexpr double shortest_bowed_edge = 16;

}  // namespace

void draw_outline_handles(Sheet& sheet, const Scene& scene) {
    const std::optional<Index> link = scene.selection.size() == 1 ? scene.selected_link() : std::nullopt;
    if (!link || form_kind(scene.mechanism().links[*link]) != LinkForm::Outline) {
        return;
    }
    const Region form = form_of(*scene.linkage, *link);
    Index count = 0;
    for (const Contour& contour : form) {
        count += contour.vertices.size();
    }
    const QPen stroke = pen(sheet.theme.accent, 1.2);
    for (Index ring = 0; ring < form.size() && count <= most_handles; ++ring) {
        const Contour contour = placed(form[ring], scene.states[*link].rotation, scene.states[*link].origin);
        for (Index i = 0; i < contour.vertices.size(); ++i) {
            const Vec2 corner = sheet.at(contour.vertices[i].at);
            const Vec2 middle = sheet.at(middle_of_edge(contour, i));
            if (2 * distance(corner, middle) > shortest_bowed_edge) {
                sheet.circle(middle, 2.5, stroke, sheet.theme.accent);
                sheet.marks.push_back({.kind = Mark::Kind::Edge,
                                       .at = {middle, middle},
                                       .radius = 5,
                                       .part = scene.selection[0],
                                       .links = {ring, i}});
            }
            const std::array square{corner + Vec2{3, 3}, corner + Vec2{-3, 3}, corner - Vec2{3, 3},
                                    corner + Vec2{3, -3}};
            sheet.polygon(square, stroke, sheet.theme.paper);
            sheet.marks.push_back({.kind = Mark::Kind::Corner,
                                   .at = {corner, corner},
                                   .radius = 5,
                                   .part = scene.selection[0],
                                   .links = {ring, i}});
        }
    }
}

}  // namespace centrode
