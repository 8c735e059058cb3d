#include "core/model/mechanism.h"

#include <algorithm>
#include <unordered_map>

#include "core/model/text.h"

namespace centrode {
namespace {

template <class Part, class NameOf>
std::optional<Index> find_named(const std::vector<Part>& parts, const std::string& name,
                                NameOf name_of_part) {
    const auto found = std::ranges::find(parts, name, name_of_part);
    if (found == parts.end()) {
        return std::nullopt;
    }
    return static_cast<Index>(found - parts.begin());
}

}  // namespace

bool Link::has(const std::string& point) const {
    return std::ranges::find(points, point) != points.end();
}

const LockedLength* Link::lock_between(const std::string& a, const std::string& b) const {
    const auto found =
        std::ranges::find_if(lengths, [&](const LockedLength& locked) { return locked.joins(a, b); });
    return found == lengths.end() ? nullptr : &*found;
}

bool Link::locked_in_line(const std::string& point) const {
    const std::array sides{lock_between(points[0], points[1]), lock_between(points[0], point),
                           lock_between(points[1], point)};
    if (std::ranges::count(sides, nullptr) > 0) {
        return false;
    }
    const double longest = std::max({sides[0]->length, sides[1]->length, sides[2]->length});
    return std::abs(sides[0]->length + sides[1]->length + sides[2]->length - 2 * longest) <
           rounding_tolerance * longest;
}

std::optional<Index> Mechanism::find_point(const std::string& wanted) const {
    return find_named(points, wanted, &Point::name);
}

std::optional<Index> Mechanism::find_link(const std::string& wanted) const {
    return find_named(links, wanted, &Link::name);
}

std::optional<Index> Mechanism::find_joint(const std::string& wanted) const {
    return find_named(joints, wanted, [](const Joint& joint) { return name_of(joint); });
}

std::optional<Index> Mechanism::find_load(const std::string& wanted) const {
    return find_named(loads, wanted, [](const Load& load) { return name_of(load); });
}

std::vector<Index> Mechanism::links_at(const std::string& point) const {
    std::vector<Index> found;
    for (Index i = 0; i < links.size(); ++i) {
        if (links[i].has(point)) {
            found.push_back(i);
        }
    }
    return found;
}

std::vector<Vec2> Mechanism::positions(const Link& of) const {
    std::vector<Vec2> found;
    found.reserve(of.points.size());
    for (const std::string& point : of.points) {
        found.push_back(position(point));
    }
    return found;
}

Box Mechanism::bounds() const {
    Box box;
    for (const Point& point : points) {
        box.include(point.position);
    }
    return box;
}

bool Mechanism::runs_on_time() const {
    return std::ranges::any_of(drivers, [](const Driver& driver) { return !driver.law.empty(); });
}

Dimension Mechanism::position_dimension() const {
    if (runs_on_time()) {
        return Dimension::Time;
    }
    return drivers.empty() ? Dimension::Angle : drivers.front().position_dimension();
}

const std::string& name_of(const Joint& joint) {
    return std::visit([](const auto& kind) -> const std::string& { return kind.name; }, joint);
}

const std::string& name_of(const Load& load) {
    return std::visit([](const auto& kind) -> const std::string& { return kind.name; }, load);
}

const NamePair& links_of(const Joint& joint) {
    return std::visit([](const auto& kind) -> const NamePair& { return kind.links; }, joint);
}

bool holds_angle(const Joint& joint) {
    const auto* slide = std::get_if<Slide>(&joint);
    return slide != nullptr && slide->kind == SlideKind::Slider;
}

const Magnitude* magnitude_of(const Load& load) {
    if (const auto* force = std::get_if<Force>(&load)) {
        return &force->magnitude;
    }
    const auto* torque = std::get_if<Torque>(&load);
    return torque != nullptr ? &torque->magnitude : nullptr;
}

NamePair links_of(const Mechanism& mechanism, const Driver& driver) {
    if (driver.rotary()) {
        return {driver.link, driver.base.empty() ? mechanism.links[ground].name : driver.base};
    }
    return links_of(mechanism.joints[mechanism.find_joint(driver.joint).value()]);
}

Line frame_of(const Mechanism& mechanism, Index link) {
    const std::vector<std::string>& points = mechanism.links[link].points;
    if (link == ground || points.empty()) {
        return {{}, {1, 0}};
    }
    const Vec2 origin = mechanism.position(points[0]);
    return {origin, points.size() > 1 ? unit(mechanism.position(points[1]) - origin) : Vec2{1, 0}};
}

std::optional<std::string> ground_pivot_of(const Mechanism& mechanism, const std::string& link) {
    const std::vector<std::string>& points = mechanism.link(link).points;
    const auto pivot = std::ranges::find_first_of(points, mechanism.links[ground].points);
    return pivot == points.end() ? std::nullopt : std::optional(*pivot);
}

double rolling_offset(const Mechanism& mechanism, const Rolling& rolling) {
    const Vec2 start = mechanism.position(rolling.line[0]);
    return cross(unit(mechanism.position(rolling.line[1]) - start),
                 mechanism.position(rolling.center) - start);
}

std::vector<std::string> traced_points(const Mechanism& mechanism) {
    if (mechanism.view.traces) {
        return *mechanism.view.traces;
    }
    // Coupler points: those that join nothing, on links that do not just turn about the ground.
    std::unordered_map<std::string, int> uses;
    for (const Link& link : mechanism.links) {
        for (const std::string& point : link.points) {
            ++uses[point];
        }
    }
    for (const Joint& joint : mechanism.joints) {
        if (const auto* slide = std::get_if<Slide>(&joint)) {
            for (const std::string& point : {slide->point, slide->line[0], slide->line[1]}) {
                ++uses[point];
            }
        }
    }
    const auto is_fixed = [&](const std::string& point) { return mechanism.links[ground].has(point); };
    std::vector<std::string> traced;
    for (const Link& link : mechanism.links) {
        if (std::ranges::none_of(link.points, is_fixed)) {
            std::ranges::copy_if(link.points, std::back_inserter(traced),
                                 [&](const std::string& point) { return uses[point] == 1; });
        }
    }
    constexpr Index most_chosen = 250;  // More paths would only fill the picture.
    traced.resize(std::min(traced.size(), most_chosen));
    return traced;
}

std::string link_label(const Mechanism& mechanism, Index link) {
    const std::string number = std::to_string(link + 1);
    std::string name = lower_case(mechanism.links[link].name);
    std::erase_if(name, [](char letter) { return letter == ' ' || letter == '_' || letter == '-'; });
    const bool repeats = name == number || name == "link" + number || name == "l" + number;
    return repeats ? number : number + "  " + mechanism.links[link].name;
}

std::string link_title(const Mechanism& mechanism, Index link) {
    const std::string number = std::to_string(link + 1);
    return "Link " + number +
           (link_label(mechanism, link) == number ? "" : ", " + mechanism.links[link].name);
}

std::vector<Index> drawing_order(const Mechanism& mechanism) {
    std::vector<Index> links;
    for (Index link = 1; link < mechanism.links.size(); ++link) {
        links.push_back(link);
    }
    if (const std::vector<std::string>& order = mechanism.view.order; !order.empty()) {
        std::ranges::stable_sort(
            links, {}, [&](Index link) { return std::ranges::find(order, mechanism.links[link].name); });
    }
    return links;
}

std::optional<Index> Mechanism::find_stop(const std::string& wanted) const {
    const auto found = std::ranges::find(stops, wanted, &EndStop::name);
    return found != stops.end() ? std::optional<Index>(found - stops.begin()) : std::nullopt;
}

const Pin* Mechanism::pin_at(const std::string& point) const {
    const auto found = std::ranges::find(pins, point, &Pin::point);
    return found != pins.end() ? &*found : nullptr;
}

const Spring* as_spring(const Load& load, SpringKind kind) {
    const auto* spring = std::get_if<Spring>(&load);
    return spring != nullptr && spring->kind == kind ? spring : nullptr;
}

std::optional<Index> Mechanism::find_parameter(const std::string& wanted) const {
    const auto found = std::ranges::find(parameters, wanted, &NamedValue::name);
    return found != parameters.end() ? std::optional<Index>(found - parameters.begin()) : std::nullopt;
}

std::optional<Index> Mechanism::find_measure(const std::string& wanted) const {
    const auto found = std::ranges::find(measures, wanted, &NamedFormula::name);
    return found != measures.end() ? std::optional<Index>(found - measures.begin()) : std::nullopt;
}

std::optional<Interval> Mechanism::working_range() const {
    return !drivers.empty() && drivers[0].rotary() && !runs_on_time() ? drivers[0].stroke : std::nullopt;
}

}  // namespace centrode
