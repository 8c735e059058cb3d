#include "ui/figures/drawing/center_drawing.h"

#include "core/analysis/noise.h"
#include "core/model/text.h"
#include "ui/figures/drawing/mechanism_drawing.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr Index most_links_for_all = 6;
constexpr Index most_links_on_circle = 16;
constexpr Index most_centers_drawn = 11;
constexpr double edge_margin = 14;

QColor construction_color(const Theme& theme, Index which) {
    return which == 0 ? theme.accent : theme.warning;
}

/// An arrow at the sheet's edge, on the way from `from` along `way`.
void draw_edge_marker(Sheet& sheet, Vec2 from, Vec2 way, const std::string& text, const QColor& color,
                      LinkPair pair) {
    const QRectF inner = sheet.view.rect.adjusted(edge_margin, edge_margin, -edge_margin, -edge_margin);
    const auto ray = clip({from, from + 1e5 * way}, box_of(inner));
    if (!ray) {
        return;
    }
    const Vec2 tip = ray->back();
    sheet.arrow(tip - 22 * way, tip, pen(color, 1.4));
    sheet.labels.add({text, tip - 22 * way, color, -way, 3, 0, 11});
    sheet.marks.push_back({.kind = Mark::Kind::Center, .at = {tip - 22 * way, tip}, .links = pair});
}

void draw_center(Sheet& sheet, const Scene& scene, LinkPair pair, bool chosen, bool dimmed) {
    const Center center = instant_center(scene.pose(), pair[0], pair[1]);
    const QColor color = sheet.theme.tint(sheet.theme.center(), dimmed ? 0.68 : 1);
    const std::string symbol = center_symbol(pair);
    const Vec2 middle = from_qt(sheet.view.rect.center());
    if (center.kind == Center::Kind::AtInfinity) {
        const double angle = shown_line_direction(center.value);
        const Vec2 link = sheet.at(scene.states[pair[1]].origin);
        draw_edge_marker(
            sheet, sheet.shows(link, 2 * edge_margin) ? link : middle, on_screen(direction(angle)),
            Text::tr("{} at ∞, {}").with(symbol, scene.units().format(angle, Dimension::Angle)), color, pair);
    }
    if (!center.finite()) {
        return;
    }
    const Vec2 pixel = sheet.at(center.value);
    if (!sheet.shows(pixel, 4)) {
        const Vec2 way = unit(pixel - middle);
        const auto inside = clip({middle, pixel}, box_of(sheet.view.rect));
        const double beyond = inside ? distance(inside->back(), pixel) / sheet.view.scale : 0;
        const Text text =
            Text::tr("{}: {} further").with(symbol, scene.units().format(beyond, Dimension::Length, 3));
        draw_edge_marker(sheet, middle, way, sheet.shows(pixel) ? Text(symbol) : text, color, pair);
        return;
    }
    if (chosen) {
        sheet.circle(pixel, 10, pen(color, 1.5), translucent(color, 0.2));
    }
    sheet.circle(pixel, 2.2, Qt::NoPen, color);
    sheet.circle(pixel, 6.5, pen(color), Qt::NoBrush);
    sheet.keep_clear(pixel, 6);
    sheet.labels.add({symbol, pixel, color, {0.7, 0.7}, 8, chosen ? 3 : 0, 11, chosen});
    sheet.marks.push_back({.kind = Mark::Kind::Center, .at = {pixel, pixel}, .radius = 7, .links = pair});
}

/// Returns the centers that span the lines.
std::vector<LinkPair> draw_kennedy_lines(Sheet& sheet, const Scene& scene, LinkPair pair) {
    const auto steps = kennedy_construction(scene.pose());
    const auto step = steps.find(pair);
    std::vector<LinkPair> used;
    for (Index i = 0; step != steps.end() && step->second.order > 0 && i < 2; ++i) {
        const KennedyLine& line = step->second.lines[i];
        if (line.line) {
            sheet.endless_line(*line.line, pen(construction_color(sheet.theme, i), 1.1, Qt::DashLine));
        }
        if (line.through) {
            used.insert(used.end(),
                        {sorted_pair(pair[0], *line.through), sorted_pair(pair[1], *line.through)});
        }
    }
    return used;
}

