#include "core/editing/sketching.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/editing/structure.h"
#include "core/kinematics/assembly.h"
#include "core/model/materials.h"

namespace centrode {
namespace {

constexpr double sixty_rpm = full_turn;

/// A round value in the document's unit, near this one.
double round_in(const Units& units, double value, Dimension dimension) {
    return units.to_si(round_step(0.7 * units.from_si(value, dimension)), dimension);
}

double size_of(const Mechanism& mechanism) {
    const double size = mechanism.bounds().diagonal();
    return size > 0 ? size : 0.1;
}

std::string next_letter(const Mechanism& mechanism, std::string_view letters) {
    for (const char letter : letters) {
        if (!mechanism.find_point({letter})) {
            return {letter};
        }
    }
    return numbered_name(mechanism, Part::Kind::Point, {letters.front()});
}

void put_on_link(Mechanism& mechanism, const std::string& name, const std::string& link) {
    Link& holder = mechanism.link(link);
    holder.points.push_back(name);
    if (holder.shape && holder.shape->kind == ShapeKind::Bar && holder.points.size() == 3 &&
        convex_hull(mechanism.positions(holder)).size() == 3) {
        const Segment ends = farthest_pair(mechanism.positions(holder));
        const std::vector<Vec2> corners = mechanism.positions(holder);
        const double height =
            std::abs(cross(corners[1] - corners[0], corners[2] - corners[0])) / distance(ends[0], ends[1]);
        if (height > holder.shape->width) {
            holder.shape->kind = ShapeKind::Plate;
        }
    }
}

std::string add_point(Mechanism& mechanism, std::string name, Vec2 position, const std::string& link) {
    mechanism.view.traces = traced_points(mechanism);  // From now on, the user's choice.
    mechanism.points.push_back({name, position});
    if (!link.empty()) {
        put_on_link(mechanism, name, link);
    }
    return name;
}

void drive_if_first(Mechanism& mechanism, const std::string& link) {
    const auto grounded = std::ranges::count_if(
        std::span(mechanism.links).subspan(1),
        [&](const Link& other) { return ground_pivot_of(mechanism, other.name).has_value(); });
    if (mechanism.drivers.empty() && grounded == 1 && ground_pivot_of(mechanism, link)) {
        mechanism.drivers.push_back({.link = link, .speed = sixty_rpm});
    }
}

Part place_driver(Mechanism& mechanism, Driver driver, bool another) {
    mechanism.view.automatic.driver = mechanism.view.automatic.driver && another && !driver.rotary();
    for (Index i = 0; i < mechanism.drivers.size(); ++i) {
        if (mechanism.drivers[i].link == driver.link && mechanism.drivers[i].joint == driver.joint) {
            mechanism.drivers[i].base = driver.base.empty() ? mechanism.drivers[i].base : driver.base;
            return Part::driver(i);
        }
    }
    if (another || mechanism.drivers.empty()) {
        mechanism.drivers.push_back(std::move(driver));
        return Part::driver(mechanism.drivers.size() - 1);
    }
    if (mechanism.drivers[0].kind == driver.kind) {
        driver.speed = mechanism.drivers[0].speed;
        driver.speed_unit = mechanism.drivers[0].speed_unit;
        driver.acceleration = mechanism.drivers[0].acceleration;
    }
    mechanism.drivers[0] = std::move(driver);
    return Part::driver(0);
}

/// Whether the point lies on the line between the link's ends, and is not its origin.
bool lies_mid_bar(const Mechanism& mechanism, const Link& link, const std::string& point) {
    if (!link.has(point) || link.points[0] == point) {
        return false;
    }
    const Segment bar = farthest_pair(mechanism.positions(link));
    const Vec2 place = mechanism.position(point);
    return place != bar[0] && place != bar[1] &&
           distance(nearest_on_segment(bar, place), place) < 0.01 * distance(bar[0], bar[1]);
}

/// A drag from a pin along the bar that it lies on takes the pin off that bar, which becomes the guide.
Spot guide_meant(Mechanism& mechanism, const Spot& from, const Spot& toward) {
    const std::optional<std::string> bar = bar_through(mechanism, from.point);
    if (!bar || from.position == toward.position) {
        return toward;
    }
    const Segment ends = farthest_pair(mechanism.positions(mechanism.link(*bar)));
    const Vec2 along = unit(ends[1] - ends[0]);
    if (std::abs(cross(along, unit(toward.position - from.position))) > std::sin(12 * degree)) {
        return toward;
    }
    Mechanism freed = mechanism;
    std::erase(freed.link(*bar).points, from.point);
    prune(freed);
    if (freed.loads.size() < mechanism.loads.size() || freed.joints.size() < mechanism.joints.size()) {
        return toward;
    }
    mechanism = std::move(freed);
    return {from.position, "", *bar};
}

/// A block is small, so a press on it means its pin.
Spot on_pin_of_block(const Mechanism& mechanism, const Spot& spot) {
    const auto slides = [&](const Joint& joint) {
        return holds_angle(joint) && links_of(joint)[0] == spot.link;
    };
    if (!spot.point.empty() || std::ranges::none_of(mechanism.joints, slides)) {
        return spot;
    }
    const std::vector<std::string>& points = mechanism.link(spot.link).points;
    return points.size() == 1 ? Spot{mechanism.position(points[0]), points[0]} : spot;
}

/// Empty where the spot is on no moving link.
std::string link_held_at(const Mechanism& mechanism, const Spot& spot) {
    return spot.point.empty() ? spot.link : moving_link_at(mechanism, spot.point).value_or("");
}

double usual_force(const Mechanism& mechanism) {
    return round_in(mechanism.units, 10, Dimension::Force);
}

}  // namespace

NamePair nearest_line(const Mechanism& mechanism, const Link& link, Vec2 position) {
    NamePair best;
    double least = infinity;
    for (Index i = 0; i < link.points.size(); ++i) {
        for (Index j = i + 1; j < link.points.size(); ++j) {
            const Segment edge{mechanism.position(link.points[i]), mechanism.position(link.points[j])};
            if (const double gap = distance(nearest_on_segment(edge, position), position); gap < least) {
                least = gap;
                best = {link.points[i], link.points[j]};
            }
        }
    }
    return best;
}

NamePair add_rail(Mechanism& mechanism, Vec2 through, Vec2 toward) {
    const Vec2 half = through == toward ? Vec2{0.3 * size_of(mechanism), 0} : toward - through;
    NamePair ends;
    for (Index i = 0; i < 2; ++i) {
        ends[i] = add_point(mechanism, numbered_name(mechanism, Part::Kind::Point, "rail"),
                            i == 0 ? through - half : through + half, mechanism.links[ground].name);
    }
    return ends;
}

std::string point_at(Mechanism& mechanism, const Spot& spot) {
    if (!spot.point.empty()) {
        return spot.point;
    }
    return add_point(mechanism, next_letter(mechanism, "ABCDEFHJKLMN"), spot.position, spot.link);
}

Shape default_shape(const Mechanism& mechanism, const Link& link, ShapeKind kind) {
    const Segment ends = farthest_pair(mechanism.positions(link));
    const double length =
        link.points.size() > 1 && ends[0] != ends[1] ? distance(ends[0], ends[1]) : size_of(mechanism) / 10;
    const double width =
        round_in(mechanism.units, std::max(length, size_of(mechanism) / 2) / 10, Dimension::Length);
    const Material steel = find_material("steel").value();
    return {.kind = kind,
            .width = width,
            .thickness = width / 2,
            .diameter =
                kind == ShapeKind::Disk ? round_in(mechanism.units, 2 * length, Dimension::Length) : width,
            .density = steel.density,
            .material = std::string(steel.name)};
}

std::string add_block(Mechanism& mechanism, const std::string& point) {
    Link block{.name = free_name(mechanism, Part::Kind::Link, "block"), .points = {point}};
    block.shape = default_shape(mechanism, block, ShapeKind::Disk);
    mechanism.links.push_back(block);
    return block.name;
}

std::optional<std::string> moving_link_at(const Mechanism& mechanism, const std::string& point) {
    std::optional<std::string> found;
    for (const Index link : mechanism.links_at(point)) {
        if (link != ground) {
            found = mechanism.links[link].name;
            if (mechanism.links[link].points.size() == 1) {
                break;
            }
        }
    }
    return found;
}

Result<Part> add_link(Mechanism& mechanism, const Spot& from, const Spot& to) {
    if (from.position == to.position) {
        return fail("A link needs two different ends. Press at one and drag to the other.");
    }
    Link link{.name = numbered_name(mechanism, Part::Kind::Link, "link", mechanism.links.size() + 1)};
    link.points.push_back(point_at(mechanism, from));
    link.points.push_back(point_at(mechanism, to));
    // Angles are measured about a ground pivot, whichever way the link was drawn.
    if (mechanism.links[ground].has(link.points[1]) && !mechanism.links[ground].has(link.points[0])) {
        std::swap(link.points[0], link.points[1]);
    }
    link.shape = default_shape(mechanism, link, ShapeKind::Bar);
    mechanism.links.push_back(link);
    drive_if_first(mechanism, link.name);
    return Part::link(link.name);
}

Result<Part> add_ground_pivot(Mechanism& mechanism, const Spot& spot) {
    std::string point = spot.point;
    if (point.empty()) {
        point = add_point(mechanism, numbered_name(mechanism, Part::Kind::Point, "O", 2, 2), spot.position,
                          spot.link);
    }
    if (!mechanism.links[ground].has(point)) {
        mechanism.links[ground].points.push_back(point);
    }
    if (const auto name = moving_link_at(mechanism, point)) {
        Link& link = mechanism.link(*name);
        const bool plain =
            link.points.size() == 2 && !link.center && link.lumps.empty() && mechanism.loads.empty() &&
            std::ranges::find(mechanism.drivers, link.name, &Driver::link) == mechanism.drivers.end();
        if (plain && !mechanism.links[ground].has(link.points[0])) {
            std::swap(link.points[0], link.points[1]);
        }
        drive_if_first(mechanism, *name);
    }
    return Part::point(point);
}

Result<Part> pin_links(Mechanism& mechanism, const NamePair& links, Vec2 position) {
    if (links[0] == links[1]) {
        return fail("A pin joins two different links.");
    }
    const std::string pin = point_at(mechanism, {position, "", links[0]});
    put_on_link(mechanism, pin, links[1]);
    return Part::point(pin);
}

Result<Part> add_link_point(Mechanism& mechanism, const std::string& link, Vec2 position, bool traced) {
    const std::string point =
        add_point(mechanism, next_letter(mechanism, traced ? "PQRSTUVW" : "ABCDEFHJKLMN"), position, link);
    set_traced(mechanism, point, traced);
    return Part::point(point);
}

void set_traced(Mechanism& mechanism, const std::string& point, bool traced) {
    std::vector<std::string> traces = traced_points(mechanism);
    std::erase(traces, point);
    if (traced) {
        traces.push_back(point);
    }
    mechanism.view.traces = std::move(traces);
}

std::optional<std::string> bar_through(const Mechanism& mechanism, const std::string& pin) {
    const auto is_bar = [&](const Link& link) { return lies_mid_bar(mechanism, link, pin); };
    const auto moving = std::span(mechanism.links).subspan(1);
    if (std::ranges::count_if(moving, is_bar) != 1 || mechanism.links_at(pin).size() < 2) {
        return std::nullopt;
    }
    return std::ranges::find_if(moving, is_bar)->name;
}

Result<Part> add_slide(Mechanism& mechanism, SlideKind kind, const Spot& from, const Spot& toward) {
    if (from.point.empty() && from.link.empty()) {
        return fail(
            "Press on the pivot or link that is to slide, then drag along its way or onto its guide.");
    }
    Slide slide{
        .name = free_name(mechanism, Part::Kind::Joint, kind == SlideKind::Slider ? "slider" : "slot"),
        .kind = kind};
    slide.point = point_at(mechanism, from);
    const Spot guide = guide_meant(mechanism, from, toward);
    const bool moving_guide = !guide.link.empty() && mechanism.link(guide.link).points.size() > 1 &&
                              !mechanism.link(guide.link).has(slide.point);
    if (moving_guide) {
        slide.links[1] = guide.link;
        slide.line = nearest_line(mechanism, mechanism.link(guide.link), guide.position);
    } else if (mechanism.links[ground].has(slide.point)) {
        return fail(
            "A ground pivot cannot slide on the ground. Drag from it onto the link that is to slide through "
            "it.");
    } else {
        slide.links[1] = mechanism.links[ground].name;
        slide.line = add_rail(mechanism, from.position, toward.position);
    }
    if (from.point.empty()) {
        slide.links[0] = from.link;
    } else if (kind == SlideKind::Slider) {
        slide.links[0] = add_block(mechanism, slide.point);
    } else {
        slide.links[0] = moving_link_at(mechanism, slide.point).value_or(mechanism.links[ground].name);
    }
    mechanism.joints.emplace_back(slide);
    // The guide swings to meet the point, which stays where the user put it.
    if (const auto fitted = reshaped(mechanism, {{slide.point, from.position}})) {
        mechanism = *fitted;
    }
    return Part::joint(slide.name);
}

Result<Part> drive_link(Mechanism& mechanism, const std::string& link, bool another,
                        const std::string& base) {
    if (mechanism.find_link(link) == ground) {
        return fail("The ground cannot be driven. Choose a moving link.");
    }
    return place_driver(mechanism, {.link = link, .base = base, .speed = sixty_rpm}, another);
}

Result<Part> drive_slide(Mechanism& mechanism, const std::string& joint, bool another) {
    if (!std::holds_alternative<Slide>(mechanism.joints[mechanism.find_joint(joint).value()])) {
        return fail("Only a link or a slider can be driven.");
    }
    const double speed = round_in(mechanism.units, size_of(mechanism) / 4, Dimension::Speed);
    return place_driver(mechanism, {.kind = DriverKind::Linear, .joint = joint, .speed = speed}, another);
}

Result<Part> add_force(Mechanism& mechanism, const Spot& pressed, double angle) {
    const Spot spot = on_pin_of_block(mechanism, pressed);
    angle = std::abs(angle + pi) < noise_tolerance ? pi : angle;
    const std::string link = link_held_at(mechanism, spot);
    if (link.empty()) {
        return fail("Press on a moving link or one of its points, then drag in the force's direction.");
    }
    const std::string name = free_name(mechanism, Part::Kind::Load, "F");
    const std::string point = point_at(mechanism, spot);
    Force force{
        .name = name, .link = link, .point = point, .angle = angle, .magnitude = {usual_force(mechanism)}};
    // A round angle is meant as it is. Otherwise, nearly square to the link means square to it.
    const double relative =
        wrap_angle(angle - angle_of(frame_of(mechanism, mechanism.find_link(link).value()).along));
    if (std::abs(std::remainder(angle, 15 * degree)) > noise_tolerance &&
        std::abs(std::abs(relative) - pi / 2) < 3 * degree) {
        force.angle = std::copysign(pi / 2, relative);
        force.frame = Frame::Link;
    }
    mechanism.loads.emplace_back(force);
    return Part::load(name);
}

Result<Part> add_torque(Mechanism& mechanism, const std::string& link) {
    if (link.empty() || mechanism.find_link(link) == ground) {
        return fail("Click a moving link to put a torque on it.");
    }
    const std::string name = free_name(mechanism, Part::Kind::Load, "T");
    const double torque =
        round_in(mechanism.units, usual_force(mechanism) * size_of(mechanism) / 2, Dimension::Torque);
    mechanism.loads.emplace_back(Torque{name, link, {torque}});
    return Part::load(name);
}

Result<Part> add_spring(Mechanism& mechanism, const Spot& from, const Spot& to) {
    const std::string ground_name = mechanism.links[ground].name;
    Spring spring{.name = free_name(mechanism, Part::Kind::Load, "spring"),
                  .free_length = distance(from.position, to.position)};
    for (Index end = 0; end < 2; ++end) {
        Spot spot = end == 0 ? from : to;
        if (!spot.point.empty()) {
            spot.link = mechanism.links[ground].has(spot.point)
                            ? ""
                            : moving_link_at(mechanism, spot.point).value_or("");
        }
        spring.links[end] = spot.link = spot.link.empty() ? ground_name : spot.link;
        spring.points[end] = point_at(mechanism, spot);
    }
    if (spring.links[0] == spring.links[1] || spring.free_length == 0) {
        return fail("A spring joins two different links. Drag from one to another, or to the ground.");
    }
    spring.stiffness =
        round_in(mechanism.units, 4 * usual_force(mechanism) / spring.free_length, Dimension::Stiffness);
    mechanism.loads.emplace_back(spring);
    return Part::load(spring.name);
}

Result<Part> add_hand(Mechanism& mechanism, const Spot& spot, double angle) {
    if (mechanism.drivers.empty() || !mechanism.drivers[0].rotary()) {
        return fail("A hand works a rotary driver. Add one first.");
    }
    const std::string held = link_held_at(mechanism, spot);
    const auto holds_driven = [&] {
        return spot.link == mechanism.drivers[0].link ||
               mechanism.link(mechanism.drivers[0].link).has(spot.point);
    };
    if (!holds_driven() && mechanism.view.automatic.driver && !held.empty()) {
        drive_link(mechanism, held);
    }
    const std::string driven = mechanism.drivers[0].link;
    if (!holds_driven()) {
        return fail(
            fmt::format(
                "The hand must hold the driven link, '{}'. To drive another, click it with the Driver tool.",
                driven),
            {driven});
    }
    const double own_angle = angle_of(frame_of(mechanism, mechanism.find_link(driven).value()).along);
    // Within a few degrees of square to the link, that is what is meant.
    double relative = wrap_angle(angle - own_angle);
    if (std::abs(std::abs(relative) - pi / 2) < 10 * degree) {
        relative = std::copysign(pi / 2, relative);
    }
    mechanism.drivers[0].hand = Hand{point_at(mechanism, spot), relative, Frame::Link};
    return Part::driver(0);
}

}  // namespace centrode
