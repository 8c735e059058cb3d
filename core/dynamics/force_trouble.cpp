#include <fmt/format.h>

#include "core/dynamics/forces.h"
#include "core/kinematics/diagnosis.h"
#include "core/model/text.h"

namespace centrode {

std::optional<Problem> force_trouble(const Pose& pose, const Forces& forces) {
    if (forces.state == ForceState::Solved) {
        return std::nullopt;
    }
    const auto names = link_names(pose.linkage(), pose.plan().groups[forces.troubled_group]->links());
    const std::string parts = quoted_list(names);
    if (forces.state == ForceState::Indeterminate && forces.too_many_signs) {
        return Problem{fmt::format("Some forces are not known: so many joints of {} are near wedging that "
                                   "the search for the directions of "
                                   "their loads stopped at its limit of {} tries. Lower the friction.",
                                   parts, SignSearch::most_tries),
                       names};
    }
    if (forces.state == ForceState::Indeterminate && !pose.plan().ties.empty()) {
        return Problem{
            fmt::format(
                "Some forces are indeterminate: joints of {} push along one line. They share a load by "
                "stiffness and fit, "
                "and a moment on them would make their forces unbounded. Set them off from each other.",
                parts),
            names};
    }
    if (forces.state == ForceState::Indeterminate) {
        return Problem{
            fmt::format(
                "Some forces are indeterminate: {} has more joints than it needs, so how the load is shared "
                "depends on stiffness and fit.",
                parts),
            names};
    }
    if (forces.state == ForceState::SelfLocking) {
        return Problem{fmt::format("Self-locking: friction wedges {} here. Lower the friction or improve the "
                                   "transmission angle.",
                                   parts),
                       names};
    }
    if (pose.source().is_structure()) {
        return Problem{fmt::format("Forces are unbounded: the pins of {} lie in one line.", parts), names};
    }
    if (pose.kind == PoseKind::Locked) {
        return Problem{"Forces are unbounded at a locking position: the driver cannot go on."};
    }
    if (pose.kind == PoseKind::NearChangePoint) {
        return Problem{
            fmt::format("Forces are unbounded at this change point, where {} fall into line.", parts), names};
    }
    return Problem{fmt::format("Forces are unbounded here: the effort on {} has no lever arm.", parts),
                   names};
}

}  // namespace centrode
