#include "ui/figures/drawing/force_triangle.h"

#include "ui/figures/text.h"

namespace centrode {

std::vector<Action> force_triangle(const FreeBody& body) {
    std::vector<Action> sides = body.actions;
    std::ranges::stable_sort(sides, std::greater(), [](const Action& action) { return norm(action.force); });
    sides.resize(body.force_member == 3 ? 3 : 0);
    Vec2 tail;
    for (Action& side : sides) {
        side.at = tail;
        tail += side.force;
    }
    return sides;
}

void draw_force_triangle(QPainter& painter, const Theme& theme, const QRectF& cell, const Scene& scene,
                         const FreeBody& body) {
    const std::vector<Action> sides = force_triangle(body);
    Box box;
    for (const Action& side : sides) {
        box.include(side.at);
    }
    Sheet sheet(painter, theme, Viewport::fitting(cell.adjusted(2, 22, -2, -2), box, 44));
    sheet.text({cell.left() + 8, cell.top() + 13}, Text::tr("Force triangle of link {}").with(body.link + 1),
               theme.link(body.link), Qt::AlignLeft, 12, true);
    const Vec2 middle = sheet.at((sides[1].at + sides[2].at) / 3);
    const bool is_flat =
        std::abs(cross(sides[0].force, sides[1].force)) < 0.02 * dot(sides[0].force, sides[0].force);
    for (const Action& side : sides) {
        const bool is_first = &side == &sides.front();
        const Vec2 aside = !is_flat || is_first ? Vec2{} : 10 * perp(on_screen(unit(sides[0].force)));
        const Segment shaft{sheet.at(side.at) + aside, sheet.at(side.at + side.force) + aside};
        const bool is_applied = side.source == Action::Source::Load || side.source == Action::Source::Driver;
        const QColor color = is_applied ? theme.accent : theme.ink;
        sheet.arrow(shaft[0], shaft[1], pen(color, 1.5));
        sheet.labels.add(
            {.text = side.symbol + "  " + scene.units().fitted(norm(side.force), Dimension::Force),
             .anchor = mean_of(shaft),
             .color = color,
             .toward = mean_of(shaft) - middle,
             .size = 11,
             .own = shaft});
    }
    sheet.scale_bar(sheet.view.scale, Dimension::Force, scene.units());
    sheet.finish();
}

}  // namespace centrode
