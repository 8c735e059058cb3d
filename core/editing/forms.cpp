#include "core/editing/forms.h"

#include "core/editing/sketching.h"
#include "core/geometry/band.h"
#include "core/kinematics/link_form.h"

namespace centrode {
namespace {

constexpr double greatest_bulge = 2.4;

/// A shape of this kind in the link's present material, weighed if the present one is.
Shape shape_like(const Mechanism& mechanism, const Link& link, ShapeKind kind) {
    const Shape usual = default_shape(mechanism, link, kind);
    const std::optional<Shape>& old = link.shape;
    Shape shape{.kind = kind, .weighed = old && old->weighed};
    if (kind == ShapeKind::Bar || kind == ShapeKind::Bent) {
        shape.width = old && old->width > 0 ? old->width : usual.width;
    }
    if (shape.weighed) {
        shape.thickness = old->thickness > 0 ? old->thickness : usual.thickness;
        shape.density = old->density;
        shape.material = old->material;
    }
    return shape;
}

/// A bent bar's edge with sharp bends and round ends: two corners for each of its points.
Contour mitred_band(const std::vector<Vec2>& spine, double width) {
    constexpr double sharpest = 0.3;  // The cosine of half the bend, below which a mitre would be a spike.
    Contour contour{std::vector<Vertex>(2 * spine.size()), true};
    for (Index i = 0; i < spine.size(); ++i) {
        const Vec2 before = unit(i > 0 ? spine[i] - spine[i - 1] : spine[1] - spine[0]);
        const Vec2 after = i + 1 < spine.size() ? unit(spine[i + 1] - spine[i]) : before;
        const Vec2 along = unit(before + after);
        const Vec2 side = width / 2 / std::max(dot(along, after), sharpest) * perp(along);
        contour.vertices[i].at = spine[i] - side;
        contour.vertices[2 * spine.size() - 1 - i].at = spine[i] + side;
    }
    contour.vertices[spine.size() - 1].bulge = contour.vertices.back().bulge = 1;
    return contour;
}

Contour first_outline(const Mechanism& mechanism, Index link) {
    const Link& definition = mechanism.links[link];
    if (form_kind(definition) == LinkForm::Bent) {
        std::vector<Vec2> spine;
        for (const std::string& point : bend_names(mechanism, link)) {
            spine.push_back(mechanism.position(point));
        }
        if (Contour band = mitred_band(spine, definition.shape->width); !is_tangled({band})) {
            return band;
        }
    }
    // Wide enough for its corners to be told from its pins.
    const double radius = 0.8 * default_shape(mechanism, definition, ShapeKind::Bar).width;
    return rounded_contour(mechanism.positions(definition), radius);
}

void reorder(Mechanism& mechanism, const std::vector<std::string>& links, bool to_back) {
    std::vector<std::string> order;
    for (const Index link : drawing_order(mechanism)) {
        order.push_back(mechanism.links[link].name);
    }
    std::ranges::stable_partition(
        order, [&](const std::string& name) { return (std::ranges::count(links, name) > 0) == to_back; });
    mechanism.view.order = std::move(order);
}

}  // namespace

LinkForm form_kind(const Link& link) {
    if (!link.shape || !link.shape->is_form()) {
        return LinkForm::Hull;
    }
    return link.shape->kind == ShapeKind::Bent ? LinkForm::Bent : LinkForm::Outline;
}

std::vector<std::string> bend_names(const Mechanism& mechanism, Index link) {
    const Link& definition = mechanism.links[link];
    std::vector<std::string> names;
    for (const Index place : bend_order(definition, mechanism.positions(definition))) {
        names.push_back(definition.points[place]);
    }
    return names;
}

Result<void> set_form(Mechanism& mechanism, Index link, LinkForm form) {
    Link& target = mechanism.links[link];
    if (form == form_kind(target)) {
        return {};
    }
    if (form == LinkForm::Outline) {
        return target.points.empty() ? fail("Give the link a point first.")
                                     : draw_form(mechanism, link, {first_outline(mechanism, link)});
    }
    if (form == LinkForm::Bent) {
        if (target.points.size() < 2) {
            return fail("A bent link runs through two points or more. Add a point to it first.");
        }
        target.shape = shape_like(mechanism, target, ShapeKind::Bent);
        target.shape->through = bend_names(mechanism, link);
        return {};
    }
    if (!target.shape->weighed) {
        target.shape.reset();
        return {};
    }
    constexpr std::array by_corners{ShapeKind::Disk, ShapeKind::Disk, ShapeKind::Bar, ShapeKind::Plate};
    const ShapeKind kind = by_corners[std::min<Index>(convex_hull(mechanism.positions(target)).size(), 3)];
    target.shape = shape_like(mechanism, target, kind);
    target.shape->diameter = kind == ShapeKind::Disk ? default_shape(mechanism, target, kind).diameter : 0;
    return {};
}

Result<void> draw_form(Mechanism& mechanism, Index link, const Region& region) {
    if (is_tangled(region) ||
        !(without_noise(moments_of(region).area, square(bounds_of(region).diagonal())) > 0)) {
        return fail("An outline must enclose an area, and cannot cross itself or its holes.");
    }
    Link& target = mechanism.links[link];
    const Line frame = frame_of(mechanism, link);
    const Vec2 back{frame.along.x, -frame.along.y};
    target.shape = shape_like(mechanism, target, ShapeKind::Outline);
    for (const Contour& contour : region) {
        target.shape->outline.push_back(placed(contour, back, -rotate(frame.point, back)));
    }
    return {};
}

double bulge_through(Vec2 from, Vec2 through, Vec2 to) {
    // The chords from and to any place on an arc differ in direction by half of the arc's angle.
    const double half_arc = angle_of(unrotate(to - through, unit(through - from)));
    return std::clamp(std::tan(half_arc / 2), -greatest_bulge, greatest_bulge);
}

Vec2 middle_of_edge(const Contour& contour, Index edge) {
    const Vertex& from = contour.vertices[edge];
    const Vec2 chord = contour.end_of(edge) - from.at;
    return from.at + 0.5 * (chord - from.bulge * perp(chord));
}

void split_edge(Contour& contour, Index edge) {
    const Vertex middle{middle_of_edge(contour, edge), std::tan(std::atan(contour.vertices[edge].bulge) / 2)};
    contour.vertices[edge].bulge = middle.bulge;
    contour.vertices.insert(contour.vertices.begin() + static_cast<std::ptrdiff_t>(edge + 1), middle);
}

Result<void> remove_corner(Contour& contour, Index corner) {
    const Index count = contour.vertices.size();
    if (count <= 3) {
        return fail("An outline keeps at least three corners.");
    }
    contour.vertices[(corner + count - 1) % count].bulge = 0;
    contour.vertices.erase(contour.vertices.begin() + static_cast<std::ptrdiff_t>(corner));
    return {};
}

void bring_to_front(Mechanism& mechanism, const std::vector<std::string>& links) {
    reorder(mechanism, links, false);
}

void send_to_back(Mechanism& mechanism, const std::vector<std::string>& links) {
    reorder(mechanism, links, true);
}

}  // namespace centrode
