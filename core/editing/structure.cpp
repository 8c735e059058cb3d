#include "core/editing/structure.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "core/dynamics/mass.h"
#include "core/editing/fittings.h"
#include "core/editing/link_axis.h"
#include "core/editing/point_uses.h"
#include "core/editing/renaming.h"
#include "core/editing/resketching.h"
#include "core/editing/sketching.h"
#include "core/model/references.h"
#include "core/model/text.h"

namespace centrode {
namespace {

using Kind = Part::Kind;

struct ReferenceCheck {
    const Mechanism& mechanism;
    bool broken = false;

    void link(const std::string& name) { broken = broken || !mechanism.find_link(name); }
    void point(const std::string& name, const std::string& on_link) {
        const auto holder = on_link.empty() ? std::optional(ground) : mechanism.find_link(on_link);
        broken = broken || !holder || !mechanism.links[*holder].has(name);
    }
};

/// Replaces a link's or a point's name wherever a part refers to it.
struct Replacement {
    Kind kind;
    std::string from;
    std::string to;
    std::optional<std::string> only_on_link;

    void link(std::string& name) const {
        if (kind == Kind::Link && name == from) {
            name = to;
        }
    }
    void point(std::string& name, const std::string& on_link) const {
        if (kind == Kind::Point && name == from && only_on_link.value_or(on_link) == on_link) {
            name = to;
        }
    }
};

void replace_point(Mechanism& mechanism, const std::string& from, const std::string& to) {
    const Replacement replacement{Kind::Point, from, to};
    visit_references(mechanism, replacement);
    for (Link& link : mechanism.links) {
        std::ranges::replace(link.points, from, to);
    }
    if (mechanism.view.traces) {
        std::ranges::replace(*mechanism.view.traces, from, to);
    }
    if (mechanism.pin_at(to) == nullptr) {
        for (Pin& pin : mechanism.pins) {
            pin.point = pin.point == from ? to : pin.point;
        }
    }
}

void prune_link(Link& link) {
    std::erase_if(link.lengths, [&](const LockedLength& locked) {
        return !link.has(locked.points[0]) || !link.has(locked.points[1]);
    });
    std::erase_if(link.lumps, [&](const Lump& lump) { return !lump.point.empty() && !link.has(lump.point); });
    if (link.shape) {
        std::erase_if(link.shape->through, [&](const std::string& point) { return !link.has(point); });
    }
    if (link.shape && link.shape->kind == ShapeKind::Plate && link.points.size() < 3) {
        link.shape->kind = ShapeKind::Bar;
        link.shape->width = 2 * link.shape->thickness;
    }
    if (link.shape && link.shape->kind != ShapeKind::Disk && link.shape->outline.empty() &&
        link.points.size() < 2) {
        link.shape.reset();
    }
}

bool is_block(const Mechanism& mechanism, const std::string& link) {
    return mechanism.find_link(link) != ground && mechanism.link(link).points.size() == 1;
}

/// Takes away the blocks and rail ends that only the vanished slides needed.
void clear_after_slides(Mechanism& mechanism, const std::vector<Joint>& before) {
    for (const Joint& joint : before) {
        const auto* slide = std::get_if<Slide>(&joint);
        if (slide == nullptr || mechanism.find_joint(slide->name)) {
            continue;
        }
        const auto holds_it = [&](const Joint& other) { return links_of(other)[0] == slide->links[0]; };
        if (mechanism.find_link(slide->links[0]) && is_block(mechanism, slide->links[0]) &&
            std::ranges::none_of(mechanism.joints, holds_it)) {
            std::erase_if(mechanism.links, [&](const Link& link) { return link.name == slide->links[0]; });
        }
        PointUses uses;
        visit_references(std::as_const(mechanism), uses);
        for (const std::string& end : slide->line) {
            if (mechanism.links_at(end) == std::vector{ground} && !uses.points.contains(end)) {
                std::erase(mechanism.links[ground].points, end);
            }
        }
    }
    prune(mechanism);
}

/// The same motion, seen from the driven link.
void turn_round(Driver& driver) {
    std::swap(driver.link, driver.base);
    driver.speed = -driver.speed;
    driver.acceleration = -driver.acceleration;
    for (LawSegment& segment : driver.law) {
        segment.travel = -segment.travel;
    }
    driver.hand.reset();  // It held the link that is now the ground.
}

/// The masses of several links as one, about the frame of the first.
void merge_masses(const Linkage& linkage, const std::vector<Index>& links, Link& welded) {
    const Body& frame = linkage.bodies()[links.front()];
    double mass = 0;
    double inertia = 0;
    Vec2 moment;
    for (const Index link : links) {
        const MassProperties part = mass_of(linkage, link);
        const Vec2 center = linkage.bodies()[link].origin + part.center - frame.origin;
        mass += part.mass;
        moment += part.mass * center;
        inertia += part.inertia + part.mass * dot(center, center);
    }
    welded.shape.reset();
    welded.lumps.clear();
    if (mass > 0) {
        welded.mass = mass;
        welded.center =
            unrotate(moment / mass, frame.locals.size() > 1 ? direction(frame.angle) : Vec2{1, 0});
        welded.inertia = std::max(0.0, inertia - dot(moment, moment) / mass);
    }
}

}  // namespace

void prune(Mechanism& mechanism) {
    const std::string ground_name = mechanism.links[ground].name;
    std::erase_if(mechanism.links,
                  [&](const Link& link) { return link.points.empty() && link.name != ground_name; });
    std::ranges::for_each(mechanism.links, prune_link);
    const auto broken = [&mechanism](const auto& part) {
        ReferenceCheck check{mechanism};
        visit_references(part, check);
        return check.broken;
    };
    std::erase_if(mechanism.joints, [&](const Joint& joint) {
        return broken(joint) || links_of(joint)[0] == links_of(joint)[1];
    });
    std::erase_if(mechanism.loads, [&](const Load& load) {
        const Spring* torsion = as_spring(load, SpringKind::Torsion);
        return broken(load) || (torsion != nullptr && torsion->links[0] == torsion->links[1]);
    });
    std::erase_if(mechanism.stops, [&](const EndStop& stop) {
        return stop.on_turning() ? broken(stop) || stop.links[0] == stop.links[1]
                                 : !mechanism.find_joint(stop.joint);
    });
    for (Driver& driver : mechanism.drivers) {
        if (broken(driver)) {
            driver.hand.reset();
        }
    }
    std::erase_if(mechanism.drivers, [&](const Driver& driver) {
        if (!driver.rotary()) {
            return !mechanism.find_joint(driver.joint);
        }
        return broken(driver) || driver.link == links_of(mechanism, driver)[1];
    });
    for (auto* links : {&mechanism.view.order, &mechanism.view.own_axes, &mechanism.view.automatic.links}) {
        std::erase_if(*links, [&](const std::string& link) { return !mechanism.find_link(link); });
    }
    std::set<std::string> listed_points;
    for (const Link& link : mechanism.links) {
        listed_points.insert(link.points.begin(), link.points.end());
    }
    std::erase_if(mechanism.points, [&](const Point& point) { return !listed_points.contains(point.name); });
    const auto is_gone = [&](const std::string& point) { return !listed_points.contains(point); };
    std::erase_if(mechanism.pins, [&](const Pin& pin) { return is_gone(pin.point); });
    for (Pin& pin : mechanism.pins) {
        if (!mechanism.find_link(pin.fixed_in) || !mechanism.link(pin.fixed_in).has(pin.point)) {
            pin.fixed_in.clear();
        }
    }
    std::erase_if(mechanism.view.automatic.points, is_gone);
    if (mechanism.view.traces) {
        std::erase_if(*mechanism.view.traces, is_gone);
    }
}

void remove_parts(Mechanism& mechanism, const Selection& parts) {
    const auto chosen = [&parts](const Part& part) { return std::ranges::find(parts, part) != parts.end(); };
    const std::vector<Joint> joints = mechanism.joints;
    for (Index driver = mechanism.drivers.size(); driver-- > 0;) {
        if (chosen(Part::driver(driver))) {
            mechanism.drivers.erase(mechanism.drivers.begin() + static_cast<std::ptrdiff_t>(driver));
        }
    }
    std::erase_if(mechanism.joints, [&](const Joint& joint) { return chosen(Part::joint(name_of(joint))); });
    std::erase_if(mechanism.loads, [&](const Load& load) { return chosen(Part::load(name_of(load))); });
    std::erase_if(mechanism.stops, [&](const EndStop& stop) { return chosen(Part::stop(stop.name)); });
    for (Index index = 0; index < mechanism.links.size(); ++index) {
        Link& link = mechanism.links[index];
        const auto lost =
            std::erase_if(link.points, [&](const std::string& point) { return chosen(Part::point(point)); });
        if (chosen(Part::link(link.name)) || (index != ground && lost > 0 && link.points.size() < 2)) {
            link.points.clear();
        }
    }
    prune(mechanism);
    clear_after_slides(mechanism, joints);
}

Result<void> rename_part(Mechanism& mechanism, const Part& part, const std::string& name) {
    const Index index = part.find_in(mechanism).value();
    if (name == part.name || part.kind == Kind::Driver) {
        return {};
    }
    if (trimmed(name).empty()) {
        return fail("A name cannot be empty.");
    }
    if (Part{part.kind, name}.is_taken_in(mechanism)) {
        return fail(fmt::format("The name '{}' is taken. Choose another.", name));
    }
    const auto set_name = [&name](auto& named) { named.name = name; };
    if (part.kind == Kind::Point) {
        replace_point(mechanism, part.name, name);
        std::erase(mechanism.view.automatic.points, part.name);
        set_name(mechanism.points[index]);
    } else if (part.kind == Kind::Link) {
        const Replacement replacement{Kind::Link, part.name, name};
        visit_references(mechanism, replacement);
        std::ranges::replace(mechanism.view.order, part.name, name);
        std::ranges::replace(mechanism.view.own_axes, part.name, name);
        std::erase(mechanism.view.automatic.links, part.name);
        set_name(mechanism.links[index]);
    } else if (part.kind == Kind::Joint) {
        std::visit(set_name, mechanism.joints[index]);
        for (Driver& driver : mechanism.drivers) {
            driver.joint = driver.joint == part.name ? name : driver.joint;
        }
        for (EndStop& stop : mechanism.stops) {
            stop.joint = stop.joint == part.name ? name : stop.joint;
        }
    } else if (part.kind == Kind::Stop) {
        set_name(mechanism.stops[index]);
    } else {
        std::visit(set_name, mechanism.loads[index]);
    }
    rename_in_ids(mechanism, part, name);

    return {};
}

Result<void> join_points(Mechanism& mechanism, const std::string& gone, const std::string& kept) {
    for (const Link& link : mechanism.links) {
        if (link.has(gone) && link.has(kept)) {
            return fail(fmt::format("'{}' and '{}' are both on '{}', so they cannot be one pin.", gone, kept,
                                    link.name),
                        {link.name});
        }
    }
    if (mechanism.view.traces && among(*mechanism.view.traces, kept)) {
        std::erase(*mechanism.view.traces, gone);
    }
    replace_point(mechanism, gone, kept);
    for (const char* axis : {"x", "y"}) {
        mechanism.formulas.erase({"points", gone, axis});
    }
    rename_in_formulas(mechanism, Part::point(gone), kept);
    prune(mechanism);
    return {};
}

Result<Part> detach_link(Mechanism& mechanism, const std::string& link, const std::string& point) {
    if (mechanism.links_at(point).size() < 2) {
        return fail(fmt::format("'{}' joins nothing.", point));
    }
    if (mechanism.find_link(link) == ground) {
        std::erase(mechanism.links[ground].points, point);
        prune(mechanism);
        return Part::point(point);
    }
    const Vec2 pin = mechanism.position(point);
    const Vec2 inward = unit(mean_of(mechanism.positions(mechanism.link(link))) - pin);
    const std::string own = point_at(mechanism, {pin + 0.06 * mechanism.bounds().diagonal() * inward});
    const Replacement replacement{Kind::Point, point, own, link};
    visit_references(mechanism, replacement);
    std::ranges::replace(mechanism.link(link).points, point, own);
    return Part::point(own);
}

Result<Part> weld_links(Mechanism& mechanism, std::vector<std::string> links) {
    if (links.size() < 2) {
        return fail("Select two or more links to weld.");
    }
    std::ranges::sort(links, {}, [&](const std::string& name) { return mechanism.find_link(name); });
    if (is_block(mechanism, links.front())) {
        std::ranges::rotate(links, links.begin() + 1);  // A block has no frame to keep.
    }
    const Linkage before(mechanism);
    std::vector<Index> indices;
    indices.reserve(links.size());
    for (const std::string& name : links) {
        indices.push_back(before.link_index(name));
    }
    Link& welded = mechanism.links[indices.front()];
    const auto has_typed_mass = [&](Index link) {
        const Link& part = mechanism.links[link];
        return part.mass || !part.lumps.empty() ||
               (part.shape && part.shape->kind == ShapeKind::Outline && part.shape->weighed);
    };
    if (std::ranges::any_of(indices, has_typed_mass)) {
        merge_masses(before, indices, welded);
    }
    for (const Index index : std::span(indices).subspan(1)) {
        Link& other = mechanism.links[index];
        for (Load& load : mechanism.loads) {
            if (auto* force = std::get_if<Force>(&load);
                force != nullptr && force->link == other.name && force->frame == Frame::Link) {
                force->angle += before.bodies()[index].angle - before.bodies()[indices.front()].angle;
            }
        }
        turn_angle_ranges(mechanism, other.name,
                          before.bodies()[indices.front()].angle - before.bodies()[index].angle);
        std::ranges::copy_if(other.points, std::back_inserter(welded.points),
                             [&](const std::string& point) { return !welded.has(point); });
        std::ranges::move(other.lengths, std::back_inserter(welded.lengths));
        other.points.clear();
        other.lengths.clear();
        const Replacement replacement{Kind::Link, other.name, welded.name};
        visit_references(mechanism, replacement);
    }
    if (welded.shape && welded.shape->kind == ShapeKind::Bar &&
        convex_hull(mechanism.positions(welded)).size() > 2) {
        welded.shape->kind = ShapeKind::Plate;
    }
    prune(mechanism);
    return Part::link(links.front());
}

void change_slide_kind(Mechanism& mechanism, const std::string& joint, SlideKind kind) {
    auto& slide = std::get<Slide>(mechanism.joints[mechanism.find_joint(joint).value()]);
    if (slide.kind == kind) {
        return;
    }
    slide.kind = kind;
    if (kind == SlideKind::Slider) {
        slide.links[0] = add_block(mechanism, slide.point);
        return;
    }
    const std::string block = slide.links[0];
    for (const Index other : mechanism.links_at(slide.point)) {
        if (is_block(mechanism, block) && mechanism.links[other].name != block) {
            // The block's mass stays at the pin.
            const double mass = mass_of(Linkage(mechanism), mechanism.find_link(block).value()).mass;
            if (mechanism.link(block).mass && mass > 0) {
                mechanism.links[other].lumps.push_back({slide.point, mass});
            }
            const Replacement replacement{Kind::Link, block, mechanism.links[other].name};
            visit_references(mechanism, replacement);
            mechanism.link(block).points.clear();
            break;
        }
    }
    prune(mechanism);
}

Result<void> make_ground(Mechanism& mechanism, const std::string& link) {
    const Index index = mechanism.find_link(link).value();
    if (index == ground) {
        return {};
    }
    const bool is_first_ground = mechanism.links[ground].points.empty();
    if (mechanism.links[ground].name == "ground") {
        rename_part(mechanism, Part::link("ground"), free_name(mechanism, Kind::Link, "frame"));
    }
    const bool by_angle = !mechanism.drivers.empty() && mechanism.position_dimension() == Dimension::Angle;
    const double old_position = by_angle ? Linkage(mechanism).sketched_position(0) : 0;
    const double sense = by_angle && mechanism.drivers[0].link == link ? -1 : 1;
    // Each driver still turns the same two links against each other.
    const std::string old_ground = mechanism.links[ground].name;
    for (Driver& driver : mechanism.drivers) {
        if (driver.rotary()) {
            driver.base = driver.base.empty() ? old_ground : driver.base;
            if (driver.link == link) {
                turn_round(driver);
            }
            driver.base = driver.base == link ? "" : driver.base;
        }
    }
    const std::array frames{frame_of(mechanism, ground), frame_of(mechanism, index)};
    std::vector<Index> order(mechanism.links.size());
    std::iota(order.begin(), order.end(), 0);
    std::swap(order[ground], order[index]);
    renumber_links(mechanism, order);
    keep_in_place(mechanism, index, frames[0]);
    keep_in_place(mechanism, ground, frames[1]);
    if (!is_first_ground) {
        mechanism.view.automatic = {};  // An inversion keeps the names, so that it can be compared.
    }
    prune(mechanism);
    if (among(mechanism.view.automatic.links, link)) {
        rename_part(mechanism, Part::link(mechanism.links[ground].name), "ground");
    }
    if (by_angle && !mechanism.drivers.empty()) {
        move_schedules(mechanism, Linkage(mechanism).sketched_position(0) - sense * old_position, sense);
    }
    return {};
}

void renumber_links(Mechanism& mechanism, const std::vector<Index>& order) {
    for (Pin& pin : mechanism.pins) {
        const std::vector<Index> holders = mechanism.links_at(pin.point);
        if (pin.fixed_in.empty() && !holders.empty() &&
            *std::ranges::find_first_of(order, holders) != holders.front()) {
            pin.fixed_in = mechanism.links[holders.front()].name;
        }
    }
    std::vector<Link> links;
    for (const Index link : order) {
        links.push_back(mechanism.links[link]);
    }
    mechanism.links = std::move(links);
    renumber_in_ids(mechanism, order);
}

}  // namespace centrode
