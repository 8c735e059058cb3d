#include "ui/figures/drawing/force_drawing.h"

#include <fmt/format.h>

#include "core/analysis/free_body.h"
#include "core/model/text.h"
#include "ui/figures/drawing/mechanism_drawing.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr double longest_force_arrow = 90;
constexpr double least_cell_width = 290;
constexpr double cell_height = 230;
constexpr double action_length = 40;

/// The largest size, but at most `headroom` times the one that the share `usual` stay under: spikes do not
/// count.
double usual_largest(std::vector<double> sizes, double usual, double headroom) {
    std::erase_if(sizes, [](double size) { return !std::isfinite(size); });
    if (sizes.empty()) {
        return 0;
    }
    std::ranges::sort(sizes);
    const double most = sizes[static_cast<Index>(usual * static_cast<double>(sizes.size()))];
    return most > 0 ? std::min(sizes.back(), headroom * most) : sizes.back();
}

double force_scale(const Study& study) {
    std::vector<double> sizes;
    for (const Forces& forces : study.cycle_forces()) {
        double largest = 0;
        for (const Vec2 pin : forces.pins) {
            largest = std::max(largest, norm(pin));
        }
        sizes.push_back(largest);
    }
    return usual_largest(std::move(sizes), 0.5, 2);
}

QColor color_of(const Action& action, const Theme& theme) {
    switch (action.source) {
    case Action::Source::Inertia:
        return theme.warning;
    case Action::Source::Load:
    case Action::Source::Driver:
        return theme.accent;
    case Action::Source::Weight:
        return theme.faint;
    default:
        return theme.ink;
    }
}

/// Each couple about nearly the same place gets a wider arc than the last, and its label another side.
void draw_couple(Sheet& sheet, Vec2 at, double sense, Index earlier, const QPen& stroke,
                 const std::string& text) {
    const double radius = 16 + 9 * static_cast<double>(earlier);
    const double middle = pi / 2 + 2.1 * static_cast<double>(earlier);
    sheet.curved_arrow(at, radius, middle - 1.6 * sense, 3.2 * sense, stroke);
    const auto on_arc = [&](double angle) { return at + radius * on_screen(direction(middle + angle)); };
    sheet.labels.add({.text = text,
                      .anchor = on_arc(0),
                      .color = stroke.color(),
                      .toward = on_arc(0) - at,
                      .gap = 3,
                      .priority = 1,
                      .size = 11,
                      .own = Segment{on_arc(0), on_arc(0.4)},
                      .beside = false});
}

/// Each force on nearly the same line from the same place is drawn longer than the last.
void draw_force(Sheet& sheet, Vec2 at, Vec2 along, Index earlier, const QPen& stroke,
                const std::string& text) {
    const Segment shaft{at + 4 * along, at + (action_length + 16 * static_cast<double>(earlier)) * along};
    sheet.arrow(shaft[0], shaft[1], stroke);
    sheet.labels.add({.text = text,
                      .anchor = shaft[1],
                      .color = stroke.color(),
                      .toward = along,
                      .gap = 2,
                      .priority = 2,
                      .size = 11,
                      .own = shaft,
                      .beside = false});
}

bool would_overlap(const Sheet& sheet, const Action& a, const Action& b) {
    const double apart = distance(sheet.at(a.at), sheet.at(b.at));
    if (a.is_couple != b.is_couple) {
        return false;
    }
    return a.is_couple ? apart < 36 : apart < 6 && dot(unit(a.force), unit(b.force)) > 0.96;
}

void draw_actions(Sheet& sheet, const Scene& scene, const FreeBody& body) {
    double largest = 0;
    for (const Action& action : body.actions) {
        largest = std::max({largest, norm(action.force), std::abs(action.couple) / scene.linkage->size()});
    }
    std::vector<const Action*> drawn;
    for (const Action& action : body.actions) {
        const QColor color = color_of(action, sheet.theme);
        const QPen stroke =
            pen(color, 1.7, action.source == Action::Source::Inertia ? Qt::DashLine : Qt::SolidLine);
        const Vec2 at = sheet.at(action.at);
        const double size = action.is_couple ? std::abs(action.couple) : norm(action.force);
        if (std::isnan(size)) {
            sheet.labels.add({action.symbol + Text::tr(" unknown"), at, color, {0, 1}, 12, 0, 11});
        }
        if (!(size > noise_tolerance * largest * (action.is_couple ? scene.linkage->size() : 1))) {
            continue;
        }
        const std::string text =
            action.symbol + "  " +
            scene.units().fitted(size, action.is_couple ? Dimension::Torque : Dimension::Force);
        const auto earlier = static_cast<Index>(std::ranges::count_if(
            drawn, [&](const Action* other) { return would_overlap(sheet, action, *other); }));
        if (action.is_couple) {
            draw_couple(sheet, at, std::copysign(1.0, action.couple), earlier, stroke, text);
        } else {
            draw_force(sheet, at, on_screen(unit(action.force)), earlier, stroke, text);
        }
        drawn.push_back(&action);
    }
}

