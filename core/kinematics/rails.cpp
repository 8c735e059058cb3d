#include "core/kinematics/rails.h"

#include "core/editing/point_uses.h"

namespace centrode {

bool only_marks_a_rail(const Linkage& linkage, Index point) {
    const std::vector<Anchor>& anchors = linkage.anchors(point);
    return anchors.size() == 1 && anchors[0].link == ground &&
           only_marks_a_rail(linkage.mechanism(), linkage.mechanism().points[point].name);
}

bool only_marks_a_rail(const Mechanism& mechanism, const std::string& point) {
    bool on_a_line = false;
    PointUses others;
    for (const Joint& joint : mechanism.joints) {
        if (const auto* slide = std::get_if<Slide>(&joint)) {
            on_a_line = on_a_line || std::ranges::count(slide->line, point) > 0;
            others.points.insert(slide->point);
        } else {
            visit_references(joint, others);
        }
    }
    for (const Load& load : mechanism.loads) {
        visit_references(load, others);
    }
    return on_a_line && !others.points.contains(point) && mechanism.links_at(point) == std::vector{ground};
}

Line line_of(const Mechanism& mechanism, const Slide& slide) {
    const Vec2 zero = mechanism.position(slide.line[0]);
    return {zero, unit(mechanism.position(slide.line[1]) - zero)};
}

std::optional<RailPlace> rail_place(const Mechanism& mechanism, const Slide& slide) {
    if (slide.links[1] != mechanism.links[ground].name) {
        return std::nullopt;
    }
    std::optional<std::string> pivot;
    if (!mechanism.drivers.empty() && mechanism.drivers[0].rotary()) {
        pivot = ground_pivot_of(mechanism, mechanism.drivers[0].link);
    }
    for (Index link = 1; link < mechanism.links.size() && !pivot; ++link) {
        pivot = ground_pivot_of(mechanism, mechanism.links[link].name);
    }
    if (!pivot) {
        return std::nullopt;
    }
    const Line line = line_of(mechanism, slide);
    const Vec2 from_pivot = line.point - mechanism.position(*pivot);
    const double size = distance(line.point, mechanism.position(slide.line[1])) + norm(from_pivot);
    return RailPlace{*pivot, without_noise(cross(line.along, from_pivot), size),
                     wrap_angle(without_noise(angle_of(line.along), 1))};
}

Interval travel_of(const Sweep& cycle, const Slide& slide) {
    const Linkage& linkage = cycle.source().linkage();
    const Guideway way = linkage.guideway(slide);
    const double limit = 4 * linkage.size();
    Interval travel;
    for (Index i = 0; i < cycle.size(); i += 2) {
        travel.include(std::clamp(way.along(cycle[i].geometry).residual, -limit, limit));
    }
    return travel;
}

}  // namespace centrode