/// A short line through the three centers of three links, or on toward one that is at infinity.
void draw_kennedy_span(Sheet& sheet, const Scene& scene, LinkPair pair, const KennedyLine& line) {
    constexpr double overhang = 12;
    const double far = sheet.view.rect.width() + sheet.view.rect.height();
    const Vec2 foot = line.line->nearest(sheet.view.center);
    const Index third = line.through.value_or(pair[0]);
    Interval span;
    for (const LinkPair links : {pair, sorted_pair(pair[0], third), sorted_pair(pair[1], third)}) {
        const Center center =
            links[0] == links[1] ? Center() : instant_center(scene.pose(), links[0], links[1]);
        if (center.finite()) {
            span.include(
                std::clamp(dot(center.value - foot, line.line->along) * sheet.view.scale, -far, far));
        } else {
            span = {-far, far};
        }
    }
    const Vec2 along = on_screen(line.line->along);
    const Segment ends{sheet.at(foot) + (span.from - overhang) * along,
                       sheet.at(foot) + (span.to + overhang) * along};
    sheet.line(ends[0], ends[1], pen(translucent(sheet.theme.center(), 0.55), 1, Qt::DashLine));
    sheet.labels.avoid(ends);
}

/// Until a center is chosen: the lines to both of a four-bar's, or else to the first that takes two lines.
void draw_first_kennedy_lines(Sheet& sheet, const Scene& scene, const std::vector<LinkPair>& pairs) {
    const auto steps = kennedy_construction(scene.pose());
    std::vector<std::pair<LinkPair, KennedyStep>> built;
    for (const LinkPair pair : pairs) {
        if (const auto step = steps.find(pair); step != steps.end() && step->second.order > 0) {
            built.emplace_back(*step);
        }
    }
    std::ranges::sort(built, {}, [](const auto& entry) { return entry.second.order; });
    for (const auto& entry :
         std::span(built).first(std::min<Index>(built.size(), scene.states.size() > 4 ? 1 : 2))) {
        for (const KennedyLine& line : entry.second.lines) {
            if (line.line) {
                draw_kennedy_span(sheet, scene, entry.first, line);
            }
        }
    }
}

/// More would hide the mechanism.
std::vector<LinkPair> drawn_centers(const Scene& scene) {
    std::vector<LinkPair> pairs = shown_centers(scene);
    if (scene.states.size() > most_links_for_all) {
        pairs.resize(std::min(pairs.size(), most_centers_drawn));
    }
    return pairs;
}

void draw_centrodes(Sheet& sheet, const Scene& scene, LinkPair pair) {
    for (Index side = 0; side < 2; ++side) {
        const Index link = pair[side];
        std::vector<Vec2> pixels = centrode_on(scene.study->cycle(), pair, link);
        for (Vec2& point : pixels) {
            point = sheet.at(scene.states[link].at(point));
        }
        const QColor color = link == ground ? sheet.theme.ink : sheet.theme.link(link);
        const QPen stroke = pen(color, 1.5, side == 0 ? Qt::SolidLine : Qt::DashLine);
        sheet.polyline(pixels, stroke);
        const Vec2 key = from_qt(sheet.view.rect.bottomRight()) - Vec2{36, side == 0 ? 31.0 : 13.0};
        sheet.line(key, key + Vec2{24, 0}, stroke);
        sheet.text(key - Vec2{6, 0},
                   Text::tr("{} centrode, on link {}")
                       .with(side == 0 ? Text::tr("fixed") : Text::tr("moving"), link + 1),
                   color, Qt::AlignRight, 11);
    }
}

