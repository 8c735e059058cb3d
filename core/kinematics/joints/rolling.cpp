#include "core/kinematics/joints/rolling.h"

#include "core/kinematics/joints/shared_fields.h"

namespace centrode {
namespace {

void describe_rolling(Rolling& rolling, Description& part) {
    part.link("link", rolling.links[0]);
    part.point("center", rolling.center, rolling.links[0]);
    describe_guide(rolling.links[1], rolling.line, part);
    if (rolling.rack) {
        describe_pressure_angle(rolling.pressure_angle, part);
        if (rolling.teeth != 0 || part.mentions("teeth", nullptr)) {
            part.number({.key = "teeth", .label = "Teeth", .affects = Affects::Motion}, rolling.teeth);
            describe_teeth({&rolling.teeth, 1}, rolling.backlash, rolling.pressure_angle, part);
        }
    }
}

std::unique_ptr<Constraint> constrain_rolling(const Linkage& linkage, Index joint, const Rolling& rolling) {
    const Guideway way =
        linkage.guideway({.links = rolling.links, .point = rolling.center, .line = rolling.line});
    const Vec2 place{dot(linkage.sketched(way.point) - linkage.sketched(way.start), way.axis),
                     rolling_offset(linkage.mechanism(), rolling)};
    return std::make_unique<RollingConstraint>(
        joint, way, place, rolling.rack ? std::optional(rolling.pressure_angle) : std::nullopt);
}

}  // namespace

JointKind<Rolling> rack_kind() {
    return {.traits = {.type = "rack",
                       .title = "Rack and pinion",
                       .line_of_action = "along the teeth's line of action"},
            .blank = {.rack = true},
            .describe = describe_rolling,
            .constrain = constrain_rolling};
}

JointKind<Rolling> wheel_kind() {
    JointKind<Rolling> kind = rack_kind();
    kind.traits.type = "wheel";
    kind.traits.title = "Rolling wheel";
    kind.blank.rack = false;
    kind.fits = [](const Rolling& rolling) { return !rolling.rack; };
    return kind;
}

}  // namespace centrode
