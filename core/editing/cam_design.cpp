#include "core/editing/cam_design.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/editing/drives.h"
#include "core/kinematics/assembly.h"
#include "core/kinematics/joints/constraints.h"

namespace centrode {
namespace {

constexpr int profile_points = 360;

/// A follower on its ground pivot or slider, and the cam's pivot.
struct Rig {
    Vec2 axle;
    std::optional<Vec2> pivot;
    Vec2 axis;  ///< Of a slider.
    Line face;  ///< Its point is a roller's center.
    bool flat = false;
    double roller = 0;

    /// The follower's motion after a travel, as a link whose local vectors are sketched positions.
    LinkState after(double travel, double rate = 1) const {
        LinkState state;
        if (pivot) {
            state.set_place({*pivot - rotate(*pivot, direction(travel)), travel});
            state.first = {rate * perp(state.origin - *pivot), rate};
        } else {
            state.origin = travel * axis;
            state.first = {rate * axis, 0};
        }
        return state;
    }

    /// The radius of the circle about the axle that touches the follower.
    double clearance(double travel) const {
        const LinkState state = after(travel);
        const Vec2 point = state.at(face.point);
        return flat ? std::abs(cross(state.arm(face.along), axle - point)) : distance(point, axle) - roller;
    }

    double rise_rate(double travel) const {
        const double step = sketch_tolerance * (pivot ? 1 : clearance(travel));
        return (clearance(travel + step) - clearance(travel - step)) / (2 * step);
    }

