#include "core/editing/outline.h"

#include "core/editing/link_axis.h"
#include "core/editing/sketching.h"

namespace centrode {
namespace {

/// The later points only decide between places that fit the first two equally well.
constexpr double tie_breaking_share = 1e-3;

Region in_frame(Region region, const Line& frame) {
    const Vec2 back{frame.along.x, -frame.along.y};
    for (Contour& contour : region) {
        contour = placed(contour, back, -rotate(frame.point, back));
    }
    return region;
}

/// Their centers.
std::vector<Vec2> round_holes(const Region& region) {
    constexpr Index most_holes = 500;
    std::vector<Vec2> holes;
    for (const Contour& hole : std::span(region).subspan(1)) {
        if (const std::optional<Vec2> center = center_if_round(hole); center && holes.size() < most_holes) {
            holes.push_back(*center);
        }
    }
    return holes;
}

/// Each round hole, with the point that lies in it already. The two that are farthest apart come first.
std::vector<Spot> spots_in_holes(const Mechanism& mechanism, const Region& region) {
    std::vector<Spot> spots;
    for (const Contour& hole : std::span(region).subspan(1)) {
        if (const std::optional<Vec2> center = center_if_round(hole)) {
            const auto there = std::ranges::find_if(
                mechanism.points, [&](const Point& point) { return encloses(hole, point.position); });
            spots.push_back(there != mechanism.points.end() ? Spot{there->position, there->name}
                                                            : Spot{*center});
        }
    }
    std::vector<Vec2> places(spots.size());
    std::ranges::transform(spots, places.begin(), &Spot::position);
    if (spots.size() > 2) {
        std::ranges::stable_partition(spots, [ends = farthest_pair(places)](const Spot& spot) {
            return std::ranges::count(ends, spot.position) > 0;
        });
    }
    return spots;
}

/// The frame that the part's holes give, and how far their distance misses the link's length, as a share of
/// it.
std::optional<std::pair<Line, double>> frame_on_holes(const Mechanism& mechanism, Index link,
                                                      const Region& region) {
    const std::vector<Vec2> holes = round_holes(region);
    const std::vector<Vec2> points = mechanism.positions(mechanism.links[link]);
    if (points.size() == 1 && !holes.empty()) {
        return std::pair(Line{holes.front(), {1, 0}}, 0.0);
    }
    // All the link's points should find a hole, which also tells its two ends apart.
    const Line own = frame_of(mechanism, link);
    std::optional<std::pair<Line, double>> best;
    for (const Vec2 from : holes) {
        for (const Vec2 to : holes) {
            const double length = distance(points[0], points[1]);
            double miss = std::abs(distance(from, to) - length) / length;
            if (from == to || (best && miss >= best->second)) {
                continue;
            }
            for (const Vec2 point : std::span(points).subspan(2)) {
                const Vec2 at = from + rotate(unrotate(point - own.point, own.along), unit(to - from));
                miss += tie_breaking_share *
                        distance(
                            at, std::ranges::min(holes, {}, [at](Vec2 hole) { return distance(hole, at); })) /
                        length;
            }
            if (!best || miss < best->second - noise_tolerance) {
                best = {Line{from, unit(to - from)}, miss};
            }
        }
    }
    return best;
}

}  // namespace

Placing likely_placing(const Mechanism& mechanism, Index link, const Region& region) {
    const std::vector<Vec2> points = mechanism.positions(mechanism.links[link]);
    if (std::ranges::all_of(points, [&](Vec2 point) { return encloses(region.front(), point); })) {
        return Placing::AsDrawn;
    }
    const auto holes = frame_on_holes(mechanism, link, region);
    return holes && holes->second < 0.05 ? Placing::OnHoles : Placing::OnFrame;
}

Result<void> set_outline(Mechanism& mechanism, Index link, const Region& region, Placing placing) {
    Line frame = placing == Placing::AsDrawn ? frame_of(mechanism, link) : Line{{}, {1, 0}};
    if (placing == Placing::OnHoles) {
        const auto holes = frame_on_holes(mechanism, link, region);
        if (!holes) {
            return fail("This part lacks round holes for the link's first points. Place it another way.");
        }
        frame = holes->first;
    }
    Link& target = mechanism.links[link];
    Shape shape = default_shape(mechanism, target, ShapeKind::Outline);
    if (target.shape && target.shape->weighed) {
        shape.material = target.shape->material;
        shape.density = target.shape->density;
        shape.thickness = target.shape->thickness > 0 ? target.shape->thickness : shape.thickness;
    }
    shape.outline = in_frame(region, frame);
    target.shape = shape;
    target.mass = target.inertia = std::nullopt;
    target.center.reset();
    return {};
}

Result<Part> add_outlined_link(Mechanism& mechanism, const Region& region) {
    constexpr Index most_points = 100;
    if (round_holes(region).size() > most_points) {
        return fail("This outline has more than 100 round holes, which is the limit for a link's points.");
    }
    const AreaMoments moments = moments_of(region);
    for (Index link = 1; link < mechanism.links.size(); ++link) {
        const AreaMoments other = moments_of(sketched_outline(mechanism, link));
        if (std::abs(other.polar / moments.polar - 1) < noise_tolerance &&
            distance(other.first, moments.first) <= noise_tolerance * norm(moments.first)) {
            return fail("This outline is the link '" + mechanism.links[link].name + "' already.");
        }
    }
    std::vector<Spot> spots = spots_in_holes(mechanism, region);
    if (spots.empty()) {
        spots.push_back({moments.first / moments.area});
    }
    if (spots.size() == 1) {
        const std::string name =
            numbered_name(mechanism, Part::Kind::Link, "link", mechanism.links.size() + 1);
        mechanism.links.push_back({.name = name, .points = {point_at(mechanism, spots[0])}});
    } else if (const Result<Part> added = add_link(mechanism, spots[0], spots[1]); !added) {
        return added;
    }
    for (Index i = 2; i < spots.size(); ++i) {
        const std::string point = point_at(mechanism, spots[i]);
        mechanism.links.back().points.push_back(point);
    }
    return set_outline(mechanism, mechanism.links.size() - 1, region, Placing::AsDrawn).map([&] {
        // The parts of one drawing are cut from one sheet.
        const auto is_cut = [](const Link& link) {
            return link.shape && link.shape->kind == ShapeKind::Outline && link.shape->weighed;
        };
        const Shape first = std::ranges::find_if(mechanism.links, is_cut)->shape.value();
        Shape& own = mechanism.links.back().shape.value();
        own.thickness = first.thickness;
        own.material = first.material;
        own.density = first.density;
        return Part::link(mechanism.links.back().name);
    });
}

Region sketched_outline(const Mechanism& mechanism, Index link) {
    const std::optional<Shape>& shape = mechanism.links[link].shape;
    Region region = shape ? shape->outline : Region();
    for (Contour& contour : region) {
        const Line frame = frame_of(mechanism, link);
        contour = placed(contour, frame.along, frame.point);
    }
    return region;
}

void keep_outlines(const Mechanism& before, Mechanism& after) {
    const auto axis_of = [](const Link& link) {
        return NamePair{link.points[0], link.points.size() > 1 ? link.points[1] : ""};
    };
    const auto outline_of = [](const Link& link) { return link.shape ? link.shape->outline : Region(); };
    for (Index index = 1; index < after.links.size(); ++index) {
        const Link& link = after.links[index];
        const Index old = before.find_link(link.name).value_or(ground);
        const Link& was = before.links[old];
        const bool new_frame =
            old != ground && was.points.size() != link.points.size() && axis_of(was) != axis_of(link);
        // An edit that has placed these itself knows the new frame.
        if (new_frame && was.center == link.center && outline_of(was) == outline_of(link)) {
            keep_in_place(after, index, frame_of(before, old));
        }
    }
}

}  // namespace centrode
