#pragma once

#include "core/analysis/study.h"
#include "core/kinematics/link_form.h"
#include "core/kinematics/rails.h"
#include "ui/figures/drawing/sheet.h"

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
    bool is_edited = false;  ///< It is on the canvas, where it wears marks of editing.
    bool by_safety = false;  ///< Its bars are colored by their factors of safety.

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

    /// The outside and the holes of a link that is bent or has an outline, as closed polylines.
    std::vector<std::vector<Vec2>> drawn_outline(Index link) const {
        std::vector<std::vector<Vec2>> rings;
        for (const Contour& contour : form_of(*linkage, link)) {
            rings.push_back(flattened(placed(contour, states[link].rotation, states[link].origin)));
        }
        return rings;
    }

    /// The two points that only give a rail its line are out of sight until the rail is selected.
    bool hides(Index point) const {
        if (!only_marks_a_rail(*linkage, point)) {
            return false;
        }
        return std::ranges::none_of(linkage->slides(), [&](const auto& entry) {
            const Slide& slide = *entry.second;
            const bool in_hand = selected(Part::joint(slide.name)) || selected(Part::point(slide.line[0])) ||
                                 selected(Part::point(slide.line[1]));
            return in_hand && std::ranges::count(slide.line, mechanism().points[point].name) > 0;
        });
    }

    /// The first selected link, if any.
    std::optional<Index> selected_link() const {
        const auto found = std::ranges::find(selection, Part::Kind::Link, &Part::kind);
        return found == selection.end() ? std::nullopt : found->find_in(mechanism());
    }
};

/// Gives scenes that another thread can draw, since a study works out its results as they are asked for.
class SceneCopier {
public:
    /// For a scene that has a study. The copy is valid until the next call.
    Scene copy_of(Scene scene) {
        if (!twin_ || &twin_->source() != &scene.study->source()) {
            twin_.emplace(scene.study->twin());
        }
        scene.study = &*twin_;
        scene.states = twin_->pose(scene.position).geometry;
        return scene;
    }

private:
    std::optional<Study> twin_;
};

}  // namespace centrode
