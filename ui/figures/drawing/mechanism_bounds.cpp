#include "ui/figures/drawing/drive_drawing.h"
#include "ui/figures/drawing/mechanism_drawing.h"

namespace centrode {
namespace {

/// Whether a point is the far end of a handle, whose whole swing would leave the working parts tiny.
bool ends_a_handle(const Scene& scene, Index point) {
    const bool swings = scene.study != nullptr && !scene.study->source().range().full_turn;
    const std::vector<Anchor>& anchors = scene.linkage->anchors(point);
    const bool is_a_lid = scene.states.size() == 2 || !scene.mechanism().stops.empty();
    if (!swings || is_a_lid || anchors.size() != 1) {
        return false;
    }
    const std::vector<std::string> traced = traced_points(scene.mechanism());
    return std::ranges::count(traced, scene.mechanism().points[point].name) == 0;
}

/// Places on the links that may lie at the rim: their points, their forms' corners and their lumps.
std::vector<Anchor> rim_places(const Scene& scene, bool with_handles) {
    const Linkage& linkage = *scene.linkage;
    std::vector<Anchor> places;
    for (Index link = 0; link < linkage.bodies().size(); ++link) {
        const Body& body = linkage.bodies()[link];
        bool is_handle = false;
        for (Index i = 0; i < body.points.size(); ++i) {
            const bool left_out = !with_handles && link != ground && ends_a_handle(scene, body.points[i]);
            is_handle = is_handle || left_out;
            if (!left_out && !scene.hides(body.points[i])) {
                places.push_back({link, body.locals[i]});
            }
        }
        if (const Region form = is_handle ? Region() : form_of(linkage, link); !form.empty()) {
            for (const Vec2 corner : convex_hull(flattened(form.front()))) {
                places.push_back({link, corner});
            }
        }
        for (const Lump& lump : scene.mechanism().links[link].lumps) {
            places.push_back({link, place_of(linkage, link, lump)});
        }
    }
    return places;
}

}  // namespace

Box mechanism_bounds(const Scene& scene) {
    const double limit = 4 * scene.linkage->size();
    const Vec2 middle = scene.mechanism().bounds().center();
    Box box;
    const auto include = [&](Links states, const std::vector<Anchor>& places) {
        for (const Anchor& place : places) {
            if (const Vec2 at = states[place.link].at(place.local); distance(at, middle) < limit) {
                box.include(at);
            }
        }
        include_wheels(box, {scene.linkage, states});
    };
    include(scene.states, rim_places(scene, true));
    if (scene.study != nullptr) {
        const std::vector<Anchor> working = rim_places(scene, false);
        for (Index i = 0; i < scene.study->cycle().size(); i += 5) {
            include(scene.study->cycle()[i].geometry, working);
        }
    }
    return box;
}

}  // namespace centrode
