#include "ui/canvas/tools/snapping.h"

#include "core/geometry/region.h"
#include "core/model/text.h"
#include "ui/figures/drawing/mechanism_drawing.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

// In pixels.
constexpr double point_reach = 10;
constexpr double snap_reach = 4;
constexpr double midpoint_reach = 6;
constexpr double finest_grid = 14;

constexpr double angle_step = 15 * degree;

double nearest_multiple(double value, double step) {
    return step * std::round(value / step);
}

/// The link's center line or edge that is near a place.
std::optional<Segment> edge_near(const Scene& scene, const Viewport& view, Index link, Vec2 world) {
    const std::vector<Vec2> hull = convex_hull(scene.outline(link));
    for (Index i = 0; hull.size() > 1 && i < hull.size(); ++i) {
        const Segment edge{hull[i], hull[(i + 1) % hull.size()]};
        if (distance(nearest_on_segment(edge, world), world) * view.scale <= link_half_width + 1) {
            return edge;
        }
    }
    return std::nullopt;
}

/// To where the edge crosses another link's, or else to its midpoint, or else to the nearest place on it.
void snap_to_edge(const Scene& scene, const Viewport& view, const Segment& edge, Snap& result) {
    const Vec2 middle = (edge[0] + edge[1]) / 2;
    const Vec2 nearest = nearest_on_segment(edge, result.spot.position);
    if (const auto crossing = crossing_under(scene, view, view.pixel(result.spot.position))) {
        result.spot.position = crossing->at;
        result.hint = Text::tr("crossing");
    } else if (distance(middle, nearest) * view.scale <= midpoint_reach) {
        result.spot.position = middle;
        result.hint = Text::tr("midpoint");
    } else {
        result.spot.position = nearest;
    }
}

/// A corner or an arc's center within reach; or else the nearest place on an edge that is quite near.
std::optional<Vec2> on_drawing(const std::vector<Contour>& drawing, const Viewport& view, Vec2 world) {
    Vec2 corner{infinity, 0};
    Vec2 edge{infinity, 0};
    const auto offer = [world](Vec2& best, Vec2 place) {
        best = dot(place - world, place - world) < dot(best - world, best - world) ? place : best;
    };
    for (const Contour& contour : drawing) {
        for (Index i = 0; i < contour.edge_count(); ++i) {
            const Vertex& from = contour.vertices[i];
            offer(corner, from.at);
            offer(corner, contour.end_of(i));
            if (std::abs(from.bulge) < sketch_tolerance) {
                offer(edge, nearest_on_segment({from.at, contour.end_of(i)}, world));
                continue;
            }
            const Arc arc = arc_of(from, contour.end_of(i));
            const Vec2 place = arc.center + arc.radius * unit(world - arc.center);
            offer(corner, arc.center);
            if (from.bulge * cross(contour.end_of(i) - from.at, place - from.at) <= 0) {
                offer(edge, place);
            }
        }
    }
    if (distance(corner, world) * view.scale <= point_reach) {
        return corner;
    }
    return distance(edge, world) * view.scale <= snap_reach ? std::optional(edge) : std::nullopt;
}

bool snap_to_angle(Vec2 start, double reach, double step, Snap& result) {
    const Vec2 span = result.spot.position - start;
    const Vec2 along = direction(nearest_multiple(angle_of(span), angle_step));
    if (std::abs(cross(along, span)) > reach || norm(span) < 8 * reach) {
        return false;
    }
    result.spot.position = start + nearest_multiple(dot(along, span), step / 5) * along;
    result.guides.push_back({start, start + 1.25 * (result.spot.position - start)});
    return true;
}

