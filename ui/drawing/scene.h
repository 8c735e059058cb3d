#pragma once

#include "core/analysis/study.h"
#include "ui/drawing/sheet.h"

namespace centrode {

/// A mechanism at one pose, and what is singled out in it.
struct Scene {
    const Linkage* linkage = nullptr;
    Links states;
    const Study* study = nullptr;  ///< Null where the mechanism cannot move.
    double position = 0;

    Selection selection;
    std::optional<Index> lit_link;
    const Problem* problem = nullptr;

    static Scene of(const Study& study, double position) {
        return {&study.linkage(), study.pose(position).geometry, &study, position};
    }

    const Mechanism& mechanism() const { return linkage->mechanism(); }
    const Units& units() const { return mechanism().units; }
    Pose pose() const { return study->pose(position); }
    bool selected(const Part& part) const { return std::ranges::find(selection, part) != selection.end(); }
    Vec2 point(const std::string& name) const { return point(linkage->point_index(name)); }

    Vec2 point(Index index) const {
        const std::vector<Anchor>& anchors = linkage->anchors(index);
        return anchors.empty() ? mechanism().points[index].position
                               : states[anchors[0].link].at(anchors[0].local);
    }

    std::vector<Vec2> outline(Index link) const {
        std::vector<Vec2> points;
        for (const Vec2 local : linkage->bodies()[link].locals) {
            points.push_back(states[link].at(local));
        }
        return points;
    }

    /// The outside and the holes of a link that has a drawn outline, as closed polylines.
    std::vector<std::vector<Vec2>> drawn_outline(Index link) const {
        const std::optional<Shape>& shape = mechanism().links[link].shape;
        std::vector<std::vector<Vec2>> rings;
        for (const Contour& contour : shape ? std::span(shape->outline) : std::span<const Contour>()) {
            const Vec2 axis = states[link].arm(direction(linkage->bodies()[link].angle));
            rings.push_back(flattened(placed(contour, axis, states[link].origin)));
        }
        return rings;
    }

    /// The first selected link, if any.
    std::optional<Index> selected_link() const {
        const auto found = std::ranges::find(selection, Part::Kind::Link, &Part::kind);
        return found == selection.end() ? std::nullopt : found->find_in(mechanism());
    }
};

}  // namespace centrode
