#include "core/kinematics/flip.h"

#include <fmt/format.h>

#include "core/kinematics/assembly.h"
#include "core/kinematics/diagnosis.h"
#include "core/model/text.h"

namespace centrode {
namespace {

std::optional<std::vector<LinkState>> mirrored_guess(const Pose& pose, Index link) {
    const Plan& plan = pose.motion->plan();
    std::vector<LinkState> states(pose.geometry.begin(), pose.geometry.end());
    if (link == ground || !plan.groups[plan.group_of[link]]->mirror(states)) {
        return std::nullopt;
    }
    return states;
}

}  // namespace

bool can_flip(const Pose& pose, Index link) {
    return mirrored_guess(pose, link).has_value();
}

Result<Mechanism> flipped(const Pose& pose, Index link) {
    const std::string& name = pose.mechanism().links[link].name;
    auto states = mirrored_guess(pose, link);
    if (!states) {
        return fail(fmt::format("'{}' is not part of a dyad, so it has no mirrored assembly.", name), {name});
    }
    if (pose.kind != PoseKind::Regular) {
        return fail("The two assemblies meet at this position. Move the driver a little, then flip.");
    }
    PlanSolver solver(pose.motion->plan());
    solver.set_travel(pose.position - pose.motion->sketched_position());
    if (!solver.solve(*states)) {
        const auto stuck =
            link_names(pose.linkage(), pose.motion->plan().groups[solver.failed_group()]->links());
        return fail(
            fmt::format("In the other assembly {} cannot be joined at this position.", quoted_list(stuck)),
            stuck);
    }
    return posed(pose.linkage(), *states, pose.position);
}

}  // namespace centrode