void snap_freely(const Scene& scene, const Viewport& view, const SnapRules& rules, bool grid, Snap& result) {
    const double reach = snap_reach / view.scale;
    const double step = grid_step(view, scene.units());
    Vec2& position = result.spot.position;
    const Vec2 crossing{nearest_multiple(position.x, step), nearest_multiple(position.y, step)};
    if (grid && distance(crossing, position) <= reach) {
        position = crossing;
        return;
    }
    std::array<std::optional<Vec2>, 2> aligned;
    for (Index point = 0; point < scene.mechanism().points.size(); ++point) {
        const Vec2 other = scene.point(point);
        if (std::ranges::count(rules.except, scene.mechanism().points[point].name) == 0 &&
            !scene.hides(point)) {
            aligned[0] = std::abs(other.x - position.x) <= reach ? other : aligned[0];
            aligned[1] = std::abs(other.y - position.y) <= reach ? other : aligned[1];
        }
    }
    if (!aligned[0] && !aligned[1] && rules.start &&
        snap_to_angle(rules.start->position, reach, step, result)) {
        return;
    }
    const auto settle = [&](double& value, const std::optional<Vec2>& other, double Vec2::* axis) {
        if (other) {
            value = (*other).*axis;
        } else if (grid && std::abs(crossing.*axis - value) <= reach) {
            value = crossing.*axis;
        }
    };
    settle(position.x, aligned[0], &Vec2::x);
    settle(position.y, aligned[1], &Vec2::y);
    for (const auto& other : aligned) {
        if (other) {
            result.guides.push_back({*other, position});
        }
    }
}

}  // namespace

double grid_step(const Viewport& view, const Units& units) {
    return units.to_si(round_step(units.from_si(finest_grid / view.scale, Dimension::Length)),
                       Dimension::Length);
}

std::optional<Index> point_under(const Scene& scene, const Viewport& view, Vec2 pixel,
                                 const std::vector<std::string>& except) {
    std::optional<Index> found;
    double nearest = point_reach;
    for (Index point = 0; point < scene.mechanism().points.size(); ++point) {
        double gap = distance(view.pixel(scene.point(point)), pixel);
        // A rail's zero often lies on the crank's pivot, which must stay within reach.
        gap += gap <= nearest && only_marks_a_rail(*scene.linkage, point) ? 1 : 0;
        if (gap <= nearest && std::ranges::count(except, scene.mechanism().points[point].name) == 0 &&
            !scene.hides(point)) {
            nearest = gap;
            found = point;
        }
    }
    return found;
}

std::optional<Index> link_under(const Scene& scene, const Viewport& view, Vec2 pixel,
                                const std::string& not_at_point) {
    std::optional<Index> plate;
    std::vector<Index> links = drawing_order(scene.mechanism());
    std::ranges::reverse(links);
    for (const Index link : links) {
        if (scene.mechanism().links[link].has(not_at_point)) {
            continue;
        }
        if (const auto rings = scene.drawn_outline(link); !rings.empty()) {
            const bool near_edge =
                distance_to_polyline(rings.front(), view.world(pixel)) * view.scale < snap_reach;
            plate = near_edge || encloses(polyline_contour(rings.front(), true), view.world(pixel))
                        ? plate.value_or(link)
                        : plate;
            continue;
        }
        const std::vector<Vec2> hull = convex_hull(scene.outline(link));
        const double reach = hull.size() == 1 ? 2 * link_half_width : link_half_width + 1;
        if (distance_to_hull(hull, view.world(pixel)) * view.scale > reach) {
            continue;
        }
        if (hull.size() < 3) {
            return link;
        }
        plate = plate.value_or(link);
    }
    return plate;
}

std::optional<Crossing> crossing_under(const Scene& scene, const Viewport& view, Vec2 pixel) {
    const std::vector<Link>& links = scene.mechanism().links;
    std::vector<std::pair<Index, Line>> near;
    for (Index link = 1; link < links.size(); ++link) {
        const std::optional<Segment> edge = edge_near(scene, view, link, view.world(pixel));
        if (!edge) {
            continue;
        }
        const Line line{(*edge)[0], unit((*edge)[1] - (*edge)[0])};
        for (const auto& other : near) {
            const std::vector<std::string>& points = links[other.first].points;
            const bool pinned = std::ranges::find_first_of(points, links[link].points) != points.end();
            const std::optional<Vec2> at = pinned ? std::nullopt : intersect(line, other.second);
            if (at && distance(view.pixel(*at), pixel) <= 1.5 * point_reach) {
                return Crossing{{links[other.first].name, links[link].name}, *at};
            }
        }
        near.emplace_back(link, line);
    }
    return std::nullopt;
}

