#include "core/editing/drives.h"

#include <algorithm>

#include "core/editing/derived_settings.h"
#include "core/editing/dimensions.h"
#include "core/editing/structure.h"
#include "core/kinematics/joints/constraints.h"
#include "core/kinematics/joints/geneva.h"
#include "core/model/validate.h"

namespace centrode {
namespace {

using Kind = Part::Kind;

const std::string& ground_name(const Mechanism& mechanism) {
    return mechanism.links[ground].name;
}

/// The spot's point; in empty space, a new ground pivot.
std::string anchored(Mechanism& mechanism, const Spot& spot) {
    if (spot.point.empty() && spot.link.empty()) {
        return add_ground_pivot(mechanism, spot).value().name;
    }
    return point_at(mechanism, spot);
}

/// A disk, with a point that shows its turning.
std::string add_wheel(Mechanism& mechanism, const std::string& stem, const std::string& center,
                      double radius) {
    std::string name = free_name(mechanism, Kind::Link, stem);
    mechanism.links.push_back({.name = name, .points = {center}});
    point_at(mechanism, {mechanism.position(center) + Vec2{0, 0.7 * radius}, "", name});
    Shape disk = default_shape(mechanism, mechanism.links.back(), ShapeKind::Disk);
    disk.diameter = 2 * radius;
    mechanism.links.back().shape = disk;
    return name;
}

void drive_if_undriven(Mechanism& mechanism, const std::string& link) {
    if (mechanism.drivers.empty() && link != ground_name(mechanism)) {
        drive_link(mechanism, link);
    }
}

bool are_joined(const Mechanism& mechanism, const std::string& a, const std::string& b) {
    return std::ranges::any_of(mechanism.joints, [&](const Joint& joint) {
        return links_of(joint) == NamePair{a, b} || links_of(joint) == NamePair{b, a};
    });
}

/// The two links that turn at these centers, other than the one that carries both. Empty where there is none
/// yet.
NamePair wheels_at(const Mechanism& mechanism, const NamePair& centers) {
    NamePair wheels;
    for (const Index side : {Index{1}, Index{0}}) {
        for (const Index link : mechanism.links_at(centers[side])) {
            const Link& candidate = mechanism.links[link];
            if (!candidate.has(centers[1 - side]) &&
                !are_joined(mechanism, candidate.name, wheels[1 - side])) {
                wheels[side] = candidate.name;
            }
        }
    }
    return wheels;
}

NamePair complete_wheels(Mechanism& mechanism, const std::string& stem, const NamePair& centers,
                         std::array<double, 2> radii) {
    NamePair wheels = wheels_at(mechanism, centers);
    for (Index side = 0; side < 2; ++side) {
        if (wheels[side].empty()) {
            wheels[side] = add_wheel(mechanism, stem, centers[side], radii[side]);
        }
    }
    drive_if_undriven(mechanism, wheels[0]);
    return wheels;
}

/// The pitch radius that a link's gear at this center already has.
std::optional<double> known_radius(const Mechanism& mechanism, const std::string& link,
                                   const std::string& center) {
    for (const Joint& joint : mechanism.joints) {
        const auto* gear = std::get_if<Gear>(&joint);
        for (Index side = 0; gear != nullptr && side < 2; ++side) {
            if (!gear->is_geneva && gear->links[side] == link && gear->centers[side] == center) {
                return pitch_radii(mechanism, *gear)[side];
            }
        }
    }
    return std::nullopt;
}

Part add_joint(Mechanism& mechanism, Joint joint) {
    mechanism.joints.push_back(std::move(joint));
    return Part::joint(name_of(mechanism.joints.back()));
}

/// A link that slides on the ground along the line between its two points.
std::string add_sliding_bar(Mechanism& mechanism, const std::string& stem, Vec2 from, Vec2 to) {
    Link bar{.name = free_name(mechanism, Kind::Link, stem)};
    bar.points.push_back(point_at(mechanism, {from}));
    bar.points.push_back(point_at(mechanism, {to}));
    bar.shape = default_shape(mechanism, bar, ShapeKind::Bar);
    mechanism.links.push_back(bar);
    const Vec2 middle = from + 0.7 * (to - from);
    add_slide(mechanism, SlideKind::Slider, {middle, "", bar.name}, {middle + 0.2 * (to - from)});
    return bar.name;
}

constexpr auto same_place = "Press at one end and drag to the other.";

}  // namespace

std::array<double, 2> pitch_radii(const Mechanism& mechanism, const Gear& gear) {
    const double second = distance(mechanism.position(gear.centers[0]), mechanism.position(gear.centers[1])) /
                          std::abs(gear.ratio - 1);
    return {std::abs(gear.ratio) * second, second};
}

Result<Part> add_gears(Mechanism& mechanism, const Spot& from, const Spot& to, bool internal) {
    const double span = distance(from.position, to.position);
    if (span == 0) {
        return fail(same_place);
    }
    Gear gear{.name = free_name(mechanism, Kind::Joint, "mesh")};
    gear.centers[0] = anchored(mechanism, from);
    gear.centers[1] = anchored(mechanism, to);
    // A wheel that is already in mesh keeps its size where it can.
    const NamePair known = wheels_at(mechanism, gear.centers);
    double second = known_radius(mechanism, known[1], gear.centers[1]).value_or(span / 3);
    if (const auto first = known_radius(mechanism, known[0], gear.centers[0]);
        first && (internal ? *first > span : *first < span)) {
        second = std::abs(*first - span);
    }
    second = !internal && second >= span ? span / 3 : second;
    const double first = internal ? span + second : span - second;
    gear.ratio = (internal ? first : -first) / second;
    gear.links = complete_wheels(mechanism, "gear", gear.centers, {first, second});
    return add_joint(mechanism, gear);
}

Result<void> set_module(Mechanism& mechanism, Index joint, double module) {
    if (!(module > 0)) {
        return fail("A module must be above zero.");
    }
    if (auto* rack = std::get_if<Rolling>(&mechanism.joints[joint])) {
        const double radius = std::abs(rolling_offset(mechanism, *rack));
        rack->teeth = rack->teeth != 0 ? rack->teeth : std::round(2 * radius / module);
        return derived_setting(mechanism, {"joints", rack->name, "radius"})
            .value()
            .set(mechanism, module * rack->teeth / 2);
    }
    auto& gear = std::get<Gear>(mechanism.joints[joint]);
    if (!gear.has_teeth()) {
        const std::array<double, 2> radii = pitch_radii(mechanism, gear);
        gear.teeth = {std::round(2 * radii[0] / module), std::round(2 * radii[1] / module)};
        gear.ratio = std::copysign(gear.teeth[0] / gear.teeth[1], gear.ratio);
    }
    const double span = module / 2 * std::abs(gear.teeth[0] - std::copysign(gear.teeth[1], gear.ratio));
    const NamePair centers = gear.centers;
    const Vec2 first = mechanism.position(centers[0]);
    for (Link& link : mechanism.links) {
        for (LockedLength& locked : link.lengths) {
            locked.length = locked.joins(centers[0], centers[1]) ? span : locked.length;
        }
    }
    return validate(mechanism).and_then([&] {
        return place_point(mechanism, centers[1],
                           first + span * unit(mechanism.position(centers[1]) - first));
    });
}

Result<Part> add_geneva(Mechanism& mechanism, const Spot& from, const Spot& to) {
    if (from.position == to.position) {
        return fail(same_place);
    }
    Gear drive{.name = free_name(mechanism, Kind::Joint, "geneva"), .is_geneva = true, .slots = 4};
    drive.centers = {anchored(mechanism, from), anchored(mechanism, to)};
    const GenevaSize size(mechanism, drive);
    const Spot pin{from.position + size.crank_radius() * unit(to.position - from.position)};
    drive.links = wheels_at(mechanism, drive.centers);
    if (drive.links[0].empty()) {
        drive.links[0] = free_name(mechanism, Kind::Link, "crank");
        mechanism.links.push_back({.name = drive.links[0], .points = {drive.centers[0]}});
        Shape disk = default_shape(mechanism, mechanism.links.back(), ShapeKind::Disk);
        disk.diameter = 2 * size.disk_radius();
        mechanism.links.back().shape = disk;
    }
    drive.pin = point_at(mechanism, {pin.position, "", drive.links[0]});
    if (drive.links[1].empty()) {
        drive.links[1] = add_wheel(mechanism, "wheel", drive.centers[1], size.wheel_radius());
    }
    drive_if_undriven(mechanism, drive.links[0]);
    return add_joint(mechanism, drive);
}

Result<Part> add_belt(Mechanism& mechanism, const Spot& from, const Spot& to, bool chain) {
    const double span = distance(from.position, to.position);
    if (span == 0) {
        return fail(same_place);
    }
    Belt belt{.name = free_name(mechanism, Kind::Joint, chain ? "chain" : "belt"),
              .radii = {span / 8, span / 4},
              .chain = chain};
    belt.centers[0] = anchored(mechanism, from);
    belt.centers[1] = anchored(mechanism, to);
    belt.links = complete_wheels(mechanism, chain ? "sprocket" : "pulley", belt.centers, belt.radii);
    return add_joint(mechanism, belt);
}

Result<Part> add_rolling(Mechanism& mechanism, const Spot& center, const Spot& rim, bool rack) {
    const Vec2 radius = rim.position - center.position;
    if (radius == Vec2{}) {
        return fail("Press at the wheel's center and drag to where it touches.");
    }
    Rolling rolling{.name = free_name(mechanism, Kind::Joint, rack ? "teeth" : "rolling"), .rack = rack};
    rolling.center = rack ? anchored(mechanism, center) : point_at(mechanism, center);
    const auto pinion = rack && mechanism.links[ground].has(rolling.center)
                            ? moving_link_at(mechanism, rolling.center)
                            : std::nullopt;
    rolling.links[0] =
        pinion ? *pinion : add_wheel(mechanism, rack ? "pinion" : "wheel", rolling.center, norm(radius));
    const Vec2 run = perp(radius);
    if (!rim.link.empty() && rim.link != rolling.links[0] && mechanism.link(rim.link).points.size() > 1) {
        rolling.links[1] = rim.link;
        rolling.line = nearest_line(mechanism, mechanism.link(rim.link), rim.position);
    } else if (rack) {
        rolling.links[1] = add_sliding_bar(mechanism, "rack", rim.position + 3 * run, rim.position - 3 * run);
        rolling.line = {mechanism.link(rolling.links[1]).points[0],
                        mechanism.link(rolling.links[1]).points[1]};
    } else {
        rolling.links[1] = ground_name(mechanism);
        rolling.line = add_rail(mechanism, rim.position, rim.position + 2 * run);
    }
    drive_if_undriven(mechanism, rolling.links[0]);
    return add_joint(mechanism, rolling);
}

Result<Part> add_cylinder(Mechanism& mechanism, const Spot& from, const Spot& to) {
    const double length = distance(from.position, to.position);
    if (length == 0) {
        return fail(same_place);
    }
    Slide slide{.name = free_name(mechanism, Kind::Joint, "cylinder")};
    slide.line[0] = anchored(mechanism, from);
    slide.point = anchored(mechanism, to);
    slide.links[1] = free_name(mechanism, Kind::Link, "barrel");
    mechanism.links.push_back({.name = slide.links[1], .points = {slide.line[0]}});
    slide.line[1] =
        point_at(mechanism, {from.position + 0.65 * (to.position - from.position), "", slide.links[1]});
    slide.links[0] = free_name(mechanism, Kind::Link, "piston");
    mechanism.links.push_back({.name = slide.links[0], .points = {slide.point}});
    mechanism.joints.emplace_back(slide);
    // The cylinder takes over from a motor between the two links that it joins.
    std::erase_if(mechanism.drivers, [&](const Driver& driver) {
        const NamePair links = links_of(mechanism, driver);
        const auto spans = [&](Index side) {
            return mechanism.link(links[side]).has(slide.point) &&
                   mechanism.link(links[1 - side]).has(slide.line[0]);
        };
        return driver.rotary() && (spans(0) || spans(1));
    });
    Part driver = drive_slide(mechanism, slide.name, true).value();
    mechanism.drivers.back().stroke = Interval{0.75 * length, 1.25 * length};
    mechanism.drivers.back().speed *= mechanism.drivers.size() == 1 ? 1 : 0;
    return driver;
}

Result<Part> add_arc_slot(Mechanism& mechanism, const Spot& pin, const Spot& center) {
    const auto link = pin.point.empty() ? std::optional(pin.link) : moving_link_at(mechanism, pin.point);
    if (!link || link->empty() || pin.position == center.position) {
        return fail("Press on the pin of a moving link, and drag to the arc's center.");
    }
    ArcSlot slot{.name = free_name(mechanism, Kind::Joint, "arc"),
                 .links = {*link, center.link.empty() ? ground_name(mechanism) : center.link}};
    if (!center.point.empty() && !mechanism.links[ground].has(center.point)) {
        slot.links[1] = moving_link_at(mechanism, center.point).value_or(slot.links[1]);
    }
    slot.point = point_at(mechanism, pin);
    slot.center = point_at(mechanism, {center.position, center.point, slot.links[1]});
    return add_joint(mechanism, slot);
}

Result<Part> add_cam(Mechanism& mechanism, const Spot& pivot, const Spot& follower) {
    const double span = distance(pivot.position, follower.position);
    if (span == 0) {
        return fail("Press at the cam's pivot and drag to its follower.");
    }
    Contact contact{.name = free_name(mechanism, Kind::Joint, "contact")};
    const std::string axle = anchored(mechanism, pivot);
    Profile& face = contact.profiles[1];
    if (!follower.link.empty() && mechanism.link(follower.link).points.size() > 1) {
        contact.links[1] = follower.link;
        const NamePair line = nearest_line(mechanism, mechanism.link(follower.link), follower.position);
        face = {ProfileKind::Line, {line[0], line[1]}};
    } else if (const auto link = moving_link_at(mechanism, follower.point)) {
        contact.links[1] = *link;
        face = {ProfileKind::Circle, {follower.point}, span / 6};
    } else {
        contact.links[1] = add_sliding_bar(mechanism, "follower", follower.position,
                                           follower.position + 1.5 * (follower.position - pivot.position));
        face = {ProfileKind::Circle, {mechanism.link(contact.links[1]).points[0]}, span / 6};
    }
    const Vec2 start = mechanism.position(face.points[0]);
    const Vec2 touch =
        face.kind == ProfileKind::Line
            ? Line{start, unit(mechanism.position(face.points[1]) - start)}.nearest(pivot.position)
            : start;
    const Vec2 center = pivot.position + 0.2 * perp(pivot.position - touch);
    contact.links[0] = free_name(mechanism, Kind::Link, "cam");
    mechanism.links.push_back({.name = contact.links[0], .points = {axle}});
    const double radius = face.kind == ProfileKind::Line ? distance(pivot.position, touch)
                                                         : distance(center, touch) - face.radius;
    contact.profiles[0] = {
        ProfileKind::Circle, {point_at(mechanism, {center, "", contact.links[0]})}, radius};
    // The cam takes over from a motor on its follower.
    std::erase_if(mechanism.drivers, [&](const Driver& driver) { return driver.link == contact.links[1]; });
    drive_if_undriven(mechanism, contact.links[0]);
    return add_joint(mechanism, contact);
}

void set_cam_kind(Mechanism& mechanism, Index joint, ProfileKind kind) {
    const Contact contact = std::get<Contact>(mechanism.joints[joint]);
    const Profile& old = contact.profiles[0];
    const std::string& cam = contact.links[0];
    if (old.kind == kind && old.outline.empty()) {
        return;
    }
    const Linkage linkage(mechanism);
    const Vec2 origin = linkage.bodies()[linkage.link_index(cam)].origin;
    const std::vector<Vec2> points = spline_points(linkage, cam, old);
    const Vec2 center = origin + mean_of(points);
    const double radius = distance(center, linkage.joint(joint).location(linkage.sketched_states()));
    Profile profile{.kind = kind, .radius = kind == ProfileKind::Circle ? radius : 0};
    constexpr int handles = 8;
    for (int i = 0; i < (kind == ProfileKind::Circle ? 1 : handles); ++i) {
        const Vec2 offset =
            kind == ProfileKind::Circle ? Vec2{} : radius * direction(full_turn * i / handles);
        profile.points.push_back(point_at(mechanism, {center + offset, "", cam}));
    }
    set_cam_profile(mechanism, joint, profile);
}

void set_cam_profile(Mechanism& mechanism, Index joint, Profile profile) {
    auto& contact = std::get<Contact>(mechanism.joints[joint]);
    const Profile old = std::exchange(contact.profiles[0], std::move(profile));
    contact.law.clear();
    Link& cam = mechanism.link(contact.links[0]);
    // The old profile's own points go, but not those that make the link's frame or join it to something.
    for (const std::string& point : old.points) {
        if (cam.points.size() > 2 && point != cam.points[0] && point != cam.points[1] &&
            mechanism.links_at(point).size() == 1) {
            std::erase(cam.points, point);
        }
    }
    prune(mechanism);
}

}  // namespace centrode