/// The radius from a link's center with the ground to a place, and that place's velocity square to it.
void draw_radius(Sheet& sheet, const Scene& scene, Index link, Vec2 place, double shift) {
    const Center pole = instant_center(scene.pose(), ground, link);
    if (!pole.finite()) {
        return;
    }
    const Vec2 offset = shift * perp(unit(sheet.at(place) - sheet.at(pole.value)));
    const auto visible =
        clip({sheet.at(pole.value) + offset, sheet.at(place) + offset}, box_of(sheet.view.rect));
    if (visible && distance(visible->front(), visible->back()) > 2) {
        sheet.line(visible->front(), visible->back(), pen(sheet.theme.link(link), 1.6));
        sheet.labels.add({scene.units().format(distance(pole.value, place), Dimension::Length),
                          mean_of(*visible), sheet.theme.link(link),
                          shift == 0 ? perp(visible->back() - visible->front()) : offset, 3, 1, 11});
    }
}

void draw_velocity(Sheet& sheet, const Scene& scene, Index link, Vec2 place, const std::string& symbol) {
    const Vec2 velocity = scene.pose().timed[link].point_under(place).first;
    if (norm(velocity) > 0) {
        const Vec2 tip = sheet.at(place) + 46 * on_screen(unit(velocity));
        sheet.arrow(sheet.at(place), tip, pen(sheet.theme.ink, 1.6));
        sheet.labels.add({symbol + " = " + scene.units().fitted(norm(velocity), Dimension::Speed), tip,
                          sheet.theme.ink, on_screen(velocity), 3, 2});
    }
}

Vec2 place_on_circle(const Sheet& sheet, Index link, Index count) {
    const double radius = std::min(sheet.view.rect.width(), sheet.view.rect.height()) / 2 - 14;
    return from_qt(sheet.view.rect.center()) +
           radius * direction(full_turn * static_cast<double>(link) / static_cast<double>(count) - pi / 2);
}

}  // namespace

std::vector<LinkPair> shown_centers(const Scene& scene) {
    const Index count = scene.states.size();
    if (count <= most_links_for_all) {
        return all_pairs(count);
    }
    const Index link = scene.selected_link().value_or(ground);
    std::vector<LinkPair> pairs;
    for (Index other = 0; other < count; ++other) {
        if (other != link) {
            pairs.push_back(sorted_pair(link, other));
        }
    }
    return pairs;
}

std::optional<Index> carrier_of(const Scene& scene, const std::string& point) {
    const std::vector<Index> links = scene.mechanism().links_at(point);
    if (links.empty() || links.front() == ground) {
        return std::nullopt;
    }
    const auto selected = scene.selected_link();
    return selected && std::ranges::count(links, *selected) > 0 ? *selected : links.front();
}

Box center_bounds(const Scene& scene) {
    Box box = mechanism_bounds({scene.linkage, scene.states});
    const Vec2 middle = box.center();
    const double reach = 1.3 * box.diagonal();
    for (const LinkPair pair : drawn_centers(scene)) {
        const Center center = instant_center(scene.pose(), pair[0], pair[1]);
        if (center.finite() && distance(center.value, middle) < reach) {
            box.include(center.value);
        }
    }
    return box;
}

void draw_centers(Sheet& sheet, const Scene& scene, const CenterChoice& choice) {
    std::vector<LinkPair> involved;
    if (choice.pair) {
        const LinkPair pair = *choice.pair;
        if (choice.centrodes) {
            draw_centrodes(sheet, scene, pair);
        }
        involved = draw_kennedy_lines(sheet, scene, pair);
        involved.push_back(pair);
        const Center common = instant_center(scene.pose(), pair[0], pair[1]);
        if (pair[0] != ground && common.finite() && !choice.centrodes) {
            draw_radius(sheet, scene, pair[0], common.value, 4);
            draw_radius(sheet, scene, pair[1], common.value, -4);
            draw_velocity(sheet, scene, pair[0], common.value, subscript("v", "k"));
            involved.insert(involved.end(), {LinkPair{ground, pair[0]}, LinkPair{ground, pair[1]}});
        }
    }
    if (const auto link = carrier_of(scene, choice.point)) {
        draw_radius(sheet, scene, *link, scene.point(choice.point), 0);
        draw_velocity(sheet, scene, *link, scene.point(choice.point), subscript("v", choice.point));
        involved.push_back({ground, *link});
    }
    std::vector<LinkPair> pairs = drawn_centers(scene);
    if (!choice.pair) {
        draw_first_kennedy_lines(sheet, scene, pairs);
    }
    pairs.insert(pairs.end(), involved.begin(), involved.end());
    std::ranges::sort(pairs);
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    for (const LinkPair pair : pairs) {
        draw_center(sheet, scene, pair, pair == choice.pair,
                    choice.pair && std::ranges::count(involved, pair) == 0);
    }
}

