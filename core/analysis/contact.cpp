#include "core/analysis/contact.h"

#include <fmt/format.h>

#include "core/analysis/extremes.h"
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
    const Quantity pressure{.needs_forces = true, .read = [joint](const Sample& sample) {
                                return Vec2{sample.forces->joints[joint].normal, 0};
                            }};
    const Channel channel{&pressure};
    std::vector<Vec2> curve = study.detailed_curve(channel);
    ExtremeFinder finder(study);
    const Function function = [&](double position) { return finder.value_at(channel, position); };
    if (const auto least = summit_of(curve, function, -1)) {
        curve.insert(std::ranges::lower_bound(curve, least->x, {}, &Vec2::x), *least);
    }
    const double largest = std::abs(statistics_of(curve).peak.y);
    const double level = -noise_tolerance * largest;
    const auto pulls = [level](Vec2 sample) { return sample.y < level; };
    std::vector<Interval> stretches;
    for (auto first = std::ranges::find_if(curve, pulls); first != curve.end();) {
        const auto end = std::find_if_not(first, curve.end(), pulls);
        if (std::ranges::min(std::span(first, end), {}, &Vec2::y).y < -least_pull * largest) {
            stretches.push_back(
                {first == curve.begin() ? first->x : crossing_of(function, level, first->x, first[-1].x),
                 end == curve.end() ? end[-1].x : crossing_of(function, level, end[-1].x, end->x)});
        }
        first = std::find_if(end, curve.end(), pulls);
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
                contact->links[1], stretch_text(study.source(), stretches[0]),
                stretches.size() > 1 ? ", and again later" : "");
        }
    }
    return std::nullopt;
}

}  // namespace centrode
