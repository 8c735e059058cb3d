#include "core/kinematics/joints/constraints.h"

#include "core/kinematics/joints/arc_slot.h"
#include "core/kinematics/joints/cam.h"
#include "core/kinematics/joints/contact.h"
#include "core/kinematics/joints/gear.h"
#include "core/kinematics/joints/linear_driver.h"
#include "core/kinematics/joints/rolling.h"
#include "core/kinematics/joints/rotary_driver.h"

namespace centrode {
namespace {

using Made = std::unique_ptr<Constraint>;

struct JointMaker {
    const Linkage& linkage;
    const Mechanism& mechanism;
    Index index;

    Vec2 sketched(Anchor anchor) const { return linkage.bodies()[anchor.link].origin + anchor.local; }

    WheelPair wheels(const NamePair& links, const NamePair& centers) const {
        WheelPair pair{.axles = {linkage.anchor(links[0], centers[0]), linkage.anchor(links[1], centers[1])}};
        pair.centers = sketched(pair.axles[1]) - sketched(pair.axles[0]);
        for (const Anchor& holder : linkage.anchors(linkage.point_index(centers[0]))) {
            if (mechanism.links[holder.link].has(centers[1])) {
                pair.carrier = pair.carrier.value_or(holder.link);
            }
        }
        return pair;
    }

    Made operator()(const Slide& slide) const {
        return std::make_unique<SlideConstraint>(
            index, linkage.guideway(slide), slide.kind == SlideKind::Slider, slide.friction, linkage.size());
    }

    Made operator()(const ArcSlot& slot) const {
        return std::make_unique<ArcSlotConstraint>(
            index, linkage.anchor(slot.links[0], slot.point), linkage.anchor(slot.links[1], slot.center),
            distance(mechanism.position(slot.point), mechanism.position(slot.center)), slot.friction);
    }

    Made operator()(const Gear& gear) const {
        return std::make_unique<WheelPairConstraint>(
            index, meshed(wheels(gear.links, gear.centers), gear.ratio, gear.pressure_angle));
    }

    Made operator()(const Belt& belt) const {
        return std::make_unique<WheelPairConstraint>(
            index, belted(wheels(belt.links, belt.centers), belt.radii, belt.crossed));
    }

    Made operator()(const Rolling& rolling) const {
        const Guideway way =
            linkage.guideway({.links = rolling.links, .point = rolling.center, .line = rolling.line});
        const Vec2 place{dot(sketched(way.point) - sketched(way.start), way.axis),
                         rolling_offset(mechanism, rolling)};
        return std::make_unique<RollingConstraint>(
            index, way, place, rolling.rack ? std::optional(rolling.pressure_angle) : std::nullopt);
    }

    Made operator()(const Contact& contact) const {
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
            normal = dot(normal, sketched(middle) - sketched(base)) < 0 ? -normal : normal;
            if (cam.kind == ProfileKind::Spline) {
                return std::make_unique<FaceOnCam>(index, cam_link, ClosedSpline(points), base, normal);
            }
            return std::make_unique<FaceContact>(index, middle, cam.radius, base, normal);
        }
        if (cam.kind == ProfileKind::Spline) {
            return std::make_unique<RollerOnCam>(index, cam_link, ClosedSpline(points), base,
                                                 follower.radius);
        }
        const bool nested =
            std::min(cam.radius, follower.radius) > 0 &&
            distance(sketched(middle), sketched(base)) < std::max(cam.radius, follower.radius);
        return std::make_unique<CircleContact>(index, std::array{middle, base},
                                               std::array{cam.radius, follower.radius}, nested);
    }
};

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

Made make_joint(const Linkage& linkage, Index joint) {
    return std::visit(JointMaker{linkage, linkage.mechanism(), joint}, linkage.mechanism().joints[joint]);
}

Made make_driver(const Linkage& linkage, Index driver) {
    const Mechanism& mechanism = linkage.mechanism();
    const Driver& definition = mechanism.drivers[driver];
    if (!definition.rotary()) {
        const auto& slide = std::get<Slide>(mechanism.joints[mechanism.find_joint(definition.joint).value()]);
        return std::make_unique<LinearDriver>(driver, linkage.guideway(slide),
                                              linkage.sketched_position(driver));
    }
    const NamePair names = links_of(mechanism, definition);
    const std::array links{linkage.link_index(names[0]), linkage.link_index(names[1])};
    std::optional<HandForce> hand;
    if (definition.hand) {
        const bool turns = definition.hand->frame == Frame::Link;
        const double angle = definition.hand->angle + (turns ? linkage.bodies()[links[0]].angle : 0);
        hand =
            HandForce{linkage.anchor(definition.link, definition.hand->point).local, direction(angle), turns};
    }
    return std::make_unique<RotaryDriver>(driver, links, hand, linkage.size());
}

}  // namespace centrode
