#pragma once

#include <type_traits>

#include "core/model/mechanism.h"

// Which links and points each part refers to. Checking, renaming, deleting and pasting all go through
// here, so a new kind of part is described once. A visitor has two methods:
//   link(name)            the part refers to this link
//   point(name, on_link)  the part refers to this point, which that link must list ("" for the ground)
// The names are mutable where the part is.

namespace centrode {

template <class Part, class Kind>
concept PartOfKind = std::is_same_v<std::remove_const_t<Part>, Kind>;

void visit_references(PartOfKind<Link> auto& link, auto& visitor) {
    for (auto& locked : link.lengths) {
        visitor.point(locked.points[0], link.name);
        visitor.point(locked.points[1], link.name);
    }
    for (auto& lump : link.lumps) {
        if (!lump.point.empty()) {
            visitor.point(lump.point, link.name);
        }
    }
    if (link.shape) {
        for (auto& point : link.shape->through) {
            visitor.point(point, link.name);
        }
    }
}

void visit_references(PartOfKind<Slide> auto& slide, auto& visitor) {
    visitor.link(slide.links[0]);
    visitor.link(slide.links[1]);
    visitor.point(slide.point, slide.links[0]);
    visitor.point(slide.line[0], slide.links[1]);
    visitor.point(slide.line[1], slide.links[1]);
}

void visit_references(PartOfKind<Rolling> auto& rolling, auto& visitor) {
    visitor.link(rolling.links[0]);
    visitor.link(rolling.links[1]);
    visitor.point(rolling.center, rolling.links[0]);
    visitor.point(rolling.line[0], rolling.links[1]);
    visitor.point(rolling.line[1], rolling.links[1]);
}

void visit_references(PartOfKind<ArcSlot> auto& slot, auto& visitor) {
    visitor.link(slot.links[0]);
    visitor.link(slot.links[1]);
    visitor.point(slot.point, slot.links[0]);
    visitor.point(slot.center, slot.links[1]);
}

template <class Wheels>
    requires PartOfKind<Wheels, Gear> || PartOfKind<Wheels, Belt>
void visit_references(Wheels& gear, auto& visitor) {
    for (Index side = 0; side < 2; ++side) {
        visitor.link(gear.links[side]);
        visitor.point(gear.centers[side], gear.links[side]);
    }
}

void visit_references(PartOfKind<Contact> auto& contact, auto& visitor) {
    for (Index side = 0; side < 2; ++side) {
        visitor.link(contact.links[side]);
        for (auto& point : contact.profiles[side].points) {
            visitor.point(point, contact.links[side]);
        }
    }
}

void visit_references(PartOfKind<Driver> auto& driver, auto& visitor) {
    if (!driver.rotary()) {
        return;
    }
    visitor.link(driver.link);
    if (!driver.base.empty()) {
        visitor.link(driver.base);
    }
    if (driver.hand) {
        visitor.point(driver.hand->point, driver.link);
    }
}

void visit_references(PartOfKind<Force> auto& force, auto& visitor) {
    visitor.link(force.link);
    visitor.point(force.point, force.fixed_line ? std::string() : force.link);
}

void visit_references(PartOfKind<Torque> auto& torque, auto& visitor) {
    visitor.link(torque.link);
}

void visit_references(PartOfKind<Spring> auto& spring, auto& visitor) {
    for (Index side = 0; side < 2; ++side) {
        visitor.link(spring.links[side]);
        visitor.point(spring.points[side], spring.links[side]);
    }
}

template <class Variant>
    requires PartOfKind<Variant, Joint> || PartOfKind<Variant, Load>
void visit_references(Variant& part, auto& visitor) {
    std::visit([&visitor](auto& kind) { visit_references(kind, visitor); }, part);
}

void visit_references(PartOfKind<Mechanism> auto& mechanism, auto& visitor) {
    const auto visit_all = [&visitor](auto& parts) {
        for (auto& part : parts) {
            visit_references(part, visitor);
        }
    };
    visit_all(mechanism.links);
    visit_all(mechanism.joints);
    visit_all(mechanism.drivers);
    visit_all(mechanism.loads);
}

}  // namespace centrode
