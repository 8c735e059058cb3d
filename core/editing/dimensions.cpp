#include "core/editing/dimensions.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "core/editing/point_uses.h"
#include "core/editing/rail_edits.h"
#include "core/kinematics/assembly.h"
#include "core/kinematics/limits.h"
#include "core/kinematics/rails.h"

namespace centrode {
namespace {

void lock(Mechanism& mechanism, const std::string& link, const NamePair& points, double length) {
    for (LockedLength& locked : mechanism.link(link).lengths) {
        if (locked.joins(points[0], points[1])) {
            locked.length = length;
            return;
        }
    }
    mechanism.link(link).lengths.push_back({points, length});
}

void assemble_if_possible(Mechanism& mechanism) {
    if (auto assembled = assemble(mechanism)) {
        mechanism = std::move(*assembled);
    }
}

Vec2 in_new_frame(Vec2 local, const Transform& transform) {
    return transform.scale * Vec2{local.x, transform.mirror ? -local.y : local.y};
}

void transform_link(Link& link, const Transform& transform) {
    if (link.center) {
        link.center = in_new_frame(*link.center, transform);
    }
    for (Lump& lump : link.lumps) {
        lump.at = in_new_frame(lump.at, transform);
    }
    if (link.shape) {
        link.shape->width *= transform.scale;
        link.shape->thickness *= transform.scale;
        link.shape->diameter *= transform.scale;
        for (Contour& contour : link.shape->outline) {
            contour = transform.mirror ? placed(mirrored(contour), {-transform.scale, 0}, {})
                                       : placed(contour, {transform.scale, 0}, {});
        }
    }
}

/// Whether a point, or a whole link, is among what is transformed.
using Among = std::function<bool(const std::string&)>;

struct LengthScaler final : Description {
    double scale = 1;

