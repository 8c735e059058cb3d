#include "core/analysis/polygons.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/kinematics/joints/arc_slot.h"
#include "core/model/text.h"

namespace centrode {
namespace {

using ArrowPart = PolygonArrow::Part;

/// The images that a chain of arrows joins.
struct Chain {
    std::optional<Index> tail;
    Index tip = 0;
};

class PolygonBuilder {
public:
    PolygonBuilder(const Pose& pose, PolygonKind kind, bool named)
        : pose_(pose), linkage_(pose.linkage()), velocity_(kind == PolygonKind::Velocity), named_(named) {}

    Polygon build() {
        for (Index point = 0; point < pose_.mechanism().points.size(); ++point) {
            polygon_.images.push_back(
                {named_ ? point_symbol(lower_case(name(point))) : "", image_of(pose_.point(point)), point});
            absolute_arrows_.push_back(polygon_.arrows.size());
            if (!fixed(point)) {
                add(ArrowPart::Absolute, holder(point), {std::nullopt, point}, {}, polygon_.images[point].at,
                    name(point));
            }
        }
        for (Index link = 1; link < linkage_.bodies().size(); ++link) {
            add_link(link);
        }
        for (const auto& entry : linkage_.slides()) {
            add_slide(entry.first, linkage_.guideway(*entry.second),
                      linkage_.point_index(entry.second->point));
        }
        for (Index joint = 0; joint < pose_.mechanism().joints.size(); ++joint) {
            if (const auto* slot = std::get_if<ArcSlot>(&pose_.mechanism().joints[joint])) {
                const Index pin = linkage_.point_index(slot->point);
                const double radius = distance(pose_.point(pin).position,
                                               pose_.point(linkage_.point_index(slot->center)).position);
                add_slide(joint,
                          static_cast<const ArcSlotConstraint&>(linkage_.joint(joint)).tangent(pose_.timed),
                          pin, 1 / radius);
            }
        }
        return std::move(polygon_);
    }

private:
    const std::string& name(Index point) const { return pose_.mechanism().points[point].name; }
    Index holder(Index point) const { return pose_.plan().holders[point].link; }
    bool fixed(Index point) const { return holder(point) == ground; }
    Vec2 image_of(const PointState& point) const { return velocity_ ? point.first : point.second; }

    Vec2 add(ArrowPart part, Index link, Chain chain, Vec2 from, Vec2 vector, const std::string& mark) {
        constexpr std::array uppers{"", "", "n", "t", "slip", "cor"};
        std::string symbol;
        if (named_) {
            const std::string upper = uppers[static_cast<Index>(part)];
            symbol = subscript(velocity_ ? "v" : "a", mark) + (upper.empty() ? "" : superscript("", upper));
        }
        polygon_.arrows.push_back({part, link, chain.tip, from, vector, std::move(symbol), chain.tail});
        return from + vector;
    }

    /// The point that a link's others are measured from: its ground pivot, or else the first to be known.
    Index base_of(Index link) const {
        const auto rank = [&](Index point) {
            return fixed(point) ? 0
                                : 2 * pose_.plan().group_of[holder(point)] +
                                      (linkage_.anchors(point).size() > 1 ? 1 : 2);
        };
        return std::ranges::min(linkage_.bodies()[link].points, {}, rank);
    }

    /// The arrows from the image of a link's base to that of its point at `position`.
    void add_chain(Index link, Index base, Index tip, Vec2 position, const std::string& tip_name) {
        const LinkState& state = pose_.timed[link];
        const Vec2 arm = position - pose_.point(base).position;
        const Vec2 start = polygon_.images[base].at;
        const std::string mark = fixed(base) || !named_ ? tip_name : tip_name + "/" + name(base);
        if (!velocity_) {
            const Vec2 knee =
                add(ArrowPart::Normal, link, {base, tip}, start, -square(state.first.angular) * arm, mark);
            add(ArrowPart::Tangential, link, {base, tip}, knee, state.second.angular * perp(arm), mark);
        } else if (!fixed(base) || tip >= pose_.mechanism().points.size()) {
            add(fixed(base) ? ArrowPart::Absolute : ArrowPart::Relative, link, {base, tip}, start,
                state.first.angular * perp(arm), mark);
        }
    }

    void add_link(Index link) {
        const std::vector<Index>& points = linkage_.bodies()[link].points;
        const Index base = base_of(link);
        std::vector<Vec2> images;
        for (const Index point : points) {
            images.push_back(polygon_.images[point].at);
            if (point == base) {
                continue;
            }
            // A point that joins nothing follows from the link's image, and its parts would only crowd the
            // figure.
            if (velocity_ || points.size() == 2 || linkage_.anchors(point).size() > 1) {
                add_chain(link, base, point, pose_.point(point).position, name(point));
            }
            if (fixed(base) && !fixed(point)) {
                polygon_.arrows[absolute_arrows_[point]].link = link;
            }
        }
        if (images.size() >= 3) {
            polygon_.plates.emplace_back(link, std::move(images));
        }
    }

    /// On a curved guide the slip has a normal part too.
    void add_slide(Index joint, const Guideway& way, Index point, double curvature = 0) {
        const Index guide = way.start.link;
        const Slip slip = way.slip(pose_.timed);
        if (guide == ground) {
            return;  // The slip is the point's absolute motion.
        }
        const Vec2 position = pose_.point(point).position;
        const std::string under = fmt::format("{}{}", name(point), guide + 1);
        Vec2 from = image_of(pose_.timed[guide].point_under(position));
        polygon_.images.push_back(
            {named_ ? subscript(lower_case(name(point)), guide + 1) : "", from, point, joint});
        const Chain chain{polygon_.images.size() - 1, point};
        add_chain(guide, base_of(guide), polygon_.images.size() - 1, position, under);
        if (!velocity_) {
            from = add(ArrowPart::Coriolis, way.point.link, chain, from, slip.coriolis, name(point));
            if (curvature > 0) {
                from = add(ArrowPart::Normal, way.point.link, chain, from,
                           curvature * square(slip.first) * perp(slip.along), name(point) + "/" + under);
            }
        }
        add(ArrowPart::Slip, way.point.link, chain, from, (velocity_ ? slip.first : slip.second) * slip.along,
            name(point));
    }

    const Pose& pose_;
    const Linkage& linkage_;
    bool velocity_;
    bool named_;
    Polygon polygon_;
    std::vector<Index> absolute_arrows_;  ///< For each moving point.
};

}  // namespace

Polygon make_polygon(const Pose& pose, PolygonKind kind, bool named) {
    return PolygonBuilder(pose, kind, named).build();
}

Box polygon_bounds(const Pose& pose, PolygonKind kind) {
    Box box;
    box.include({});
    for (const PolygonArrow& arrow : make_polygon(pose, kind, false).arrows) {
        box.include(arrow.to());
    }
    return box;
}

Box polygon_bounds(const Sweep& cycle, PolygonKind kind) {
    constexpr Index stride = 3;
    constexpr double spike = 1.6;  // Times the median size.
    std::vector<Box> boxes;
    for (Index i = 1; i + 1 < cycle.size(); i += stride) {
        boxes.push_back(polygon_bounds(cycle[i], kind));
    }
    std::ranges::sort(boxes, {}, &Box::diagonal);
    Box whole;
    for (const Box& box : boxes) {
        if (box.diagonal() <= spike * boxes[boxes.size() / 2].diagonal()) {
            whole.include({box.x.from, box.y.from});
            whole.include({box.x.to, box.y.to});
        }
    }
    return whole;
}

}  // namespace centrode
