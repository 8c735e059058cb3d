#include "core/kinematics/joints/contact.h"

#include "core/analysis/contact.h"
#include "core/kinds.h"
#include "core/kinematics/joints/cam.h"
#include "core/kinematics/joints/constraints.h"

namespace centrode {
namespace {

void describe_contact(Contact& contact, Description& part) {
    part.links("links", contact.links);
    part.cam_law(contact.law, contact.links[1]);
    part.profiles(contact.profiles, contact.links);
    part.number({"restitution", "Restitution", Dimension::None, Bound::NotNegative, Presence::OmittedAtZero},
                contact.restitution);
    part.require(contact.restitution <= 1, "needs a 'restitution' from 0 to 1.");
    const auto both_are = [&](ProfileKind kind) {
        return std::ranges::count(contact.profiles, kind, &Profile::kind) == 2;
    };
    part.require(!both_are(ProfileKind::Spline),
                 "has two splines as 'profiles'. Make one a circle or a line.");
    part.require(!both_are(ProfileKind::Line), "has two lines as 'profiles'. Use a slider for that.");
    for (const Profile& profile : contact.profiles) {
        if (profile.kind == ProfileKind::Line && profile.points.size() == 2) {
            part.apart({profile.points[0], profile.points[1]}, "line");
        }
    }
}

std::unique_ptr<Constraint> constrain_contact(const Linkage& linkage, Index joint, const Contact& contact) {
    // The richer profile first: a spline, else a circle.
    const auto rank = [&](Index side) {
        return std::array{1, 0, 2}[static_cast<Index>(contact.profiles[side].kind)];
    };
    const Index first = rank(1) > rank(0) ? 1 : 0;
    const Profile& cam = contact.profiles[first];
    const Profile& follower = contact.profiles[1 - first];
    const Index cam_link = linkage.link_index(contact.links[first]);
    const Anchor base = linkage.anchor(contact.links[1 - first], follower.points[0]);
    const std::vector<Vec2> points = spline_points(linkage, contact.links[first], cam);
    const Anchor middle{cam_link, mean_of(points)};
    if (follower.kind == ProfileKind::Line) {
        Vec2 normal =
            perp(unit(linkage.anchor(contact.links[1 - first], follower.points[1]).local - base.local));
        normal = dot(normal, linkage.sketched(middle) - linkage.sketched(base)) < 0 ? -normal : normal;
        if (cam.kind == ProfileKind::Spline) {
            return std::make_unique<FaceOnCam>(joint, cam_link, ClosedSpline(points), base, normal);
        }
        return std::make_unique<FaceContact>(joint, middle, cam.radius, base, normal);
    }
    if (cam.kind == ProfileKind::Spline) {
        return std::make_unique<RollerOnCam>(joint, cam_link, ClosedSpline(points), base, follower.radius);
    }
    const bool nested =
        std::min(cam.radius, follower.radius) > 0 &&
        distance(linkage.sketched(middle), linkage.sketched(base)) < std::max(cam.radius, follower.radius);
    return std::make_unique<CircleContact>(joint, std::array{middle, base},
                                           std::array{cam.radius, follower.radius}, nested);
}

std::vector<PartQuantity> contact_quantities(const Linkage& /*linkage*/, Index joint,
                                             const Contact& /*contact*/) {
    return {{"pressure_angle", "pressure angle", "φ", Dimension::Angle,
             [joint](const Pose& pose) { return contact_geometry(pose, joint).pressure_angle; }},
            {"speed_ratio", "speed ratio", "i", Dimension::None,
             [joint](const Pose& pose) { return contact_geometry(pose, joint).speeds.ratio; }}};
}

}  // namespace

std::vector<Vec2> spline_points(const Linkage& linkage, const std::string& link, const Profile& profile) {
    std::vector<Vec2> points;
    points.reserve(profile.points.size() + profile.outline.size());
    for (const std::string& point : profile.points) {
        points.push_back(linkage.anchor(link, point).local);
    }
    const Vec2 axis = direction(linkage.bodies()[linkage.link_index(link)].angle);
    for (const Vec2 point : profile.outline) {
        points.push_back(rotate(point, axis));
    }
    return points;
}

JointKind<Contact> contact_kind() {
    return {.traits = {.type = "contact",
                       .title = "Cam contact",
                       .turns_and_slips = true,
                       .line_of_action = "along the common normal",
                       .normal_force = "contact force"},
            .describe = describe_contact,
            .constrain = constrain_contact,
            .quantities = contact_quantities};
}

}  // namespace centrode
