#include "core/kinematics/joints/arc_slot.h"

#include "core/kinematics/joints/shared_fields.h"

namespace centrode {
namespace {

void describe_arc_slot(ArcSlot& slot, Description& part) {
    part.link("link", slot.links[0]);
    part.point("point", slot.point, slot.links[0]);
    part.link("guide", slot.links[1]);
    part.point("center", slot.center, slot.links[1]);
    part.apart({slot.point, slot.center}, "radius");
    describe_friction(slot.friction, part);
}

std::unique_ptr<Constraint> constrain_arc_slot(const Linkage& linkage, Index joint, const ArcSlot& slot) {
    const Mechanism& mechanism = linkage.mechanism();
    const double radius = distance(mechanism.position(slot.point), mechanism.position(slot.center));
    return std::make_unique<ArcSlotConstraint>(joint, linkage.anchor(slot.links[0], slot.point),
                                               linkage.anchor(slot.links[1], slot.center), radius,
                                               slot.friction);
}

std::vector<PartQuantity> arc_slot_quantities(const Linkage& linkage, Index joint, const ArcSlot& /*slot*/) {
    const auto* arc = &dynamic_cast<const ArcSlotConstraint&>(linkage.joint(joint));
    return slip_quantities([arc](const Pose& pose) { return arc->tangent(pose.timed).slip(pose.timed); }, "");
}

}  // namespace

JointKind<ArcSlot> arc_slot_kind() {
    return {.traits = {.type = "arc",
                       .title = "Curved slot",
                       .turns_and_slips = true,
                       .normal_force = "side load",
                       .has_friction = true},
            .describe = describe_arc_slot,
            .constrain = constrain_arc_slot,
            .quantities = arc_slot_quantities};
}

}  // namespace centrode
