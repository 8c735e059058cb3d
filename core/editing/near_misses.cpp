#include "core/editing/near_misses.h"

#include <algorithm>

#include "core/editing/structure.h"
#include "core/kinematics/assembly.h"
#include "core/kinematics/rails.h"

namespace centrode {
namespace {

/// More links cross all over, and nobody means that.
constexpr Index most_crossed_links = 60;

/// Whether a link has the point as an end, and lacks the other point.
bool can_reach(const Mechanism& mechanism, const std::string& point, const std::string& other) {
    const auto has_as_end = [&](const Link& link) {
        return link.points.size() > 1 && (link.points[0] == point || link.points[1] == point);
    };
    const auto links = std::span(mechanism.links).subspan(1);
    return std::ranges::any_of(links, has_as_end) &&
           std::ranges::none_of(links, [&](const Link& link) { return has_as_end(link) && link.has(other); });
}

std::vector<Segment> edges_of(const Mechanism& mechanism, const Link& link) {
    const std::vector<Vec2> hull = convex_hull(mechanism.positions(link));
    std::vector<Segment> edges;
    for (Index i = 0; i + 1 < hull.size(); ++i) {
        edges.push_back({hull[i], hull[i + 1]});
    }
    if (hull.size() > 2) {
        edges.push_back({hull.back(), hull.front()});
    }
    return edges;
}

std::optional<Vec2> crossing_of(const Segment& a, const Segment& b) {
    const auto straddles = [](const Segment& line, const Segment& ends) {
        const Vec2 along = line[1] - line[0];
        return cross(along, ends[0] - line[0]) * cross(along, ends[1] - line[0]) < 0;
    };
    return straddles(a, b) && straddles(b, a)
               ? intersect({a[0], unit(a[1] - a[0])}, {b[0], unit(b[1] - b[0])})
               : std::nullopt;
}

}  // namespace

std::optional<NamePair> find_near_miss(const Mechanism& mechanism, double reach,
                                       const std::vector<std::string>& dropped, bool unfinished) {
    std::optional<NamePair> nearest;
    const bool all_ends = unfinished && mechanism.links.size() <= most_crossed_links;
    // The newest first, since of two free ends that one was dropped.
    for (auto point = mechanism.points.rbegin(); point != mechanism.points.rend(); ++point) {
        if (std::ranges::count(dropped, point->name) == 0 &&
            !(all_ends && mechanism.links_at(point->name).size() == 1)) {
            continue;
        }
        for (const Point& other : mechanism.points) {
            const double gap = distance(point->position, other.position);
            const bool two_pivots = gap < reach && mechanism.links[ground].has(point->name) &&
                                    mechanism.links[ground].has(other.name);
            if (gap < reach && !two_pivots && can_reach(mechanism, point->name, other.name) &&
                !only_marks_a_rail(mechanism, other.name)) {
                reach = gap;
                nearest = {point->name, other.name};
            }
        }
    }
    return nearest;
}

Result<void> join_near_miss(Mechanism& mechanism, const NamePair& points) {
    for (Link& link : mechanism.links) {
        if (link.has(points[1])) {
            std::erase(link.points, points[0]);
        }
    }
    prune(mechanism);
    return join_points(mechanism, points[0], points[1]).map([&] {
        mechanism = assemble(mechanism).value_or(mechanism);
    });
}

std::vector<Crossing> crossings_of(const Mechanism& mechanism) {
    std::vector<Crossing> crossings;
    const Index count = mechanism.links.size() <= most_crossed_links ? mechanism.links.size() : 0;
    std::vector<std::vector<Segment>> edges(count);
    for (Index second = 1; second < count; ++second) {
        const Link& link = mechanism.links[second];
        edges[second] = edges_of(mechanism, link);
        for (Index first = 1; first < second; ++first) {
            const Link& other = mechanism.links[first];
            if (std::ranges::find_first_of(link.points, other.points) != link.points.end()) {
                continue;
            }
            for (const Segment& a : edges[first]) {
                for (const Segment& b : edges[second]) {
                    if (const auto at = crossing_of(a, b)) {
                        crossings.push_back({{other.name, link.name}, *at});
                    }
                }
            }
        }
    }
    return crossings;
}

}  // namespace centrode
