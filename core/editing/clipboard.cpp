#include "core/editing/clipboard.h"

#include <algorithm>

#include "core/editing/formula_copying.h"
#include "core/editing/point_uses.h"
#include "core/editing/structure.h"

namespace centrode {

using Kind = Part::Kind;

Mechanism copy_parts(const Mechanism& mechanism, const Selection& selection) {
    const std::vector<std::string> links = names_of_kind(selection, Kind::Link);
    const std::vector<std::string> points = points_of(mechanism, selection);
    PointUses used{{points.begin(), points.end()}};
    for (const Joint& joint : mechanism.joints) {
        const NamePair& ends = links_of(joint);
        if (std::ranges::count(links, ends[0]) + std::ranges::count(links, ends[1]) > 0) {
            visit_references(joint, used);
        }
    }
    Mechanism copy = mechanism;
    copy.view = {.traces = traced_points(mechanism)};
    std::erase_if(copy.links[ground].points,
                  [&](const std::string& point) { return !used.points.contains(point); });
    for (Link& link : std::span(copy.links).subspan(1)) {
        if (std::ranges::count(links, link.name) == 0) {
            link.points.clear();
        }
    }
    prune(copy);
    copy_formulas(mechanism, copy);
    return copy;
}

Selection paste_parts(Mechanism& mechanism, Mechanism pasted, Vec2 offset) {
    std::vector<std::string> traces = traced_points(mechanism);
    pasted.view.traces = traced_points(pasted);
    // Holds every name in use on either side, so that a new one clashes with neither.
    Mechanism both = mechanism;
    const auto append = [](auto& to, const auto& from) { to.insert(to.end(), from.begin(), from.end()); };
    const auto make_room = [&](Kind kind, const std::string& name) {
        if (Part{kind, name}.is_taken_in(mechanism)) {
            both = mechanism;
            append(both.points, pasted.points);
            append(both.links, pasted.links);
            append(both.joints, pasted.joints);
            append(both.loads, pasted.loads);
            append(both.stops, pasted.stops);
            rename_part(pasted, {kind, name}, free_name(both, kind, name));
        }
    };
    const Mechanism original = pasted;
    for (const Point& point : original.points) {
        make_room(Kind::Point, point.name);
    }
    for (const Link& link : original.links) {
        make_room(Kind::Link, link.name);
    }
    for (const Joint& joint : original.joints) {
        make_room(Kind::Joint, name_of(joint));
    }
    for (const Load& load : original.loads) {
        make_room(Kind::Load, name_of(load));
    }
    for (const EndStop& stop : original.stops) {
        make_room(Kind::Stop, stop.name);
    }
    rename_part(pasted, Part::link(pasted.links[ground].name), mechanism.links[ground].name);

    paste_formulas(mechanism, pasted, offset);

    Selection added;
    for (Point& point : pasted.points) {
        point.position += offset;
        added.push_back(Part::point(point.name));
    }
    for (const Link& link : std::span(pasted.links).subspan(1)) {
        mechanism.links.push_back(link);
        added.push_back(Part::link(link.name));
    }
    append(mechanism.points, pasted.points);
    append(mechanism.links[ground].points, pasted.links[ground].points);
    append(mechanism.links[ground].lengths, pasted.links[ground].lengths);
    append(mechanism.joints, pasted.joints);
    append(mechanism.drivers, pasted.drivers);
    append(mechanism.loads, pasted.loads);
    append(mechanism.stops, pasted.stops);
    append(mechanism.pins, pasted.pins);
    append(traces, traced_points(pasted));
    mechanism.view.traces = std::move(traces);
    return added;
}

}  // namespace centrode
