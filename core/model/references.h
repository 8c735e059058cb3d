#pragma once

#include <type_traits>

#include "core/model/description.h"

// Which links and points each part refers to. Checking, renaming, deleting and pasting all go through
// here; for joints and loads it comes from their descriptions. A visitor has two methods:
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

void visit_references(PartOfKind<EndStop> auto& stop, auto& visitor) {
    if (stop.on_turning()) {
        visitor.link(stop.links[0]);
        visitor.link(stop.links[1]);
    }
}

/// Hands the names of a description on to a visitor, as constants where `Name` is const.
template <class Visitor, class Name>
class References final : public Description {
public:
    explicit References(Visitor& visitor) : visitor_(visitor) {}

    void link(const char* /*key*/, std::string& name) override { visitor_.link(static_cast<Name&>(name)); }

    void point(const char* /*key*/, std::string& name, const std::string& on_link) override {
        visitor_.point(static_cast<Name&>(name), on_link);
    }

private:
    Visitor& visitor_;
};

template <class Part, class Visitor>
    requires std::is_constructible_v<Joint, Part> || std::is_constructible_v<Load, Part>
void visit_references(Part& part, Visitor& visitor) {
    References<Visitor, std::conditional_t<std::is_const_v<Part>, const std::string, std::string>> references(
        visitor);
    describe(part, references);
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
    visit_all(mechanism.stops);
    // A pin's own point follows the point itself, and keeps no point in use.
    for (auto& pin : mechanism.pins) {
        if (!pin.fixed_in.empty()) {
            visitor.link(pin.fixed_in);
        }
    }
}

}  // namespace centrode
