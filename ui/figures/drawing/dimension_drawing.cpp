#include "core/editing/dimensions.h"
#include "core/model/text.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/mechanism_drawing.h"

namespace centrode {
namespace {

void draw_padlock(Sheet& sheet, Vec2 center, const QColor& color) {
    sheet.circle(center - Vec2{0, 2}, 2.5, pen(color, 1.2), Qt::NoBrush);
    sheet.painter.fillRect(QRectF(center.x - 4, center.y - 1.5, 8, 6.5), color);
}

/// One length, placed on the sheet.
struct Callout {
    Part link;
    NamePair points;
    std::string text;
    bool locked = false;
    bool met = true;
    QRectF area;
};

double miss_of(const Scene& scene, Index link, const NamePair& pair) {
    const double wanted = length_between(scene.mechanism(), scene.mechanism().links[link], pair);
    return std::abs(wanted - distance(scene.point(pair[0]), scene.point(pair[1]))) / scene.linkage->size();
}

/// From the two points to their dimension line, in pixels: out of a plate, and away from the mechanism's
/// middle.
Vec2 usual_offset(const Sheet& sheet, const Scene& scene, Index link, const NamePair& pair) {
    const Link& definition = scene.mechanism().links[link];
    const Vec2 from = sheet.at(scene.point(pair[0]));
    const Vec2 to = sheet.at(scene.point(pair[1]));
    const std::vector<Vec2> outline = scene.outline(link);
    const bool plate = link != ground && convex_hull(outline).size() > 2;
    const Vec2 middle = sheet.at(plate ? mean_of(outline) : scene.mechanism().bounds().center());
    Vec2 side = perp(unit(to - from));
    side = dot(side, (from + to) / 2 - middle) < 0 ? -side : side;
    if (plate || link == ground) {
        return (link == ground ? 42 : 26) * side;
    }
    // Dimensions of one bar stand side by side.
    const auto rank = std::ranges::find(definition.points, pair[1]) - definition.points.begin();
    const double offset = 26 + 20 * static_cast<double>(std::max<std::ptrdiff_t>(rank - 1, 0));
    return (pair[0] == definition.points[0] ? offset : -offset) * side;
}

/// Draws the lines, and finds the place on them where the text hides the least.
Callout draw_lines(Sheet& sheet, const Scene& scene, Index link, const NamePair& pair) {
    const Link& definition = scene.mechanism().links[link];
    Callout callout{
        Part::link(definition.name), pair,
        scene.units().format(length_between(scene.mechanism(), definition, pair), Dimension::Length, 5),
        definition.lock_between(pair[0], pair[1]) != nullptr, miss_of(scene, link, pair) < 1e-6};
    const Vec2 from = sheet.at(scene.point(pair[0]));
    const Vec2 to = sheet.at(scene.point(pair[1]));
    const Vec2 usual = usual_offset(sheet, scene, link, pair);
    const Vec2 side = unit(usual);

    QRectF area(0, 0, formula_size(callout.text, figure_font()).width() + (callout.locked ? 18 : 6), 16);
    Vec2 offset = usual;
    double least = infinity;
    for (const double farther : {0.0, 18.0, 36.0}) {
        for (const double share : {0.5, 0.36, 0.64, 0.22, 0.78}) {
            area.moveCenter(to_qt(from + share * (to - from) + usual + farther * side));
            const double cost = sheet.labels.crowding(area) + farther / 12 + 2 * std::abs(share - 0.5) +
                                (sheet.view.rect.contains(area) ? 0 : 50);
            if (cost < least) {
                least = cost;
                callout.area = area;
                offset = usual + farther * side;
            }
        }
    }
    const QPen stroke = pen(callout.met ? sheet.theme.faint : sheet.theme.warning, 0.7);
    for (const Vec2 end : {from, to}) {
        sheet.line(end + 10 * side, end + offset + 4 * side, stroke);
        sheet.arrow((from + to) / 2 + offset, end + offset, stroke);
    }
    sheet.labels.avoid(callout.area);
    return callout;
}

void draw_text(Sheet& sheet, const Callout& callout) {
    const Vec2 middle = from_qt(callout.area.center());
    const double half = callout.area.width() / 2;
    if (!sheet.shows(middle)) {
        return;
    }
    sheet.painter.fillRect(callout.area, sheet.theme.paper);
    sheet.text(middle + Vec2{half - 3, 0}, callout.text, callout.met ? sheet.theme.ink : sheet.theme.warning,
               Qt::AlignRight);
    if (callout.locked) {
        draw_padlock(sheet, middle - Vec2{half - 7, 0},
                     callout.met ? sheet.theme.faint : sheet.theme.warning);
    }
    sheet.marks.push_back({Mark::Kind::Dimension,
                           {middle - Vec2{half - 8, 0}, middle + Vec2{half - 8, 0}},
                           8,
                           callout.link,
                           callout.points});
}

}  // namespace

void draw_dimensions(Sheet& sheet, const Scene& scene, bool all) {
    const Mechanism& mechanism = scene.mechanism();
    std::vector<Callout> callouts;
    for (Index link = 0; link < mechanism.links.size(); ++link) {
        const bool wanted =
            all || (scene.selection.size() == 1 && scene.selected(Part::link(mechanism.links[link].name)));
        if (!wanted && scene.problem == nullptr) {
            continue;
        }
        for (const NamePair& pair : dimension_pairs(mechanism, link)) {
            if (wanted || miss_of(scene, link, pair) > 1e-6) {
                callouts.push_back(draw_lines(sheet, scene, link, pair));
            }
        }
    }
    for (const Callout& callout : callouts) {
        draw_text(sheet, callout);  // Last, so that no line runs through a number.
    }
}

}  // namespace centrode