    void number(const NumberField& field, double& value) override {
        value *= field.dimension == Dimension::Length ? scale : 1;
    }
    void table(const TableField& field, std::vector<Vec2>& rows) override {
        for (Vec2& row : rows) {
            row.x *= field.dimensions[0] == Dimension::Length ? scale : 1;
        }
    }
};

/// A joint's or load's own lengths grow with it where all of its points do.
template <class JointOrLoad>
void scale_lengths(JointOrLoad& part, double scale, const Among& inside) {
    PointUses used;
    visit_references(part, used);
    if (std::ranges::all_of(used.points, inside)) {
        LengthScaler scaler;
        scaler.scale = scale;
        describe(part, scaler);
    }
}

void transform_loads(Mechanism& mechanism, const Transform& transform, const Among& inside,
                     const Among& whole) {
    for (Load& load : mechanism.loads) {
        if (auto* force = std::get_if<Force>(&load);
            force != nullptr && force->frame == Frame::Link && whole(force->link)) {
            force->angle *= transform.mirror ? -1 : 1;
        }
        scale_lengths(load, transform.scale, inside);
    }
}

void transform_drives(Mechanism& mechanism, const Transform& transform, const Among& inside,
                      const Among& whole) {
    for (Joint& joint : mechanism.joints) {
        if (auto* contact = std::get_if<Contact>(&joint);
            contact != nullptr && std::ranges::all_of(contact->links, whole)) {
            for (Profile& profile : contact->profiles) {
                profile.radius *= transform.scale;
                std::ranges::transform(profile.outline, profile.outline.begin(),
                                       [&](Vec2 point) { return in_new_frame(point, transform); });
            }
        }
        scale_lengths(joint, transform.scale, inside);
    }
    for (Driver& driver : mechanism.drivers) {
        if (driver.stroke && !driver.rotary() && std::ranges::all_of(links_of(mechanism, driver), whole)) {
            driver.stroke =
                Interval{transform.scale * driver.stroke->from, transform.scale * driver.stroke->to};
        }
        if (driver.hand && driver.hand->frame == Frame::Link && transform.mirror && whole(driver.link)) {
            driver.hand->angle = -driver.hand->angle;
        }
    }
}

/// Stops and torsion springs stay as far from the sketch as they were: in a mirror, on its other side.
void transform_fittings(const Mechanism& before, Mechanism& after, const Transform& transform,
                        const Among& whole) {
    const auto moves = [&](const NamePair& links) {
        return std::ranges::all_of(
            links, [&](const std::string& link) { return whole(link) || after.find_link(link) == ground; });
    };
    const auto carried = [&](const NamePair& links, double angle) {
        const double ahead = angle - sketched_angle_between(before, links);
        return sketched_angle_between(after, links) + (transform.mirror ? -ahead : ahead);
    };
    for (EndStop& stop : after.stops) {
        if (stop.on_turning() && moves(stop.links)) {
            const auto [from, to] =
                std::minmax({carried(stop.links, stop.range.from), carried(stop.links, stop.range.to)});
            stop.range = {from, to};
        } else if (!stop.on_turning() &&
                   std::ranges::all_of(links_of(after.joints[after.find_joint(stop.joint).value()]), whole)) {
            stop.range = {transform.scale * stop.range.from, transform.scale * stop.range.to};
        }
    }
    for (Load& load : after.loads) {
        if (auto* spring = std::get_if<Spring>(&load);
            spring != nullptr && spring->kind == SpringKind::Torsion && moves(spring->links)) {
            spring->free_angle = carried(spring->links, spring->free_angle);
        }
    }
}

}  // namespace

double length_between(const Mechanism& mechanism, const Link& link, const NamePair& points) {
    const LockedLength* locked = link.lock_between(points[0], points[1]);
    return locked != nullptr ? locked->length
                             : distance(mechanism.position(points[0]), mechanism.position(points[1]));
}

Result<void> set_length(Mechanism& mechanism, const std::string& link, const NamePair& points,
                        double length) {
    if (!(length > 0)) {
        return fail("A length must be above zero.");
    }
    const Link before = mechanism.link(link);
    lock(mechanism, link, points, length);
    // A straight link stays straight: the length that was not typed follows.
    for (Index i = 2; i < before.points.size(); ++i) {
        const std::string& point = before.points[i];
        if (!before.locked_in_line(point)) {
            continue;
        }
        const auto side = [&](const Link& of, Index from, const std::string& to) {
            return of.lock_between(of.points[from], to)->length;
        };
        const Link& after = mechanism.link(link);
        const double old_base = side(before, 0, before.points[1]);
        const double old_x =
            (square(old_base) + square(side(before, 0, point)) - square(side(before, 1, point))) /
            (2 * old_base);
        const double base = side(after, 0, after.points[1]);
        const bool from_second = LockedLength{points}.joins(before.points[1], point);
        const double x = from_second ? base + std::copysign(length, old_x - old_base)
                                     : std::copysign(side(after, 0, point), old_x);
        lock(mechanism, link, {before.points[from_second ? 0 : 1], point},
             std::abs(from_second ? x : x - base));
    }
    assemble_if_possible(mechanism);
    return {};
}

void unlock_length(Mechanism& mechanism, const std::string& link, const NamePair& points) {
    std::erase_if(mechanism.link(link).lengths,
                  [&](const LockedLength& locked) { return locked.joins(points[0], points[1]); });
    assemble_if_possible(mechanism);
}

Polar polar_in_link(const Mechanism& mechanism, const std::string& link, const std::string& point) {
    const Link& holder = mechanism.link(link);
    const Line frame = frame_of(mechanism, mechanism.find_link(link).value());
    const double sketched = angle_of(unrotate(mechanism.position(point) - frame.point, frame.along));
    const double radius = length_between(mechanism, holder, {holder.points[0], point});
    const LockedLength* opposite = holder.lock_between(holder.points[1], point);
    if (opposite == nullptr || radius == 0) {
        return {radius, sketched};
    }
    // The locks hold what was typed, even while the sketch cannot follow them.
    const double base = length_between(mechanism, holder, {holder.points[0], holder.points[1]});
    const double cosine = (square(radius) + square(base) - square(opposite->length)) / (2 * radius * base);
    return {radius, std::abs(cosine) < 1 - rounding_tolerance ? std::copysign(std::acos(cosine), sketched)
                                                              : sketched};
}

Result<void> set_polar(Mechanism& mechanism, const std::string& link, const std::string& point, Polar polar) {
    if (!(polar.radius > 0)) {
        return fail("A distance must be above zero.");
    }
    const std::vector<std::string> points = mechanism.link(link).points;
    const Line frame = frame_of(mechanism, mechanism.find_link(link).value());
    const double base = length_between(mechanism, mechanism.link(link), {points[0], points[1]});
    const Vec2 local = polar.radius * direction(polar.angle);
    if (distance(local, {base, 0}) < noise_tolerance * base) {
        return fail(fmt::format("That would put '{}' on '{}'.", point, points[1]));
    }
    std::erase_if(mechanism.link(link).lengths, [&](const LockedLength& locked) {
        return locked.points[0] == point || locked.points[1] == point;
    });
    // The other links at this pin keep their lengths.
    for (const Index other : mechanism.links_at(point)) {
        const Link& neighbour = mechanism.links[other];
        if (neighbour.name != link && other != ground) {
            for (const NamePair& pair : dimension_pairs(mechanism, other)) {
                if (pair[0] == point || pair[1] == point) {
                    lock(mechanism, neighbour.name, pair, length_between(mechanism, neighbour, pair));
                }
            }
        }
    }
    mechanism.position(point) = frame.point + rotate(local, frame.along);
    lock(mechanism, link, {points[0], point}, polar.radius);
    lock(mechanism, link, {points[1], point}, distance(local, {base, 0}));
    lock(mechanism, link, {points[0], points[1]}, base);
    assemble_if_possible(mechanism);
    return {};
}

Result<void> place_point(Mechanism& mechanism, const std::string& point, Vec2 position) {
    const double size = mechanism.bounds().diagonal();
    std::vector<std::string> rails;
    for (const Joint& joint : mechanism.joints) {
        const auto* slide = std::get_if<Slide>(&joint);
        if (slide != nullptr && slide->links[1] == mechanism.links[ground].name && slide->point == point &&
            distance(line_of(mechanism, *slide).nearest(position), position) > noise_tolerance * size) {
            rails.push_back(slide->name);
        }
    }
    for (const std::string& rail : rails) {
        shift_rail_to(mechanism, rail, position);
    }
    if (rails.size() == 1) {
        // A move square to the rail asks for another offset, so the links keep their lengths.
        const Slide& slide = std::get<Slide>(mechanism.joints[mechanism.find_joint(rails[0]).value()]);
        const double along = dot(position - mechanism.position(point), line_of(mechanism, slide).along);
        if (auto followed = assemble(mechanism); followed && without_noise(along, size) == 0) {
            mechanism = std::move(*followed);
            return {};
        }
    }
    const auto moved = reshaped(mechanism, {{point, position}});
    if (moved && distance(moved->position(point), position) <= noise_tolerance * size) {
        mechanism = *moved;
        return {};
    }
    if (!mechanism.links[ground].has(point) && assemble(mechanism)) {
        const bool any_locked =
            std::ranges::any_of(mechanism.links, [](const Link& link) { return !link.lengths.empty(); });
        return fail(fmt::format("'{}' cannot go there: {}", point,
                                any_locked ? "the locked lengths do not reach. Unlock one first."
                                           : "a guide holds it."),
                    {}, {point});
    }
    mechanism.position(point) = position;
    assemble_if_possible(mechanism);
    return {};
}

Result<void> transform_points(Mechanism& mechanism, const std::vector<std::string>& points,
                              const Transform& transform) {
    if (!(transform.scale > 0)) {
        return fail("A scale factor must be above zero.");
    }
    const auto inside = [&](const std::string& point) {
        return std::ranges::find(points, point) != points.end();
    };
    const Mechanism before = mechanism;
    std::vector<Point> moves;
    for (const std::string& point : points) {
        Vec2 offset = mechanism.position(point) - transform.center;
        offset.x = transform.mirror ? -offset.x : offset.x;
        mechanism.position(point) =
            transform.center + transform.scale * rotate(offset, direction(transform.angle));
        moves.push_back({point, mechanism.position(point)});
    }
    const auto whole = [&](const std::string& link) {
        return std::ranges::all_of(mechanism.link(link).points, inside);
    };
    for (Link& link : mechanism.links) {
        for (LockedLength& locked : link.lengths) {
            locked.length *= inside(locked.points[0]) && inside(locked.points[1]) ? transform.scale : 1;
        }
        if (whole(link.name)) {
            transform_link(link, transform);
        }
    }
    transform_loads(mechanism, transform, inside, whole);
    transform_drives(mechanism, transform, inside, whole);
    transform_fittings(before, mechanism, transform, whole);
    mechanism = reshaped(mechanism, moves).value_or(mechanism);
    return {};
}

std::vector<NamePair> dimension_pairs(const Mechanism& mechanism, Index link) {
    const Link& holder = mechanism.links[link];
    std::vector<std::string> points = holder.points;
    if (link == ground) {
        std::erase_if(points, [&](const std::string& point) { return mechanism.links_at(point).size() < 2; });
    }
    std::vector<NamePair> pairs;
    for (Index i = 1; i < points.size(); ++i) {
        pairs.push_back({points[0], points[i]});
        if (i > 1) {
            pairs.push_back({points[1], points[i]});
        }
    }
    for (const LockedLength& locked : holder.lengths) {
        if (std::ranges::none_of(pairs,
                                 [&](const NamePair& pair) { return locked.joins(pair[0], pair[1]); })) {
            pairs.push_back(locked.points);
        }
    }
    return pairs;
}

}  // namespace centrode
