// What the inspector shows of a joint besides its described fields: values that are derived from the sketch,
// and a note.
#include <QApplication>

#include "core/analysis/toothing.h"
#include "core/editing/drives.h"
#include "core/editing/fittings.h"
#include "core/editing/structure.h"
#include "core/kinematics/joints/geneva.h"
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
    const auto is_drawn_end = [name = slide.name](const Mechanism& m, const EndStop& stop) {
        return stop.joint == name && ends_where_drawn(m, stop);
    };
    const bool ends = std::ranges::any_of(fields.mechanism().stops, [&](const EndStop& stop) {
        return is_drawn_end(fields.mechanism(), stop);
    });
    fields.check(
        Text::tr("Ends where it is drawn"), ends,
        [=, name = slide.name](Mechanism& m, bool on) {
            if (on) {
                end_where_drawn(m, name);
            } else {
                std::erase_if(m.stops, [&](const EndStop& stop) { return stop.joint == name; });
            }
        },
        Scope::Geometry);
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

/// Until the teeth are counted, the module is that of the teeth that are drawn.
void add_tooth_fields(FieldList& fields, Index index, bool are_counted) {
    const Toothing toothing = toothing_of(*fields.scene().linkage);
    if (!toothing.meshes.contains(index)) {
        return;
    }
    const std::array forms{toothing.parts[toothing.meshes.at(index)[0]].form,
                           toothing.parts[toothing.meshes.at(index)[1]].form};
    const auto count = [=](Mechanism& m, bool on) {
        if (auto* gear = std::get_if<Gear>(&m.joints[index])) {
            gear->teeth = on ? std::array{forms[0].teeth, forms[1].teeth} : std::array<double, 2>{};
            gear->ratio = on ? std::copysign(forms[0].teeth / forms[1].teeth, gear->ratio) : gear->ratio;
            gear->backlash = 0;
        } else {
            std::get<Rolling>(m.joints[index]).teeth = on ? forms[0].teeth : 0;
            std::get<Rolling>(m.joints[index]).backlash = 0;
        }
    };
    fields.check(Text::tr("Count the teeth"), are_counted, count, Scope::Geometry);
    fields.number(
        Text::tr("Module"), forms[0].module, Dimension::Length,
        [index](Mechanism& m, double module) { return set_module(m, index, module); }, Scope::Geometry);
}

void add_kind_fields(FieldList& fields, Index index, const Gear& gear) {
    const Units& units = fields.mechanism().units;
    add_described_fields(fields, Part::joint(gear.name));
    if (gear.is_geneva) {
        const GenevaSize size(fields.mechanism(), gear);
        fields.note(
            Text::tr("The wheel steps by {} while the crank turns {}. The pin runs at a radius of {}.")
                .with(units.format(size.pitch(), Dimension::Angle),
                      units.format(2 * size.half_engagement(), Dimension::Angle),
                      units.format(size.crank_radius(), Dimension::Length)));
        return;
    }
    add_tooth_fields(fields, index, gear.has_teeth());
    const auto radii = pitch_radii(fields.mechanism(), gear);
    fields.note(Text::tr("'{}' turns {} times as far as '{}'; external gears have a negative ratio. The "
                         "pitch radii are {} and {}. A new module moves the second center.")
                    .with(gear.links[1], format_number(gear.ratio), gear.links[0],
                          units.format(radii[0], Dimension::Length),
                          units.format(radii[1], Dimension::Length)));
}

void add_kind_fields(FieldList& fields, Index index, const Belt& belt) {
    add_described_fields(fields, Part::joint(belt.name));
    fields.check(Text::tr("A chain"), belt.chain,
                 [index](Mechanism& m, bool on) { std::get<Belt>(m.joints[index]).chain = on; });
}

void add_kind_fields(FieldList& fields, Index index, const Rolling& rolling) {
    fields.derived(Text::tr("Radius"), {"joints", rolling.name, "radius"});
    add_described_fields(fields, Part::joint(rolling.name));
    add_tooth_fields(fields, index, rolling.teeth != 0);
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