    /// Where the two touch: their relative velocity there has no part along the normal.
    Vec2 touching(const LinkState& follower, double cam_rate) const {
        const Vec2 point = follower.at(face.point);
        const Vec2 relative = follower.point_under(point).first - cam_rate * perp(point - axle);
        if (flat) {
            const Vec2 along = follower.arm(face.along);
            return point - cross(along, relative) / (follower.first.angular - cam_rate) * along;
        }
        const Vec2 normal = perp(unit(relative));
        return point + std::copysign(roller, dot(normal, axle - point)) * normal;
    }
};

Result<Rig> rig_of(const Mechanism& mechanism, const Contact& contact) {
    const auto axle = ground_pivot_of(mechanism, contact.links[0]);
    const Profile& profile = contact.profiles[1];
    if (!axle || profile.kind == ProfileKind::Spline || mechanism.find_link(contact.links[0]) == ground) {
        return fail(fmt::format("'{}' must turn on a ground pivot, and '{}' have a roller or a flat face.",
                                contact.links[0], contact.links[1]));
    }
    Rig rig{.axle = mechanism.position(*axle),
            .face = {mechanism.position(profile.points[0]), {1, 0}},
            .flat = profile.kind == ProfileKind::Line,
            .roller = profile.radius};
    if (rig.flat) {
        rig.face.along = unit(mechanism.position(profile.points[1]) - rig.face.point);
    }
    if (const auto pivot = ground_pivot_of(mechanism, contact.links[1])) {
        rig.pivot = mechanism.position(*pivot);
        return rig;
    }
    for (const Joint& joint : mechanism.joints) {
        if (holds_angle(joint) &&
            links_of(joint) == NamePair{contact.links[1], mechanism.links[ground].name}) {
            const NamePair& line = std::get<Slide>(joint).line;
            rig.axis = unit(mechanism.position(line[1]) - mechanism.position(line[0]));
            return rig;
        }
    }
    return fail(fmt::format("'{}' must swing or slide on the ground.", contact.links[1]));
}

/// The travel at which the follower rests on the base circle.
std::optional<double> travel_to_base(const Rig& rig, double radius) {
    double travel = 0;
    for (int i = 0; i < 60; ++i) {
        const double step = (radius - rig.clearance(travel)) / rig.rise_rate(travel);
        travel += rig.pivot ? std::clamp(step, -0.1, 0.1) : step;
    }
    return std::abs(rig.clearance(travel) - radius) < root_tolerance * radius ? std::optional(travel)
                                                                              : std::nullopt;
}

Result<void> check_brief(const CamBrief& brief, const Units& units, Dimension travel) {
    if (!(brief.base_radius > 0) ||
        std::ranges::any_of(brief.law, [](const LawSegment& segment) { return !(segment.duration > 0); })) {
        return fail("The base circle and every segment's angle must be above zero.");
    }
    if (std::abs(period_of(brief.law) - full_turn) > noise_tolerance) {
        return fail(fmt::format("The segments fill {}, and must fill 360°.",
                                units.format(period_of(brief.law), Dimension::Angle)));
    }
    if (std::abs(net_travel(brief.law)) > rounding_tolerance) {
        return fail(fmt::format(
            "The follower ends {} from its start. Give the returns negative travels that undo the rises.",
            units.format(net_travel(brief.law), travel)));
    }
    return {};
}

}  // namespace

Dimension follower_dimension(const Mechanism& mechanism, Index joint) {
    return ground_pivot_of(mechanism, links_of(mechanism.joints[joint])[1]) ? Dimension::Angle
                                                                            : Dimension::Length;
}

CamBrief cam_brief(const Mechanism& mechanism, Index joint) {
    const auto& contact = std::get<Contact>(mechanism.joints[joint]);
    const Units& units = mechanism.units;
    const auto rig = rig_of(mechanism, contact);
    const double clearance = rig && rig->clearance(0) > 0 ? rig->clearance(0) : 0.03;
    if (!contact.law.empty() && !contact.profiles[0].outline.empty() && rig) {
        const Line frame = frame_of(mechanism, mechanism.find_link(contact.links[0]).value());
        return {contact.law,
                distance(frame.point + rotate(contact.profiles[0].outline[0], frame.along), rig->axle)};
    }
    const double step =
        units.to_si(round_step(units.from_si(clearance / 10, Dimension::Length)), Dimension::Length);
    const double rise = follower_dimension(mechanism, joint) == Dimension::Angle ? 5 * degree : 2 * step;
    return {{{LawShape::Cycloidal, 120 * degree, rise},
             {LawShape::Dwell, 60 * degree},
             {LawShape::Cycloidal, 120 * degree, -rise},
             {LawShape::Dwell, 60 * degree}},
            step * std::round(clearance / step)};
}

namespace {

/// Where a cam stands in its law.
struct Phase {
    double sense = 1;   ///< The way in which it turns.
    double turned = 0;  ///< Counter-clockwise, since the law's start.
};

Result<void> shape_cam(Mechanism& mechanism, Index joint, const CamBrief& brief, Phase phase) {
    if (std::ranges::count(brief.law, LawShape::Uniform, &LawSegment::shape) > 0) {
        return fail("A uniform segment would give the cam a sharp corner. Choose a smooth one.");
    }
    const Contact contact = std::get<Contact>(mechanism.joints[joint]);
    const auto rig = check_brief(brief, mechanism.units, follower_dimension(mechanism, joint)).and_then([&] {
        return rig_of(mechanism, contact);
    });
    if (!rig) {
        return fail(rig.error());
    }
    const auto base = travel_to_base(*rig, brief.base_radius);
    if (!base) {
        return fail(fmt::format("'{}' cannot reach a base circle of that radius.", contact.links[1]));
    }
    const double away = std::copysign(1.0, rig->rise_rate(*base));
    const double sense = phase.sense;
    const Line frame = frame_of(mechanism, mechanism.find_link(contact.links[0]).value());
    Profile profile{.kind = ProfileKind::Spline};
    std::vector<Vec2> guides;  // The way in which the touching place should go round.
    for (int i = 0; i < profile_points; ++i) {
        const double angle = full_turn * i / profile_points;
        const LawValue lift = law_at(brief.law, angle);
        const LinkState follower = rig->after(*base + away * lift.travel, away * lift.first);
        const auto to_frame = [&](Vec2 world) {
            return unrotate(unrotate(world, direction(sense * angle - phase.turned)), frame.along);
        };
        const Vec2 touch = rig->touching(follower, sense);
        const Vec2 outward =
            follower.at(rig->face.point) - (rig->flat || rig->roller == 0 ? rig->axle : touch);
        const Vec2 normal = rig->flat ? std::copysign(1.0, cross(follower.arm(rig->face.along), outward)) *
                                            perp(follower.arm(rig->face.along))
                                      : outward;
        profile.outline.push_back(to_frame(touch - rig->axle) +
                                  unrotate(rig->axle - frame.point, frame.along));
        guides.push_back(-sense * perp(to_frame(normal)));
    }
    for (Index i = 0; i < guides.size(); ++i) {
        if (!(dot(profile.outline[(i + 1) % guides.size()] - profile.outline[i], guides[i]) > 0)) {
            return fail(
                fmt::format("Undercut at {}° of the cam's turn: the profile would cut itself. Use a larger "
                            "base circle{} or a gentler segment.",
                            i * 360 / guides.size(), rig->flat ? "" : ", a smaller roller"));
        }
    }
    set_cam_profile(mechanism, joint, std::move(profile));
    std::get<Contact>(mechanism.joints[mechanism.find_joint(contact.name).value()]).law = brief.law;
    return assemble(mechanism).map([&](Mechanism assembled) { mechanism = std::move(assembled); });
}

/// The follower's shape and place against the cam's pivot, which are the same in every pose.
std::array<double, 3> proportions_of(const Rig& rig) {
    const Vec2 point = rig.face.point;
    if (rig.pivot) {
        const double arm = rig.flat ? cross(rig.face.along, point - *rig.pivot) : distance(point, *rig.pivot);
        return {rig.roller, distance(rig.axle, *rig.pivot), arm};
    }
    return {rig.roller, rig.flat ? 0 : cross(rig.axis, point - rig.axle),
            rig.flat ? cross(rig.axis, rig.face.along) : 0};
}

}  // namespace

Result<void> make_cam(Mechanism& mechanism, Index joint, const CamBrief& brief) {
    const auto driver =
        std::ranges::find(mechanism.drivers, links_of(mechanism.joints[joint])[0], &Driver::link);
    return shape_cam(mechanism, joint, brief,
                     {.sense = driver != mechanism.drivers.end() && driver->speed < 0 ? -1.0 : 1.0});
}

Result<void> remake_cam(const Mechanism& before, Mechanism& after, const std::string& joint) {
    const Index old_joint = before.find_joint(joint).value();
    const Index new_joint = after.find_joint(joint).value();
    const auto& contact = std::get<Contact>(before.joints[old_joint]);
    const std::vector<Vec2>& outline = contact.profiles[0].outline;
    const auto old_rig = rig_of(before, contact);
    const auto rig = rig_of(after, std::get<Contact>(after.joints[new_joint]));
    if (contact.law.empty() || outline.empty() || !old_rig || !rig) {
        return {};
    }
    const CamBrief brief = cam_brief(before, old_joint);
    const auto is_same = [&](double a, double b) { return without_noise(a - b, brief.base_radius) == 0; };
    const auto base = travel_to_base(*old_rig, brief.base_radius);
    if (!base || std::ranges::equal(proportions_of(*old_rig), proportions_of(*rig), is_same)) {
        return {};
    }
    // The outline starts at the place that touches first, and runs against the cam's turning.
    const Line frame = frame_of(before, before.find_link(contact.links[0]).value());
    const auto spoke = [&](Index i) { return frame.point + rotate(outline[i], frame.along) - old_rig->axle; };
    const double sense = cross(spoke(0), spoke(1)) < 0 ? 1 : -1;
    const Vec2 first_touch = old_rig->touching(old_rig->after(*base, 0), sense) - old_rig->axle;
    return shape_cam(after, new_joint, brief, {sense, angle_of(spoke(0)) - angle_of(first_touch)});
}

}  // namespace centrode
