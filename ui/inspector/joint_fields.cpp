
#include <QApplication>

#include "core/editing/drives.h"
#include "core/editing/rail_edits.h"
#include "core/editing/structure.h"
#include "core/kinematics/rails.h"
#include "core/model/text.h"
#include "ui/figures/text.h"
#include "ui/inspector/dialogs.h"
#include "ui/inspector/field_list.h"

namespace centrode {
namespace {

using Scope = Document::Scope;

/// A number that is simply a member of the joint.
template <class Kind>
void add_value(FieldList& fields, Index index, const std::string& label, double Kind::* member,
               Dimension dimension, Scope scope = Scope::Values) {
    fields.number(
        label, std::get<Kind>(fields.mechanism().joints[index]).*member, dimension,
        [=](Mechanism& m, double value) { std::get<Kind>(m.joints[index]).*member = value; }, scope);
}

/// Which of the links at each center carries the wheel.
template <class Kind>
void add_wheel_choices(FieldList& fields, Index index, const Kind& pair) {
    for (Index side = 0; side < 2; ++side) {
        std::vector<std::string> links;
        for (const Index link : fields.mechanism().links_at(pair.centers[side])) {
            links.push_back(fields.mechanism().links[link].name);
        }
        fields.choice(
            Text::tr("Wheel at {}").with(point_symbol(pair.centers[side])), links,
            index_in(links, pair.links[side]),
            [=](Mechanism& m, Index which) { std::get<Kind>(m.joints[index]).links[side] = links[which]; },
            Scope::Geometry);
    }
}

void add_kind_fields(FieldList& fields, Index index, const Slide& slide) {
    fields.title(slide.kind == SlideKind::Slider ? Text::tr("Slider") : Text::tr("Slot"),
                 Part::joint(slide.name));
    fields.choice(
        Text::tr("Kind"), {Text::tr("slider"), Text::tr("pin in a slot")}, static_cast<Index>(slide.kind),
        [name = slide.name](Mechanism& m, Index kind) {
            change_slide_kind(m, name, static_cast<SlideKind>(kind));
        },
        Scope::Geometry);
    const std::optional<RailPlace> place = rail_place(fields.mechanism(), slide);
    if (place) {
        fields.number(
            Text::tr("Offset"), place->offset, Dimension::Length,
            [=](Mechanism& m, double offset) { return place_rail(m, slide.name, offset, place->angle); },
            Scope::Geometry);
        fields.number(
            Text::tr("Angle"), place->angle, Dimension::Angle,
            [=](Mechanism& m, double angle) { return place_rail(m, slide.name, place->offset, angle); },
            Scope::Geometry);
    }
    add_value(fields, index, Text::tr("Friction μ"), &Slide::friction, Dimension::None);
    if (place) {
        fields.note(Text::tr("The offset is from {}, positive to the left when you look along the rail.")
                        .with(point_symbol(place->pivot)));
        return;
    }
    fields.note(Text::tr("{} of '{}' runs on the line {}–{} of '{}'.")
                    .with(point_symbol(slide.point), slide.links[0], point_symbol(slide.line[0]),
                          point_symbol(slide.line[1]), slide.links[1]));
}

void add_kind_fields(FieldList& fields, Index index, const ArcSlot& slot) {
    fields.title(Text::tr("Curved slot"), Part::joint(slot.name));
    const auto set_radius = [slot](Mechanism& m, double radius) -> Result<void> {
        if (radius <= 0) {
            return fail(Text::tr("A radius must be above zero."));
        }
        m.position(slot.center) =
            m.position(slot.point) + radius * unit(m.position(slot.center) - m.position(slot.point));
        return {};
    };
    fields.number(Text::tr("Radius"),
                  distance(fields.mechanism().position(slot.point), fields.mechanism().position(slot.center)),
                  Dimension::Length, set_radius, Scope::Geometry);
    add_value(fields, index, Text::tr("Friction μ"), &ArcSlot::friction, Dimension::None);
    fields.note(Text::tr("{} of '{}' runs round {} of '{}'.")
                    .with(point_symbol(slot.point), slot.links[0], point_symbol(slot.center), slot.links[1]));
}

void add_kind_fields(FieldList& fields, Index index, const Gear& gear) {
    fields.title(Text::tr("Gears"), Part::joint(gear.name));
    add_wheel_choices(fields, index, gear);
    add_value(fields, index, Text::tr("Ratio"), &Gear::ratio, Dimension::None, Scope::Geometry);
    add_value(fields, index, Text::tr("Pressure angle"), &Gear::pressure_angle, Dimension::Angle);
    const auto radii = pitch_radii(fields.mechanism(), gear);
    const Units& units = fields.mechanism().units;
    fields.note(
        Text::tr("The ratio is the turning of '{}' over that of '{}': negative for external gears. Teeth "
                 "can be typed, as -40/20. Pitch radii: {} and {}.")
            .with(gear.links[1], gear.links[0], units.format(radii[0], Dimension::Length),
                  units.format(radii[1], Dimension::Length)));
}

void add_kind_fields(FieldList& fields, Index index, const Belt& belt) {
    const auto belt_in = [index](Mechanism& m) -> Belt& { return std::get<Belt>(m.joints[index]); };
    fields.title(belt.chain ? Text::tr("Chain") : Text::tr("Belt"), Part::joint(belt.name));
    add_wheel_choices(fields, index, belt);
    for (Index side = 0; side < 2; ++side) {
        fields.number(
            Text::tr("Radius at {}").with(point_symbol(belt.centers[side])), belt.radii[side],
            Dimension::Length, [=](Mechanism& m, double value) { belt_in(m).radii[side] = value; },
            Scope::Geometry);
    }
    fields.check(
        Text::tr("Crossed"), belt.crossed, [=](Mechanism& m, bool on) { belt_in(m).crossed = on; },
        Scope::Geometry);
    fields.check(Text::tr("A chain"), belt.chain, [=](Mechanism& m, bool on) { belt_in(m).chain = on; });
}

void add_kind_fields(FieldList& fields, Index index, const Rolling& rolling) {
    fields.title(rolling.rack ? Text::tr("Rack and pinion") : Text::tr("Rolling wheel"),
                 Part::joint(rolling.name));
    const auto set_radius = [rolling](Mechanism& m, double radius) -> Result<void> {
        if (radius <= 0) {
            return fail(Text::tr("A radius must be above zero."));
        }
        // The center moves to or from the line, which may be guided.
        const double offset = rolling_offset(m, rolling);
        m.position(rolling.center) += (std::copysign(radius, offset) - offset) *
                                      perp(unit(m.position(rolling.line[1]) - m.position(rolling.line[0])));
        return {};
    };
    fields.number(Text::tr("Radius"), std::abs(rolling_offset(fields.mechanism(), rolling)),
                  Dimension::Length, set_radius, Scope::Geometry);
    if (rolling.rack) {
        add_value(fields, index, Text::tr("Pressure angle"), &Rolling::pressure_angle, Dimension::Angle);
    }
    fields.note(Text::tr("'{}' rolls on '{}' without slipping.").with(rolling.links[0], rolling.links[1]));
}

void add_kind_fields(FieldList& fields, Index index, const Contact& contact) {
    fields.title(Text::tr("Cam contact"), Part::joint(contact.name));
    const Profile& cam = contact.profiles[0];
    if (cam.kind != ProfileKind::Line && contact.profiles[1].kind != ProfileKind::Spline) {
        std::vector<std::string> kinds{Text::tr("circle"), Text::tr("spline by hand")};
        Index chosen = cam.kind == ProfileKind::Circle ? 0 : 1;
        if (!cam.outline.empty()) {
            kinds.emplace_back(Text::tr("made from a law"));
            chosen = 2;
        }
        fields.choice(
            Text::tr("Profile"), kinds, chosen,
            [index](Mechanism& m, Index kind) {
                if (kind < 2) {
                    set_cam_kind(m, index, kind == 0 ? ProfileKind::Circle : ProfileKind::Spline);
                }
            },
            Scope::Geometry);
    }
    for (Index side = 0; side < 2; ++side) {
        if (contact.profiles[side].kind == ProfileKind::Circle) {
            fields.number(
                side == 0 ? Text::tr("Cam radius") : Text::tr("Roller radius"), contact.profiles[side].radius,
                Dimension::Length,
                [=](Mechanism& m, double value) {
                    std::get<Contact>(m.joints[index]).profiles[side].radius = value;
                },
                Scope::Geometry);
        }
    }
    fields.add(Field::button(Text::tr("Make from a motion law…"), [&document = fields.document(), index] {
        if (const auto made = ask_cam(QApplication::activeWindow(), document.posed_mechanism(), index)) {
            document.edit(Text::tr("Make cam"), Scope::Geometry, always([&](Mechanism& m) { m = *made; }));
        }
    }));
}

}  // namespace

void add_joint_fields(FieldList& fields, Index joint) {
    std::visit([&](const auto& kind) { add_kind_fields(fields, joint, kind); },
               fields.mechanism().joints[joint]);
}

}  // namespace centrode
