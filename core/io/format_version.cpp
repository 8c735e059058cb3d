#include "core/io/format_version.h"

#include "core/io/document.h"

namespace centrode {
namespace {

struct IsNewer {
    bool operator()(const DesignBrief& design) const {
        const GuidanceBrief& guidance = design.guidance;
        const PathBrief& path = design.path;
        return guidance.poses.size() > 3 || guidance.ground_pivots || guidance.region ||
               design.function.six_bar || path.linkage != PathLinkage::FourBar || path.least_transmission ||
               path.plain_crank || !path.angles.empty();
    }

    bool operator()(const Link& link) const {
        return link.shape && link.shape->weighed &&
               (link.shape->kind == ShapeKind::Bent || link.shape->modulus || link.shape->yield_strength);
    }

    bool operator()(const Joint& joint) const {
        const auto* gear = std::get_if<Gear>(&joint);
        const auto* rack = std::get_if<Rolling>(&joint);
        const auto* contact = std::get_if<Contact>(&joint);
        return (contact != nullptr && contact->restitution != 0) ||
               (gear != nullptr && (gear->is_geneva || gear->has_teeth())) ||
               (rack != nullptr && rack->teeth != 0);
    }

    bool operator()(const Driver& driver) const {
        return (driver.rotary() && driver.stroke) || driver.bore != 0 || driver.motor;
    }

    bool operator()(const Load& load) const {
        const auto* spring = std::get_if<Spring>(&load);
        return spring != nullptr && (spring->kind != SpringKind::Coil || !spring->table.empty());
    }
};

}  // namespace

int version_for(const Mechanism& mechanism) {
    const auto any_newer = [](const auto&... parts) {
        return (std::ranges::any_of(parts, IsNewer()) || ...);
    };
    const auto any = [](const auto&... parts) { return (!parts.empty() || ...); };
    const bool is_newer =
        IsNewer()(mechanism.design) ||
        any_newer(mechanism.links, mechanism.joints, mechanism.drivers, mechanism.loads) ||
        any(mechanism.parameters, mechanism.measures, mechanism.formulas, mechanism.stops, mechanism.pins);
    return is_newer ? newest_format_version : format_version;
}

}  // namespace centrode
