#include "ui/figures/drawing/measure_drawing.h"

#include "core/formulas/syntax.h"
#include "ui/figures/tables/formula_tables.h"

namespace centrode {
namespace {

constexpr Index most_drawn_measures = 12;
constexpr double angle_radius = 34;
constexpr double listed_row_height = 17;

void draw_span(Sheet& sheet, const Segment& ends, const std::string& text) {
    const QColor color = sheet.theme.accent;
    const Vec2 inward = std::min(8.0, distance(ends[0], ends[1]) / 3) * unit(ends[1] - ends[0]);
    const Vec2 middle = (ends[0] + ends[1]) / 2;
    sheet.arrow(middle, ends[0] + inward, pen(color, 0.9));
    sheet.arrow(middle, ends[1] - inward, pen(color, 0.9));
    sheet.labels.add({.text = text,
                      .anchor = middle,
                      .color = color,
                      .toward = perp(unit(inward)),
                      .gap = 5,
                      .priority = 2,
                      .own = ends});
}

/// The arc stands where the lines meet, or at the second one's start if that is out of sight.
void draw_turn(Sheet& sheet, const Segment& first, const Segment& second, const std::string& text) {
    const QColor color = sheet.theme.accent;
    const Vec2 from = unit(first[1] - first[0]);
    const Vec2 to = unit(second[1] - second[0]);
    const std::optional<Vec2> crossing = intersect({first[0], from}, {second[0], to});
    const Vec2 corner = crossing && sheet.shows(*crossing) ? *crossing : second[0];
    for (const Segment& line : {first, second, Segment{corner, corner + (angle_radius + 8) * from},
                                Segment{corner, corner + (angle_radius + 8) * to}}) {
        sheet.line(line[0], line[1], pen(color, 0.8, Qt::DashLine));
    }
    const double start = angle_of(on_screen(from));
    const double sweep = wrap_angle(angle_of(on_screen(to)) - start);
    if (std::abs(sweep) * angle_radius > 10) {
        sheet.curved_arrow(corner, angle_radius, start, sweep, pen(color, 1.1));
    }
    const Vec2 outward = on_screen(direction(start + sweep / 2));
    sheet.labels.add({.text = text,
                      .anchor = corner + angle_radius * outward,
                      .color = color,
                      .toward = outward,
                      .gap = 4,
                      .priority = 2});
}

/// For a formula that is known to work. False if it is more than a distance or an angle.
bool draw_in_place(Sheet& sheet, const Scene& scene, const std::string& formula, const std::string& text) {
    const Syntax tree = parse_formula(formula);
    if (tree.kind != Syntax::Kind::Call || (tree.path[0] != "distance" && tree.path[0] != "angle")) {
        return false;
    }
    std::vector<Vec2> at;
    for (const Syntax& point : tree.operands) {
        at.push_back(sheet.at(scene.point(joined(point.path))));
    }
    if (tree.path[0] == "distance") {
        draw_span(sheet, {at[0], at[1]}, text);
    } else if (at.size() == 2) {
        draw_turn(sheet, {at[0], at[0] + Vec2{1, 0}}, {at[0], at[1]}, text);
    } else {
        draw_turn(sheet, {at[0], at[1]}, {at[2], at[3]}, text);
    }
    return true;
}

}  // namespace

void draw_measures(Sheet& sheet, const Scene& scene) {
    const std::span measures(scene.mechanism().measures);
    std::vector<std::string> listed_texts;
    for (const NamedFormula& measure : measures.first(std::min(measures.size(), most_drawn_measures))) {
        const auto value =
            scene.study != nullptr ? measure_text(*scene.study, scene.position, measure.name) : std::nullopt;
        if (value && !draw_in_place(sheet, scene, measure.formula, measure.name + " = " + *value)) {
            listed_texts.push_back(measure.name + " = " + *value);
        }
    }
    Vec2 at = from_qt(sheet.view.rect.bottomRight()) -
              Vec2{10, 14 + listed_row_height * static_cast<double>(listed_texts.size())};
    for (const std::string& text : listed_texts) {
        at.y += listed_row_height;
        sheet.text(at, text, sheet.theme.accent, Qt::AlignRight);
    }
}

}  // namespace centrode