/// A pin's force and its friction couple together act along a tangent of the circle. A small one is enlarged.
void draw_friction_circles(Sheet& sheet, const Scene& scene, const FreeBody& body) {
    constexpr double least_radius = 9;
    const ForceModel& model = scene.study->force_model();
    const Forces& forces = scene.study->forces(scene.position);
    for (Index i = 0; i < model.bearings.size(); ++i) {
        const Bearing& bearing = model.bearings[i];
        if (bearing.link != body.link && bearing.holder != body.link) {
            continue;
        }
        const Vec2 center = sheet.at(scene.point(bearing.point));
        const double radius = std::max(bearing.radius * sheet.view.scale, least_radius);
        const QPen thin = pen(sheet.theme.warning, 0.9);
        sheet.circle(center, radius, thin, Qt::NoBrush);
        if (std::abs(forces.couples[i]) > 0) {
            const Vec2 along = unit(forces.pins[bearing.slot]);
            const Vec2 touch = center - std::copysign(radius, forces.couples[i]) * on_screen(perp(along));
            sheet.line(touch - 18 * on_screen(along), touch + 18 * on_screen(along), thin);
        }
    }
}

void draw_lines_of_action(Sheet& sheet, const FreeBody& body) {
    const QPen thin = pen(sheet.theme.faint, 0.8, Qt::DashLine);
    for (const Action& action : body.actions) {
        if (norm(action.force) > 0 && body.meeting_point) {
            const Segment line{sheet.at(action.at), sheet.at(*body.meeting_point)};
            sheet.line(line[0], line[1], thin);
            sheet.labels.avoid(line);
        }
    }
    if (body.meeting_point && sheet.shows(sheet.at(*body.meeting_point))) {
        const Vec2 meeting = sheet.at(*body.meeting_point);
        sheet.circle(meeting, 3.5, pen(sheet.theme.faint, 1.2), sheet.theme.paper);
        sheet.keep_clear(meeting, 4);
        const Vec2 beyond = meeting - sheet.at(body.actions.front().at);
        sheet.labels.add({Text::tr("lines meet"), meeting, sheet.theme.faint, beyond, 7, -1, 10});
    }
}

Index columns_for(const Scene& scene, double width) {
    const Index count = std::min(scene.states.size() - 1, most_free_bodies);
    return std::clamp(static_cast<Index>(width / least_cell_width), Index{1}, count);
}

/// The first link that is shown: with too many, the selected one.
Index first_free_body(const Scene& scene) {
    const Index last_start = std::max(scene.states.size() - 1, most_free_bodies) - most_free_bodies + 1;
    return std::clamp<Index>(scene.selected_link().value_or(1), 1, last_start);
}

}  // namespace

void draw_force_arrows(Sheet& sheet, const Scene& scene, int scale_row) {
    const double largest = force_scale(*scene.study);
    if (!(largest > 0)) {
        return;
    }
    const double scale = longest_force_arrow / largest;
    const Linkage& linkage = *scene.linkage;
    const Forces& forces = scene.study->forces(scene.position);
    const auto draw = [&](Vec2 at, Vec2 force, const std::string& symbol, Index link) {
        const Vec2 vector = scale * on_screen(force);
        if (norm(vector) > 3) {
            sheet.arrow(sheet.at(at), sheet.at(at) + vector, pen(sheet.theme.link(link), 2.2));
            sheet.labels.add({symbol, sheet.at(at) + vector, sheet.theme.link(link), vector, 2, -1});
        }
    };
    // Of each equal and opposite pair, the force on the selected link is shown, or else that on the later
    // one.
    const std::optional<Index> chosen = scene.selected_link();
    for (Index point = 0; point < scene.mechanism().points.size(); ++point) {
        const std::vector<Anchor>& anchors = linkage.anchors(point);
        for (const Anchor& anchor : anchors) {
            if (anchors.size() > 1 && (chosen ? anchor.link == *chosen : anchor.link != anchors[0].link)) {
                draw(scene.point(point), forces.pins[scene.study->force_model().slot(anchor.link, point)],
                     pin_force_symbol(linkage, anchor.link, point), anchor.link);
            }
        }
    }
    for (Index joint = 0; joint < forces.joints.size(); ++joint) {
        const Index link = linkage.link_index(links_of(scene.mechanism().joints[joint])[0]);
        if (chosen.value_or(link) == link) {
            draw(forces.joints[joint].at, forces.joints[joint].force, joint_force_symbol(linkage, joint),
                 link);
        }
    }
    sheet.scale_bar(scale, Dimension::Force, scene.units(), scale_row);
}

