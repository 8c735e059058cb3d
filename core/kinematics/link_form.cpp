#include "core/kinematics/link_form.h"

#include "core/geometry/band.h"

namespace centrode {

std::vector<Index> bend_order(const Link& link, std::span<const Vec2> points) {
    std::vector<Index> chain;
    for (const std::string& name : link.shape ? link.shape->through : std::vector<std::string>()) {
        chain.push_back(static_cast<Index>(std::ranges::find(link.points, name) - link.points.begin()));
    }
    return completed_chain(points, std::move(chain));
}

Region form_of(const Linkage& linkage, Index link) {
    const Link& definition = linkage.mechanism().links[link];
    const Body& body = linkage.bodies()[link];
    if (!definition.shape || !definition.shape->is_form()) {
        return {};
    }
    if (definition.shape->kind == ShapeKind::Bent) {
        std::vector<Vec2> spine;
        for (const Index place : bend_order(definition, body.locals)) {
            spine.push_back(body.locals[place]);
        }
        return band_along(spine, definition.shape->width);
    }
    Region region = definition.shape->outline;
    for (Contour& contour : region) {
        contour = placed(contour, direction(body.angle), {});
    }
    return region;
}

}  // namespace centrode
