#include <fmt/format.h>

#include "core/editing/structure.h"
#include "core/model/text.h"
#include "ui/inspector/field_list.h"

namespace centrode {
namespace {

using Scope = Document::Scope;

void add_kind_fields(FieldList& fields, Index index, const Slide& slide) {
    fields.title(slide.kind == SlideKind::Slider ? "Slider" : "Slot", Part::joint(slide.name));
    fields.choice(
        "Kind", {"slider", "pin in a slot"}, static_cast<Index>(slide.kind),
        [name = slide.name](Mechanism& m, Index kind) {
            change_slide_kind(m, name, static_cast<SlideKind>(kind));
        },
        Scope::Geometry);
    fields.number("Friction μ", slide.friction, Dimension::None,
                  [index](Mechanism& m, double value) { std::get<Slide>(m.joints[index]).friction = value; });
    fields.note(fmt::format("{} of '{}' runs on the line {}–{} of '{}'.", point_symbol(slide.point),
                            slide.links[0], point_symbol(slide.line[0]), point_symbol(slide.line[1]),
                            slide.links[1]));
}

void add_kind_fields(FieldList& fields, Index index, const Gear& gear) {
    fields.title("Gears", Part::joint(gear.name));
    fields.number(
        "Ratio", gear.ratio, Dimension::None,
        [index](Mechanism& m, double value) { std::get<Gear>(m.joints[index]).ratio = value; },
        Scope::Geometry);
    fields.number(
        "Pressure angle", gear.pressure_angle, Dimension::Angle,
        [index](Mechanism& m, double value) { std::get<Gear>(m.joints[index]).pressure_angle = value; });
    fields.note(fmt::format("The turning of '{}' over that of '{}'; negative for external gears.",
                            gear.links[1], gear.links[0]));
}

void add_kind_fields(FieldList& fields, Index index, const Contact& contact) {
    fields.title("Contact", Part::joint(contact.name));
    for (Index side = 0; side < 2; ++side) {
        if (contact.profiles[side].kind == ProfileKind::Circle) {
            fields.number(
                "Radius at " + point_symbol(contact.profiles[side].points[0]), contact.profiles[side].radius,
                Dimension::Length,
                [=](Mechanism& m, double value) {
                    std::get<Contact>(m.joints[index]).profiles[side].radius = value;
                },
                Scope::Geometry);
        }
    }
}

void add_hand_fields(FieldList& fields, Index index, const Driver& driver) {
    const std::vector<std::string>& points = fields.mechanism().link(driver.link).points;
    fields.choice("Effort", {"motor's torque", "hand's force"}, driver.hand ? 1 : 0,
                  [index, last = points.back()](Mechanism& m, Index kind) {
                      m.drivers[index].hand =
                          kind == 1 ? m.drivers[index].hand.value_or(Hand{last, pi / 2, Frame::Link})
                                    : std::optional<Hand>();
                  });
    if (!driver.hand) {
        return;
    }
    const auto hand_in = [index](Mechanism& m) -> Hand& { return m.drivers[index].hand.value(); };
    fields.choice("At", points, index_in(points, driver.hand->point),
                  [=](Mechanism& m, Index which) { hand_in(m).point = points[which]; });
    fields.number("Angle", driver.hand->angle, Dimension::Angle,
                  [=](Mechanism& m, double value) { hand_in(m).angle = value; });
    fields.choice("Direction", {"fixed in the world", "turns with the link"},
                  static_cast<Index>(driver.hand->frame),
                  [=](Mechanism& m, Index frame) { hand_in(m).frame = static_cast<Frame>(frame); });
}

}  // namespace

void add_joint_fields(FieldList& fields, Index joint) {
    std::visit([&](const auto& kind) { add_kind_fields(fields, joint, kind); },
               fields.mechanism().joints[joint]);
}

void add_driver_fields(FieldList& fields, Index driver) {
    const Mechanism& mechanism = fields.mechanism();
    const Driver& definition = mechanism.drivers[driver];
    fields.heading("Driver of " + (definition.rotary() ? definition.link : definition.joint));
    fields.number("Speed", definition.speed, definition.speed_dimension(),
                  [driver](Mechanism& m, double value) { m.drivers[driver].speed = value; });
    fields.number("Acceleration", definition.acceleration, definition.acceleration_dimension(),
                  [driver](Mechanism& m, double value) { m.drivers[driver].acceleration = value; });
    if (!definition.rotary()) {
        return;
    }
    std::vector<std::string> bases;
    for (const Link& link : mechanism.links) {
        if (link.name != definition.link) {
            bases.push_back(link.name);
        }
    }
    fields.choice(
        "Against", bases, index_in(bases, links_of(mechanism, definition)[1]),
        [=](Mechanism& m, Index which) {
            m.drivers[driver].base = bases[which] == m.links[ground].name ? "" : bases[which];
        },
        Scope::Geometry);
    add_hand_fields(fields, driver, definition);
}

}  // namespace centrode