void draw_kennedy_step(QPainter& painter, const Theme& theme, const QRectF& cell, const Scene& scene,
                       LinkPair pair) {
    Box box = mechanism_bounds({scene.linkage, scene.states});
    const Center center = instant_center(scene.pose(), pair[0], pair[1]);
    if (center.finite() && distance(center.value, box.center()) < box.diagonal()) {
        box.include(center.value);
    }
    Sheet sheet(painter, theme, Viewport::fitting(cell, box, 26));
    Sheet faint(painter, theme, sheet.view);
    painter.setOpacity(0.35);
    draw_mechanism(faint, {scene.linkage, scene.states}, false);
    painter.setOpacity(1);
    for (const LinkPair used : draw_kennedy_lines(sheet, scene, pair)) {
        draw_center(sheet, scene, used, false, false);
    }
    draw_center(sheet, scene, pair, true, false);
    sheet.finish();
}

void draw_circle_diagram(Sheet& sheet, const Scene& scene, std::optional<LinkPair> chosen) {
    const Index count = scene.states.size();
    const Theme& theme = sheet.theme;
    if (count > most_links_on_circle) {
        sheet.text(from_qt(sheet.view.rect.center()), Text::tr("Over 16 links"), theme.faint,
                   Qt::AlignHCenter, 11);
        return;
    }
    const auto place = [&](Index link) { return place_on_circle(sheet, link, count); };
    const auto steps = kennedy_construction(scene.pose());
    const Vec2 middle = from_qt(sheet.view.rect.center());
    sheet.circle(middle, distance(middle, place(0)), pen(theme.tint(theme.faint, 0.4)), Qt::NoBrush);
    if (const auto step = chosen ? steps.find(*chosen) : steps.end(); step != steps.end()) {
        for (Index i = 0; i < 2; ++i) {
            if (const auto third = step->second.lines[i].through) {
                sheet.polygon(std::array{place(step->first[0]), place(step->first[1]), place(*third)},
                              Qt::NoPen, translucent(construction_color(theme, i), 0.18));
            }
        }
    }
    const bool roomy = count <= 4 || (count <= most_links_for_all && distance(middle, place(0)) > 60);
    for (const LinkPair pair : all_pairs(count)) {
        const auto step = steps.find(pair);
        const Segment chord{place(pair[0]), place(pair[1])};
        QPen stroke = pen(theme.tint(theme.faint, 0.4), 1, Qt::DotLine);
        if (step != steps.end()) {
            stroke = step->second.order == 0 ? pen(theme.ink, 1.5) : pen(theme.faint, 1, Qt::DashLine);
        }
        if (pair == chosen) {
            stroke = pen(theme.center(), 2.4, stroke.style());
        }
        sheet.line(chord[0], chord[1], stroke);
        sheet.marks.push_back({.kind = Mark::Kind::Center, .at = chord, .radius = 4, .links = pair});
        if (step != steps.end() && step->second.order > 0 && (roomy || pair == chosen)) {
            sheet.labels.add({std::to_string(step->second.order),
                              chord[0] + 0.3 * (chord[1] - chord[0]),
                              theme.center(),
                              {0, -1},
                              -7,
                              0,
                              11,
                              true});
        }
    }
    for (Index link = 0; link < count; ++link) {
        const double radius = std::clamp(distance(place(0), place(1)) / 3.5, 6.5, 10.0);
        sheet.circle(place(link), radius, pen(theme.link(link), 1.5), theme.tint(theme.link(link), 0.15));
        sheet.text(place(link), std::to_string(link + 1), theme.ink, Qt::AlignHCenter, radius < 9 ? 9 : 11);
    }
}

}  // namespace centrode