std::vector<PlacedLabel> draw_free_body(QPainter& painter, const Theme& theme, const QRectF& cell,
                                        const Scene& scene, const FreeBody& body) {
    // The scale comes from the link's own size, so it holds still while the link turns.
    std::vector<Vec2> points = scene.outline(body.link);
    if (const auto rings = scene.drawn_outline(body.link); !rings.empty()) {
        std::ranges::copy(simplified(convex_hull(rings.front()), 1e-3 * scene.linkage->size()),
                          std::back_inserter(points));
    }
    for (const Action& action : body.actions) {
        if (action.source != Action::Source::Load ||
            distance(action.at, points[0]) < 3 * scene.linkage->size()) {
            points.push_back(action.at);
        }
    }
    // A wheel or cam reaches as far from its link's origin as the place where it touches.
    for (const Action& action : body.actions) {
        const auto is_its = [&](const Joint& joint) {
            return !std::holds_alternative<Slide>(joint) && !std::holds_alternative<ArcSlot>(joint) &&
                   std::ranges::count(links_of(joint), scene.mechanism().links[body.link].name) > 0;
        };
        if (action.source == Action::Source::Joint && std::ranges::any_of(scene.mechanism().joints, is_its)) {
            const Vec2 origin = points[0];
            const Vec2 radius = action.at - origin;
            points.insert(points.end(), {origin - radius, origin + perp(radius), origin - perp(radius)});
        }
    }
    const Segment ends = farthest_pair(points);
    if (body.meeting_point &&
        distance(*body.meeting_point, mean_of(ends)) < 1.5 * distance(ends[0], ends[1])) {
        points.push_back(*body.meeting_point);
    }
    const Segment widest = farthest_pair(points);
    Box box;
    for (const Vec2 point : points) {
        box.include(point);
    }
    const QRectF area = cell.adjusted(2, 22, -2, -2);
    const double span = std::max(distance(widest[0], widest[1]), 1e-3 * scene.linkage->size());
    Sheet sheet(painter, theme, {area, box.center(), (area.height() - 2 * action_length - 6) / span});
    painter.setPen(pen(theme.grid));
    painter.setBrush(scene.lit_link == body.link ? QBrush(theme.tint(theme.link(body.link), 0.07))
                                                 : Qt::NoBrush);
    painter.drawRect(cell);
    std::string note = body.force_member == 2 ? Text::tr("two-force member") : "";
    if (body.force_member == 3) {
        note = body.meeting_point ? Text::tr("three-force member") : Text::tr("three parallel forces");
    }
    const QRectF noted =
        sheet.text({cell.right() - 8, cell.top() + 13}, note, theme.faint, Qt::AlignRight, 11);
    const std::string title = link_label(scene.mechanism(), body.link);
    sheet.text({cell.left() + 8, cell.top() + 13},
               elided(title, figure_font(12, true), noted.left() - cell.left() - 16), theme.link(body.link),
               Qt::AlignLeft, 12, true);
    draw_lines_of_action(sheet, body);
    draw_lone_link(sheet, {scene.linkage, scene.states}, body.link);
    const MassProperties& mass = scene.study->force_model().masses[body.link];
    if (mass.present()) {
        sheet.mass_center(sheet.at(scene.states[body.link].at(mass.center)), theme.ink);
    }
    draw_friction_circles(sheet, scene, body);
    draw_actions(sheet, scene, body);
    for (const std::string& point : scene.mechanism().links[body.link].points) {
        sheet.labels.add({point_symbol(point), sheet.at(scene.point(point)), theme.faint,
                          on_screen(scene.point(point) - box.center()), 9, -1, 11});
    }
    return sheet.finish();
}

