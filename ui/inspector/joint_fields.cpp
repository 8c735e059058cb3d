// What the inspector shows of a joint besides its described fields: values that are derived from the sketch,
// and a note.
#include <QApplication>

#include "core/editing/drives.h"
#include "core/editing/structure.h"
#include "core/kinematics/rails.h"
#include "core/model/text.h"
#include "ui/figures/text.h"
#include "ui/inspector/described_fields.h"
#include "ui/inspector/dialogs.h"

namespace centrode {
namespace {

using Scope = Document::Scope;

void add_kind_fields(FieldList& fields, Index /*index*/, const Slide& slide) {
    fields.choice(
        Text::tr("Kind"), {Text::tr("slider"), Text::tr("pin in a slot")}, static_cast<Index>(slide.kind),
        [name = slide.name](Mechanism& m, Index kind) {
            change_slide_kind(m, name, static_cast<SlideKind>(kind));
        },
        Scope::Geometry);
    const std::optional<RailPlace> place = rail_place(fields.mechanism(), slide);
    if (place) {
        fields.derived(Text::tr("Offset"), {"joints", slide.name, "offset"});
        fields.derived(Text::tr("Angle"), {"joints", slide.name, "angle"});
    }
    add_described_fields(fields, Part::joint(slide.name));
    if (place) {
        fields.note(Text::tr("The offset is from {}, positive to the left when you look along the rail.")
                        .with(point_symbol(place->pivot)));
        return;
    }
    fields.note(Text::tr("{} of '{}' runs on the line {}–{} of '{}'.")
                    .with(point_symbol(slide.point), slide.links[0], point_symbol(slide.line[0]),
                          point_symbol(slide.line[1]), slide.links[1]));
}

void add_kind_fields(FieldList& fields, Index /*index*/, const ArcSlot& slot) {
    fields.derived(Text::tr("Radius"), {"joints", slot.name, "radius"});
    add_described_fields(fields, Part::joint(slot.name));
    fields.note(Text::tr("{} of '{}' runs round {} of '{}'.")
                    .with(point_symbol(slot.point), slot.links[0], point_symbol(slot.center), slot.links[1]));
}

void add_kind_fields(FieldList& fields, Index /*index*/, const Gear& gear) {
    add_described_fields(fields, Part::joint(gear.name));
    const auto radii = pitch_radii(fields.mechanism(), gear);
    const Units& units = fields.mechanism().units;
    fields.note(
        Text::tr("The ratio is the turning of '{}' over that of '{}': negative for external gears. Teeth "
                 "can be typed, as -40/20. Pitch radii: {} and {}.")
            .with(gear.links[1], gear.links[0], units.format(radii[0], Dimension::Length),
                  units.format(radii[1], Dimension::Length)));
}

void add_kind_fields(FieldList& fields, Index index, const Belt& belt) {
    add_described_fields(fields, Part::joint(belt.name));
    fields.check(Text::tr("A chain"), belt.chain,
                 [index](Mechanism& m, bool on) { std::get<Belt>(m.joints[index]).chain = on; });
}

void add_kind_fields(FieldList& fields, Index /*index*/, const Rolling& rolling) {
    fields.derived(Text::tr("Radius"), {"joints", rolling.name, "radius"});
    add_described_fields(fields, Part::joint(rolling.name));
    fields.note(Text::tr("'{}' rolls on '{}' without slipping.").with(rolling.links[0], rolling.links[1]));
}

void add_kind_fields(FieldList& fields, Index index, const Contact& contact) {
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
            fields.setting(
                side == 0 ? Text::tr("Cam radius") : Text::tr("Roller radius"),
                {"joints", contact.name, "radius", std::to_string(side)}, contact.profiles[side].radius,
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
    const Joint& shown = fields.mechanism().joints[joint];
    fields.title(Text::tr(traits_of(shown).title), Part::joint(name_of(shown)));
    std::visit([&](const auto& kind) { add_kind_fields(fields, joint, kind); }, shown);
}

}  // namespace centrode
