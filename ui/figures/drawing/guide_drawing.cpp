#include "ui/figures/drawing/drive_drawing.h"
#include "ui/figures/drawing/mechanism_drawing.h"

namespace centrode {

void draw_guide(Sheet& sheet, const Scene& scene, const Slide& slide) {
    if (is_cylinder(scene.mechanism(), slide)) {
        return;
    }
    const Theme& theme = sheet.theme;
    const Guideway way = scene.linkage->guideway(slide);
    const Index guide = way.start.link;
    const Vec2 start = scene.point(slide.line[0]);
    const Vec2 axis = scene.states[guide].arm(way.axis);
    const Interval line{0, distance(start, scene.point(slide.line[1]))};
    const auto pixels_of = [&](Interval stretch) {
        return Segment{sheet.at(start + stretch.from * axis), sheet.at(start + stretch.to * axis)};
    };

    // The rail spans the slider's travel. Until that is known, it spans its two points.
    Interval travel = scene.study != nullptr ? travel_of(scene.study->cycle(), slide) : line;
    travel.include(way.along(scene.states).residual);
    // A roller of a structure does not travel, and must still be seen to be one.
    const double lacking = std::max(0.0, 2 * block_half.x / sheet.view.scale - travel.span()) / 2;
    const Segment ends = pixels_of(
        slide.kind == SlideKind::Slot ? Interval{travel.from - lacking, travel.to + lacking} : travel);
    const Vec2 along = on_screen(axis);
    const Part part = Part::joint(slide.name);
    if (scene.selected(part)) {
        sheet.rounded_hull(ends, 9, Qt::NoPen, translucent(theme.accent, 0.3));
    }
    if (guide != ground || !scene.hides(scene.linkage->point_index(slide.line[0]))) {
        const Segment axis_ends = pixels_of({std::min(travel.from, line.from), std::max(travel.to, line.to)});
        sheet.line(axis_ends[0], axis_ends[1], pen(theme.link(guide), 1, Qt::DashDotLine));
    }
    const bool is_slot = slide.kind == SlideKind::Slot;
    if (is_slot) {
        sheet.rounded_hull(ends, pin_radius + 1, pen(guide == ground ? theme.ink : theme.link(guide), 1.2),
                           translucent(theme.paper, 0.9));
    } else if (guide != ground && (travel.from < line.from || travel.to > line.to)) {
        const Vec2 spare = block_half.x * along;
        sheet.rounded_hull(Segment{ends[0] - spare, ends[1] + spare}, 2.5, pen(theme.link(guide), 1.2),
                           theme.tint(theme.link(guide), 0.28));
    }
    Vec2 offset;
    if (guide == ground) {
        const Vec2 below = perp(along).y < 0 ? -perp(along) : perp(along);
        const Vec2 spare = (is_slot ? 4 : block_half.x + 4) * along;
        offset = (is_slot ? pin_radius + 2 : block_half.y + 1) * below;
        sheet.hatch(ends[0] + offset - spare, ends[1] + offset + spare, below);
    }
    sheet.marks.push_back(
        {.at = {ends[0] + offset, ends[1] + offset}, .radius = guide == ground ? 7.0 : 2.0, .part = part});
}

}  // namespace centrode
