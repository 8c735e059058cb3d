#include "core/editing/link_axis.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/editing/fittings.h"
#include "core/editing/renaming.h"
#include "core/editing/resketching.h"
#include "core/kinematics/linkage.h"

namespace centrode {
namespace {

/// A length's id names first the point that comes first in its link.
void rename_lengths(Mechanism& mechanism, const Link& link, const std::string& old_origin) {
    const auto id = [&](const std::string& from, const std::string& to) {
        return fmt::format("links.{}.{}.{}.length", link.name, from, to);
    };
    const Line frame = frame_of(mechanism, mechanism.find_link(link.name).value());
    for (Index to = 1; to < link.points.size(); ++to) {
        const std::string& point = link.points[to];
        for (Index from = 0; from < std::min(to, Index{2}); ++from) {
            rename_parameter(mechanism.design, id(point, link.points[from]), id(link.points[from], point));
        }
        // A point on the axis has only its distance from the origin.
        const Vec2 local = unrotate(mechanism.position(point) - frame.point, frame.along);
        if (to > 1 && std::abs(local.y) <= sketch_tolerance * mechanism.bounds().diagonal()) {
            rename_parameter(mechanism.design, id(old_origin, point), id(link.points[0], point));
        }
    }
}

}  // namespace

void keep_in_place(Mechanism& mechanism, Index link, const Line& old_frame) {
    const Line frame = frame_of(mechanism, link);
    const Vec2 turn = unrotate(old_frame.along, frame.along);
    const Vec2 shift = unrotate(old_frame.point - frame.point, frame.along);
    const auto carry = [=](Vec2& local) { local = rotate(local, turn) + shift; };
    const auto carry_angle = [=](double& angle) { angle = wrap_angle(angle + angle_of(turn)); };
    Link& part = mechanism.links[link];
    turn_angle_ranges(mechanism, part.name, -angle_of(turn));
    if (part.center) {
        carry(*part.center);
    }
    for (Lump& lump : part.lumps) {
        if (lump.point.empty()) {
            carry(lump.at);
        }
    }
    for (Contour& contour : part.shape ? std::span(part.shape->outline) : std::span<Contour>()) {
        contour = placed(contour, turn, shift);
    }
    for (Joint& joint : mechanism.joints) {
        auto* contact = std::get_if<Contact>(&joint);
        for (Index side = 0; contact != nullptr && side < 2; ++side) {
            if (contact->links[side] == part.name) {
                std::ranges::for_each(contact->profiles[side].outline, carry);
            }
        }
    }
    for (Load& load : mechanism.loads) {
        auto* force = std::get_if<Force>(&load);
        if (force != nullptr && force->link == part.name && force->frame == Frame::Link) {
            carry_angle(force->angle);
        }
    }
    for (Driver& driver : mechanism.drivers) {
        if (driver.hand && driver.link == part.name && driver.hand->frame == Frame::Link) {
            carry_angle(driver.hand->angle);
        }
    }
}

void set_axis(Mechanism& mechanism, Index link, const NamePair& axis) {
    std::vector<std::string>& points = mechanism.links[link].points;
    if (axis == NamePair{points[0], points[1]}) {
        return;
    }
    const bool by_angle = !mechanism.drivers.empty() && mechanism.position_dimension() == Dimension::Angle;
    const auto position = [&] { return by_angle ? Linkage(mechanism).sketched_position(0) : 0; };
    const double old_position = position();
    const Line old_frame = frame_of(mechanism, link);
    const std::string old_origin = points[0];
    std::erase_if(points, [&](const std::string& point) { return point == axis[0] || point == axis[1]; });
    points.insert(points.begin(), axis.begin(), axis.end());
    keep_in_place(mechanism, link, old_frame);
    move_schedules(mechanism, position() - old_position);
    rename_lengths(mechanism, mechanism.links[link], old_origin);
}

Result<void> reverse_axis(Mechanism& mechanism, const std::string& link) {
    const Index index = mechanism.find_link(link).value();
    const Link& part = mechanism.links[index];
    if (index == ground || part.points.size() < 2) {
        return fail(fmt::format("'{}' has no two ends to measure from.", link));
    }
    if (part.shape && part.shape->kind == ShapeKind::Disk) {
        return fail(fmt::format("'{}' is a disk, and is measured from its center.", link));
    }
    set_axis(mechanism, index, {part.points[1], part.points[0]});
    if (std::ranges::count(mechanism.view.own_axes, link) == 0) {
        mechanism.view.own_axes.push_back(link);
    }
    return {};
}

}  // namespace centrode