std::optional<Part> part_under(Surface& surface, Vec2 pixel) {
    const Mark* mark = surface.mark_under(pixel);
    const Scene scene = surface.document().scene();
    if (mark != nullptr && mark->is_handle()) {
        return mark->part;
    }
    if (const auto point = point_under(scene, surface.view(), pixel)) {
        return Part::point(scene.mechanism().points[*point].name);
    }
    const auto link = link_under(scene, surface.view(), pixel);
    if (mark != nullptr && mark->kind != Mark::Kind::Center && (mark->kind != Mark::Kind::Wheel || !link)) {
        return mark->part;
    }
    return link ? std::optional(Part::link(scene.mechanism().links[*link].name)) : std::nullopt;
}

Snap snap(Surface& surface, const Pointer& pointer, const SnapRules& rules) {
    const Scene scene = surface.document().scene();
    const Viewport view = surface.view();
    Snap result{.spot = {view.world(pointer.pixel)}};
    if (!pointer.snaps()) {
        return result;
    }
    if (const auto point =
            rules.to_points ? point_under(scene, view, pointer.pixel, rules.except) : std::nullopt;
        point && !only_marks_a_rail(*scene.linkage, *point)) {
        return {{scene.point(*point), scene.mechanism().points[*point].name}};
    }
    const auto link = rules.to_links
                          ? link_under(scene, view, pointer.pixel, rules.start ? rules.start->point : "")
                          : std::nullopt;
    if (link && (!rules.start || rules.start->link != scene.mechanism().links[*link].name)) {
        result.spot.link = scene.mechanism().links[*link].name;
        if (const auto edge = edge_near(scene, view, *link, result.spot.position)) {
            snap_to_edge(scene, view, *edge, result);
            return result;
        }
    }
    const auto& drawing = scene.mechanism().view.drawing;
    if (const auto place = drawing ? on_drawing(*drawing, view, result.spot.position) : std::nullopt) {
        result.spot.position = *place;
        return result;
    }
    // Over a picture a pin belongs where it is put. Directions still snap.
    if (!scene.mechanism().view.backdrop || !rules.to_points) {
        snap_freely(scene, view, rules, surface.document().overlays().grid, result);
    }
    return result;
}

void draw_snap(Sheet& sheet, const Scene& scene, const Snap& snap) {
    const QColor accent = sheet.theme.accent;
    const Vec2 pixel = sheet.at(snap.spot.position);
    for (const Segment& guide : snap.guides) {
        sheet.line(sheet.at(guide[0]), sheet.at(guide[1]), pen(accent, 0.8, Qt::DashLine));
    }
    if (const auto link = scene.mechanism().find_link(snap.spot.link)) {
        if (const auto rings = scene.drawn_outline(*link); !rings.empty()) {
            sheet.region(rings, pen(accent, 2), Qt::NoBrush);
        } else {
            sheet.rounded_hull(sheet.at(scene.outline(*link)), link_half_width + 2, pen(accent, 1.5),
                               Qt::NoBrush);
        }
    }
    if (!snap.hint.empty()) {
        sheet.labels.add({snap.hint, pixel, accent, {1, 1}, 12, 8, 11});
    }
    if (!snap.spot.point.empty()) {
        sheet.circle(pixel, 11, pen(accent, 2), translucent(accent, 0.2));
    } else {
        sheet.circle(pixel, 3, pen(accent, 1.2), sheet.theme.paper);
    }
}

}  // namespace centrode
