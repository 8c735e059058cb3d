#include "core/editing/rail_edits.h"

#include <algorithm>

#include "core/editing/part.h"
#include "core/kinematics/assembly.h"
#include "core/kinematics/rails.h"
#include "core/model/link_graph.h"

namespace centrode {
namespace {

/// Of the size. Nearer points would give a rail no sure direction.
constexpr double shortest_rail = 1e-3;

/// The slide, with points for its line that nothing else needs, so that they can be moved.
const Slide& with_own_rail(Mechanism& mechanism, const std::string& joint) {
    auto& slide = std::get<Slide>(mechanism.joints[mechanism.find_joint(joint).value()]);
    for (std::string& end : slide.line) {
        if (!only_marks_a_rail(mechanism, end)) {
            const Point own{numbered_name(mechanism, Part::Kind::Point, "rail"), mechanism.position(end)};
            mechanism.points.push_back(own);
            mechanism.links[ground].points.push_back(own.name);
            end = own.name;
        }
    }
    return slide;
}

/// A sliding link keeps its sketched angle to the rail, so one that hangs on a single pin is turned with it.
std::vector<std::string> turning_with_rail(const Mechanism& mechanism, const Slide& slide) {
    const Index link = mechanism.find_link(slide.links[0]).value();
    return slide.kind == SlideKind::Slider && pins_of(mechanism, link).size() < 2
               ? mechanism.links[link].points
               : std::vector<std::string>();
}

}  // namespace

Result<void> place_rail(Mechanism& mechanism, const std::string& joint, double offset, double angle) {
    const auto place =
        rail_place(mechanism, std::get<Slide>(mechanism.joints[mechanism.find_joint(joint).value()]));
    if (!place) {
        return fail("A rail is placed from a crank's ground pivot. Add one first.");
    }
    const Slide slide = with_own_rail(mechanism, joint);
    const Vec2 pivot = mechanism.position(place->pivot);
    // Short stages keep the slider on its side of the crank.
    constexpr int stages = 24;
    const Vec2 turn = direction(wrap_angle(angle - place->angle) / stages);
    for (int stage = 0; stage < stages; ++stage) {
        const Vec2 shift = (offset - place->offset) / stages * perp(line_of(mechanism, slide).along);
        for (const std::string& end : slide.line) {
            mechanism.position(end) = pivot + rotate(mechanism.position(end) + shift - pivot, turn);
        }
        const std::vector<std::string> pins = pins_of(mechanism, mechanism.find_link(slide.links[0]).value());
        const Vec2 center = mechanism.position(pins.empty() ? slide.point : pins.front());
        for (const std::string& point : turning_with_rail(mechanism, slide)) {
            mechanism.position(point) = center + rotate(mechanism.position(point) - center, turn);
        }
        mechanism = assemble(mechanism).value_or(mechanism);
    }
    return {};
}

void shift_rail_to(Mechanism& mechanism, const std::string& joint, Vec2 place) {
    const Slide& slide = with_own_rail(mechanism, joint);
    const Vec2 shift = place - line_of(mechanism, slide).nearest(place);
    for (const std::string& end : slide.line) {
        mechanism.position(end) += shift;
    }
}

void zero_at_foot(Mechanism& mechanism, const std::string& joint, Vec2 along) {
    const Slide& slide = with_own_rail(mechanism, joint);
    const Line line = line_of(mechanism, slide);
    const Vec2 foot = line.nearest(mechanism.position(rail_place(mechanism, slide).value().pivot));
    // The second point is a handle, which should lie clear of the block.
    const Vec2 slider = mechanism.position(slide.point);
    const Vec2 pivot = mechanism.position(rail_place(mechanism, slide).value().pivot);
    const double reach = std::max(dot(slider - foot, along), 0.0) + 0.4 * distance(slider, pivot);
    if (reach > 0) {
        for (EndStop& stop : mechanism.stops) {
            const auto from_foot = [&](double end) {
                return dot(line.point + end * line.along - foot, along);
            };
            const auto [from, to] = std::minmax({from_foot(stop.range.from), from_foot(stop.range.to)});
            stop.range = stop.joint == joint ? Interval{from, to} : stop.range;
        }
        mechanism.position(slide.line[0]) = foot;
        mechanism.position(slide.line[1]) = foot + reach * along;
    }
}

void keep_zeros_at_foot(const Mechanism& before, Mechanism& after) {
    const auto past_foot = [](const Mechanism& mechanism, const Slide& slide) {
        const auto place = rail_place(mechanism, slide);
        const Line line = line_of(mechanism, slide);
        return place ? dot(line.point - mechanism.position(place->pivot), line.along) : undefined;
    };
    const double size = before.bounds().diagonal();
    for (const Joint& joint : after.joints) {
        const auto* slide = std::get_if<Slide>(&joint);
        if (slide == nullptr || std::ranges::count(before.joints, joint) == 0 ||
            std::ranges::count(after.drivers, slide->name, &Driver::joint) > 0 ||
            std::ranges::count(after.stops, slide->name, &EndStop::joint) > 0 ||
            !only_marks_a_rail(after, slide->line[0]) ||
            without_noise(past_foot(before, *slide), size) != 0) {
            continue;
        }
        const auto stayed = [&](Index end) {
            return before.position(slide->line[end]) == after.position(slide->line[end]);
        };
        const Line line = line_of(after, *slide);
        const double past = without_noise(past_foot(after, *slide), size);
        if (!stayed(0) || !std::isfinite(past)) {
            continue;
        }
        if (stayed(1) && only_marks_a_rail(after, slide->line[1])) {
            after.position(slide->line[1]) -= past * line.along;
        }
        if (dot(after.position(slide->line[1]) - line.point, line.along) + past > shortest_rail * size) {
            after.position(slide->line[0]) -= past * line.along;
        }
    }
}

}  // namespace centrode
