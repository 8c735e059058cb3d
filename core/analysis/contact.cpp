#include "core/analysis/contact.h"

#include <fmt/format.h>

#include "core/geometry/spline.h"
#include "core/kinematics/joints/constraints.h"

namespace centrode {

// A cam made from a law is a spline, which ripples this much where the law dwells.
constexpr double spline_ripple = 1e-5;  // rad
constexpr double least_pull = 1e-3;     // Of the largest contact force.

ContactGeometry contact_geometry(const Pose& pose, Index joint) {
    const Linkage& linkage = pose.linkage();
    const auto& contact = std::get<Contact>(pose.mechanism().joints[joint]);
    const LinkPair links{linkage.link_index(contact.links[0]), linkage.link_index(contact.links[1])};
    std::array<Equation, 1> equation{};
    linkage.joint(joint).evaluate(pose.geometry, {}, equation);
    ContactGeometry result{
        .normal = {linkage.joint(joint).location(pose.geometry), unit(equation[0].gradient[0].force)},
        .speeds = speed_ratio(pose, links)};
    const Profile& follower = contact.profiles[1];
    const Vec2 pushed = follower.kind == ProfileKind::Circle
                            ? pose.point(linkage.point_index(follower.points[0])).position
                            : result.normal.point;
    const Center& pole = result.speeds.poles[1];
    if (pole.kind != Center::Kind::Undefined) {
        const Vec2 way = perp(pole.finite() ? pushed - pole.value : pole.value);
        result.pressure_angle = without_noise(
            std::atan2(std::abs(cross(way, result.normal.along)), std::abs(dot(way, result.normal.along))),
            1);
        result.pressure_angle = result.pressure_angle < spline_ripple ? 0 : result.pressure_angle;
    }
    return result;
}

double least_cam_radius(const Linkage& linkage, Index joint) {
    const auto& contact = std::get<Contact>(linkage.mechanism().joints[joint]);
    const Profile& profile = contact.profiles[0];
    if (profile.kind != ProfileKind::Spline) {
        return profile.kind == ProfileKind::Circle ? profile.radius : infinity;
    }
    const ClosedSpline spline(spline_points(linkage, contact.links[0], profile));
    return 1 / std::ranges::max(spline.samples(), {}, &CurvePoint::curvature).curvature;
}

std::vector<Interval> lift_off(const Study& study, Index joint) {
    const ForceTable& cycle = study.cycle_forces();
    double largest = 0;
    for (const Forces& forces : cycle) {
        largest = std::max(largest, std::abs(forces.joints[joint].normal));
    }
    std::vector<Interval> stretches;
    bool pulled_before = false;
    for (Index i = 0; i < cycle.size(); ++i) {
        const bool pulls = cycle[i].joints[joint].normal < -least_pull * largest;
        if (pulls && !pulled_before) {
            stretches.emplace_back();
        }
        if (pulls) {
            stretches.back().include(study.cycle()[i].position);
        }
        pulled_before = pulls;
    }
    return stretches;
}

std::optional<std::string> lift_off_warning(const Study& study) {
    const Mechanism& mechanism = study.mechanism();
    for (Index joint = 0; joint < mechanism.joints.size(); ++joint) {
        const auto* contact = std::get_if<Contact>(&mechanism.joints[joint]);
        const std::vector<Interval> stretches =
            contact != nullptr ? lift_off(study, joint) : std::vector<Interval>();
        if (!stretches.empty()) {
            return fmt::format(
                "'{}' would lift off {}{}. Add a spring or a load that holds it on, or run "
                "slower.",
                contact->links[1], stretch_text(study.motion(), stretches[0]),
                stretches.size() > 1 ? ", and again later" : "");
        }
    }
    return std::nullopt;
}

}  // namespace centrode