QSizeF free_bodies_size(const Scene& scene, double width) {
    const Index columns = columns_for(scene, width);
    const Index rows = (std::min(scene.states.size() - 1, most_free_bodies) + columns - 1) / columns;
    return {width, cell_height * static_cast<double>(rows) + 20};
}

QRectF free_body_cell(const Scene& scene, const QRectF& rect, Index link) {
    const Index columns = columns_for(scene, rect.width());
    const Index place = link - first_free_body(scene);
    const Index row = place / columns;
    const double width = rect.width() / static_cast<double>(columns);
    return {rect.left() + width * static_cast<double>(place % columns),
            rect.top() + cell_height * static_cast<double>(row), width, cell_height};
}

std::vector<Mark> draw_free_bodies(QPainter& painter, const Theme& theme, const QRectF& rect,
                                   const Scene& scene) {
    const std::vector<FreeBody> all =
        free_bodies(scene.pose(), scene.study->force_model(), scene.study->forces(scene.position));
    const auto bodies =
        std::span(all).subspan(first_free_body(scene) - 1, std::min(all.size(), most_free_bodies));
    std::string caption = all.size() > most_free_bodies
                              ? Text::tr("24 links are shown. Select another to see it.")
                              : Text::tr("Arrows show directions; they are not to scale.");
    caption +=
        scene.study->force_model().bearings.empty() ? "" : Text::tr(" Nor are small friction circles.");
    std::vector<Mark> marks;
    QRectF cell;
    for (const FreeBody& body : bodies) {
        cell = free_body_cell(scene, rect, body.link);
        if (!painter.hasClipping() || painter.clipBoundingRect().intersects(cell)) {
            draw_free_body(painter, theme, cell, scene, body);
        }
        marks.push_back({.kind = Mark::Kind::Vector,
                         .at = {from_qt(cell.center()), from_qt(cell.center())},
                         .radius = cell_height / 2,
                         .links = {body.link, 0}});
    }
    painter.setPen(theme.faint);
    draw_formula(painter, {rect.left() + 8, cell.bottom() + 10}, caption, figure_font(10));
    return marks;
}

void draw_polar_plot(QPainter& painter, const Theme& theme, const QRectF& rect,
                     const std::vector<PolarCurve>& curves, const Units& units) {
    double largest = 0;
    for (const PolarCurve& curve : curves) {
        std::vector<double> sizes;
        std::ranges::transform(curve.values, std::back_inserter(sizes), norm);
        largest = std::max(largest, usual_largest(std::move(sizes), 0.9, 3));
    }
    const double shown = largest > rounding_tolerance ? units.from_si(largest, Dimension::Force) : 1;
    const double step = round_step(shown / 4);
    const int rings = static_cast<int>(std::ceil(shown / step - noise_tolerance));
    const double ring = units.to_si(step, Dimension::Force);
    Box box;
    box.include_circle({}, rings * ring);
    Sheet sheet(painter, theme, Viewport::fitting(rect.adjusted(0, 18, 0, 0), box, 24));
    const Vec2 pole = sheet.at({0, 0});
    const double outer = rings * ring * sheet.view.scale;
    const QPen rule = pen(theme.tint(theme.faint, 0.3));
    for (int spoke = 0; spoke < 12; ++spoke) {
        const Vec2 way = on_screen(direction(spoke * pi / 6));
        sheet.line(pole, pole + outer * way, rule);
        if (spoke % 3 == 0) {
            sheet.text(pole + (outer + (spoke % 6 == 0 ? 14 : 10)) * way, fmt::format("{}°", 30 * spoke),
                       theme.faint, Qt::AlignHCenter, 10);
        }
    }
    for (int i = 1; i <= rings; ++i) {
        sheet.circle(pole, outer * i / rings, rule, Qt::NoBrush);
        sheet.labels.add({units.fitted(i * ring, Dimension::Force),
                          pole + outer * i / rings * direction(-1.3),
                          theme.faint,
                          {1, -0.2},
                          1,
                          -1,
                          10});
    }
    Vec2 key{rect.left() + 10, rect.top() + 12};
    for (const PolarCurve& curve : curves) {
        sheet.polyline(sheet.at(curve.values), pen(curve.color, 1.7));
        if (curve.now) {
            sheet.arrow(pole, sheet.at(*curve.now), pen(curve.color, 1.4));
        }
        key.x = sheet.text(key, curve.name, curve.color).right() + 14;
    }
    sheet.finish();
}

}  // namespace centrode
