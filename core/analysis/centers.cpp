#include "core/analysis/centers.h"

#include "core/analysis/catalogue.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr double farthest_center = 1e8;  // In sizes. Beyond it, rounding decides on which side it lies.

/// The relative motion of b against a at a's origin, with the angular part times the size.
Twist relative(const Pose& pose, Index a, Index b, bool second_order) {
    const LinkState& from = pose.geometry[a];
    const LinkState& to = pose.geometry[b];
    const Vec2 at = pose.geometry[std::max(a, b)].origin;
    const double size = pose.linkage().size();
    if (second_order) {
        const double unit = pose.linkage().travel_unit();
        return unit * Twist{to.point_under(at).second - from.point_under(at).second,
                            size * (to.second.angular - from.second.angular)};
    }
    return {to.point_under(at).first - from.point_under(at).first,
            size * (to.first.angular - from.first.angular)};
}

std::optional<Center> center_of_joint(const Pose& pose, Index a, Index b) {
    const Linkage& linkage = pose.linkage();
    int shared = 0;
    Vec2 pin;
    for (const Index point : linkage.bodies()[std::max(a, b)].points) {
        if (std::ranges::binary_search(linkage.anchors(point), std::min(a, b), {}, &Anchor::link)) {
            ++shared;
            pin = pose.point(point).position;
        }
    }
    if (shared > 0) {
        return Center{shared == 1 ? Center::Kind::Finite : Center::Kind::Undefined, pin};
    }
    for (Index joint = 0; joint < pose.mechanism().joints.size(); ++joint) {
        const auto* slide = std::get_if<Slide>(&pose.mechanism().joints[joint]);
        const auto& links = linkage.joint(joint).links();
        if (slide != nullptr && slide->kind == SlideKind::Slider &&
            (links == LinkPair{a, b} || links == LinkPair{b, a})) {
            return Center{Center::Kind::AtInfinity,
                          perp(pose.geometry[links[1]].arm(linkage.guideway(*slide).axis))};
        }
    }
    return std::nullopt;
}

/// The moment of a unit effort or load about a link's center; for a link that translates, its share along the
/// motion.
double lever_about(const Center& pole, Vec2 at, Vec2 along) {
    return along == Vec2{} ? 1 : cross(at - pole.value, along);
}

}  // namespace

Center instant_center(const Pose& pose, Index a, Index b) {
    if (const auto center = center_of_joint(pose, a, b)) {
        return *center;
    }
    const double size = pose.linkage().size();
    const double negligible = noise_tolerance * size / pose.linkage().travel_unit();
    // Where both links stop at once, the center is the limit from either side, which the accelerations give.
    for (const bool second_order : {false, true}) {
        const Twist motion = relative(pose, a, b, second_order);
        if (!(norm(motion.linear) + std::abs(motion.angular) > negligible)) {
            continue;
        }
        if (std::abs(motion.angular) * farthest_center < norm(motion.linear)) {
            return {Center::Kind::AtInfinity, unit(perp(motion.linear))};
        }
        return {Center::Kind::Finite,
                pose.geometry[std::max(a, b)].origin + size / motion.angular * perp(motion.linear)};
    }
    return {};
}

std::string center_symbol(LinkPair pair) {
    return subscript("I", pair_digits(std::min(pair[0], pair[1]), std::max(pair[0], pair[1])));
}

std::vector<LinkPair> all_pairs(Index link_count) {
    std::vector<LinkPair> pairs;
    for (Index a = 0; a < link_count; ++a) {
        for (Index b = a + 1; b < link_count; ++b) {
            pairs.push_back({a, b});
        }
    }
    return pairs;
}

std::vector<Vec2> centrode_on(const Sweep& sweep, LinkPair pair, Index on) {
    const Vec2 gap{undefined, undefined};
    std::vector<Vec2> path;
    Twist before;
    for (Index i = 0; i < sweep.size(); ++i) {
        const Pose pose = sweep[i];
        const Center center = instant_center(pose, pair[0], pair[1]);
        const Twist motion = relative(pose, pair[0], pair[1], false);
        // The turning reverses while the sliding goes on: the center has passed through infinity.
        if (motion.angular * before.angular < 0 &&
            dot(motion.linear, before.linear) > std::abs(motion.angular * before.angular)) {
            path.push_back(gap);
        }
        const LinkState& link = pose.geometry[on];
        path.push_back(center.finite() ? unrotate(center.value - link.origin, link.rotation) : gap);
        before = motion;
    }
    return path;
}

SpeedRatio speed_ratio(const Pose& pose, LinkPair pair) {
    SpeedRatio result{
        .common = instant_center(pose, pair[0], pair[1]),
        .poles = {instant_center(pose, ground, pair[0]), instant_center(pose, ground, pair[1])}};
    for (Index side = 0; side < 2; ++side) {
        if (result.common.finite() && result.poles[side].finite()) {
            result.arms[side] = distance(result.common.value, result.poles[side].value);
        }
    }
    const bool both_turn = result.poles[0].finite() && result.poles[1].finite();
    if (both_turn && result.common.kind == Center::Kind::AtInfinity) {
        result.ratio = 1;
    } else if (both_turn && result.arms[1] > noise_tolerance * pose.linkage().size()) {
        const Vec2 arm = result.common.value - result.poles[1].value;
        result.ratio = dot(result.common.value - result.poles[0].value, arm) / dot(arm, arm);
    }
    return result;
}

AdvantageByCenters advantage_by_centers(const Pose& pose, const Forces& forces, Index load) {
    const Mechanism& mechanism = pose.mechanism();
    if (mechanism.drivers.empty()) {
        return {};
    }
    const Constraint& driver = pose.linkage().driver(0);
    const AppliedLoad& applied = forces.loads[load];
    AdvantageByCenters result{.links = {driver.links()[0], applied.links[0]}};
    if (mechanism.drivers.size() != 1 || !mechanism.drivers[0].rotary() || driver.links()[1] != ground ||
        magnitude_of(mechanism.loads[load]) == nullptr || applied.links[0] == ground) {
        return result;
    }
    const Center pole = instant_center(pose, ground, result.links[0]);
    const bool same_link = result.links[0] == result.links[1];
    result.speeds =
        same_link ? SpeedRatio{.poles = {pole, pole}, .ratio = 1} : speed_ratio(pose, result.links);
    std::array<Reaction, 1> hand{};
    driver.react(pose.geometry, 1, hand);
    result.levers[0] = std::abs(lever_about(pole, driver.location(pose.geometry), hand[0].along[0].force));
    const Center& load_pole = result.speeds.poles[1];
    if (pole.finite() && load_pole.finite()) {
        result.levers[1] = std::abs(lever_about(load_pole, applied.at[0], applied.unit[0].force));
        result.advantage = result.levers[0] / (result.levers[1] * std::abs(result.speeds.ratio));
    } else if (pole.finite() && load_pole.kind == Center::Kind::AtInfinity && result.speeds.common.finite()) {
        // The loaded link translates with the velocity of the common center.
        result.levers[1] = std::abs(cross(result.speeds.common.value - pole.value, applied.unit[0].force));
        result.advantage = result.levers[0] / result.levers[1];
    }
    return result;
}

}  // namespace centrode
