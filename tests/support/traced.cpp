#include "tests/support/fixtures.h"

namespace centrode {

std::vector<Vec2> traced_by(const Mechanism& mechanism, Index count) {
    const Study study = study_of(mechanism);
    std::vector<Vec2> points;
    for (Index step = 0; step < count; ++step) {
        const Pose pose = study.pose(position_at_step({0, full_turn}, step, count));
        points.push_back(pose.point(study.linkage().point_index("P")).position);
    }
    return points;
}

}  // namespace centrode
