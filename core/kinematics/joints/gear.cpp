#include "core/kinematics/joints/gear.h"

#include "core/kinematics/joints/shared_fields.h"

namespace centrode {
namespace {

void describe_gear(Gear& gear, Description& part) {
    part.wheels(gear.links, gear.centers);
    part.apart(gear.centers, "line of centers");
    const bool has_teeth = gear.has_teeth() || part.mentions("teeth", nullptr);
    part.number({.key = "ratio",
                 .label = "Ratio",
                 .presence = has_teeth ? Presence::Optional : Presence::Required,
                 .affects = Affects::Motion,
                 .is_offered = !has_teeth},
                gear.ratio);
    if (has_teeth) {
        part.numbers({.key = "teeth", .label = "Teeth at {}", .affects = Affects::Motion}, gear.teeth,
                     gear.centers);
        describe_teeth(gear.teeth, gear.backlash, gear.pressure_angle, part);
        part.follows("ratio", gear.ratio, std::copysign(gear.teeth[0] / gear.teeth[1], gear.ratio));
    }
    part.require(gear.ratio != 0 && gear.ratio != 1,
                 "has a 'ratio' of 0 or 1, which no two gears have. Equal external gears have -1.");
    describe_pressure_angle(gear.pressure_angle, part);
}

std::unique_ptr<Constraint> constrain_gear(const Linkage& linkage, Index joint, const Gear& gear) {
    const WheelPair wheels = wheel_pair(linkage, gear.links, gear.centers);
    return std::make_unique<WheelPairConstraint>(joint, meshed(wheels, gear.ratio, gear.pressure_angle));
}

void describe_belt(Belt& belt, Description& part) {
    part.wheels(belt.links, belt.centers);
    part.apart(belt.centers, "line of centers");
    part.numbers(
        {"radii", "Radius at {}", Dimension::Length, Bound::Positive, Presence::Required, Affects::Motion},
        belt.radii, belt.centers);
    part.flag({"wrap", "Crossed", {"open", "crossed"}}, belt.crossed);
}

std::unique_ptr<Constraint> constrain_belt(const Linkage& linkage, Index joint, const Belt& belt) {
    const WheelPair wheels = wheel_pair(linkage, belt.links, belt.centers);
    return std::make_unique<WheelPairConstraint>(joint, belted(wheels, belt.radii, belt.crossed));
}

}  // namespace

WheelPair wheel_pair(const Linkage& linkage, const NamePair& links, const NamePair& centers) {
    WheelPair pair{.axles = {linkage.anchor(links[0], centers[0]), linkage.anchor(links[1], centers[1])}};
    pair.centers = linkage.sketched(pair.axles[1]) - linkage.sketched(pair.axles[0]);
    for (const Anchor& holder : linkage.anchors(linkage.point_index(centers[0]))) {
        if (linkage.mechanism().links[holder.link].has(centers[1])) {
            pair.carrier = pair.carrier.value_or(holder.link);
        }
    }
    return pair;
}

JointKind<Gear> gear_kind() {
    return {
        .traits = {.type = "gear", .title = "Gears", .line_of_action = "along the teeth's line of action"},
        .describe = describe_gear,
        .constrain = constrain_gear};
}

JointKind<Belt> belt_kind() {
    return {.traits = {.type = "belt", .title = "Belt", .line_of_action = "along the tight span"},
            .describe = describe_belt,
            .constrain = constrain_belt};
}

JointKind<Belt> chain_kind() {
    JointKind<Belt> kind = belt_kind();
    kind.traits.type = "chain";
    kind.traits.title = "Chain";
    kind.blank.chain = true;
    kind.fits = [](const Belt& belt) { return belt.chain; };
    return kind;
}

}  // namespace centrode
