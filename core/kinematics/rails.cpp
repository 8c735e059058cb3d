#include "core/kinematics/rails.h"

#include "core/editing/point_uses.h"

namespace centrode {

bool only_marks_a_rail(const Linkage& linkage, Index point) {
    const std::vector<Anchor>& anchors = linkage.anchors(point);
    if (anchors.size() != 1 || anchors[0].link != ground) {
        return false;
    }
    const Mechanism& mechanism = linkage.mechanism();
    const std::string& name = mechanism.points[point].name;
    bool on_a_line = false;
    PointUses others;
    for (const Joint& joint : mechanism.joints) {
        if (const auto* slide = std::get_if<Slide>(&joint)) {
            on_a_line = on_a_line || std::ranges::count(slide->line, name) > 0;
            others.points.insert(slide->point);
        } else {
            visit_references(joint, others);
        }
    }
    for (const Load& load : mechanism.loads) {
        visit_references(load, others);
    }
    return on_a_line && !others.points.contains(name);
}

Interval travel_of(const Sweep& cycle, const Slide& slide) {
    const Linkage& linkage = cycle.motion().linkage();
    const Guideway way = linkage.guideway(slide);
    const double limit = 4 * linkage.size();
    Interval travel;
    for (Index i = 0; i < cycle.size(); i += 2) {
        travel.include(std::clamp(way.along(cycle[i].geometry).residual, -limit, limit));
    }
    return travel;
}

}  // namespace centrode
