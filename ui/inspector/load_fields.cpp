
#include <QApplication>

#include "core/editing/sketching.h"
#include "ui/figures/text.h"
#include "ui/inspector/dialogs.h"
#include "ui/inspector/field_list.h"

namespace centrode {
namespace {

Magnitude& magnitude_in(Mechanism& mechanism, Index load) {
    auto* force = std::get_if<Force>(&mechanism.loads[load]);
    return force != nullptr ? force->magnitude : std::get<Torque>(mechanism.loads[load]).magnitude;
}

void add_magnitude_fields(FieldList& fields, Index load, const Magnitude& magnitude) {
    const Dimension dimension = dimension_of(fields.mechanism().loads[load]);
    const Dimension position = fields.mechanism().position_dimension();
    if (magnitude.table.empty()) {
        fields.number(Text::tr("Magnitude"), magnitude.value, dimension,
                      [load](Mechanism& m, double value) { magnitude_in(m, load).value = value; });
    } else {
        fields.note(Text::tr("The magnitude follows a table of {} rows.").with(magnitude.table.size()));
    }
    fields.check(Text::tr("Differs between strokes"), magnitude.with_motion.has_value(),
                 [load](Mechanism& m, bool on) {
                     magnitude_in(m, load).with_motion = on ? std::optional(0.0) : std::nullopt;
                 });
    if (magnitude.with_motion) {
        fields.number(Text::tr("With motion"), *magnitude.with_motion, dimension,
                      [load](Mechanism& m, double value) { magnitude_in(m, load).with_motion = value; });
    }
    const Study* study = fields.document().study();
    const Interval cycle = study != nullptr ? study->motion().range().cycle : Interval{0, full_turn};
    fields.check(Text::tr("Acts only over a range"), magnitude.active.has_value(),
                 [=](Mechanism& m, bool on) {
                     magnitude_in(m, load).active = on ? std::optional(cycle) : std::nullopt;
                 });
    if (magnitude.active) {
        fields.number(Text::tr("From"), magnitude.active->from, position, [load](Mechanism& m, double value) {
            magnitude_in(m, load).active.value().from = value;
        });
        fields.number(Text::tr("To"), magnitude.active->to, position, [load](Mechanism& m, double value) {
            magnitude_in(m, load).active.value().to = value;
        });
    }
    const auto edit_table = [&document = fields.document(), load, dimension, position,
                             table = magnitude.table] {
        if (const auto rows =
                ask_table(QApplication::activeWindow(), table, {position, dimension}, document.units())) {
            document.edit(Text::tr("Change table"), Document::Scope::Values,
                          always([&](Mechanism& m) { magnitude_in(m, load).table = *rows; }));
        }
    };
    fields.add(Field::button(
        magnitude.table.empty() ? Text::tr("Paste a table…") : Text::tr("Edit the table…"), edit_table));
}

enum class Aim : Index { World, Link, FixedLine };

/// The force keeps its present line of action.
void set_aim(Mechanism& mechanism, Index load, Aim aim) {
    Force force = std::get<Force>(mechanism.loads[load]);
    const double link_angle = angle_of(frame_of(mechanism, mechanism.find_link(force.link).value()).along);
    const double angle = force.angle + (force.frame == Frame::Link ? link_angle : 0);
    if (aim == Aim::FixedLine && !force.fixed_line) {
        const Vec2 along_line =
            mechanism.position(force.point) + 0.3 * mechanism.bounds().diagonal() * direction(angle);
        force.point = point_at(mechanism, {along_line, "", mechanism.links[ground].name});
    } else if (aim != Aim::FixedLine && force.fixed_line) {
        force.point = mechanism.link(force.link).points.back();
    }
    force.fixed_line = aim == Aim::FixedLine;
    force.frame = aim == Aim::Link ? Frame::Link : Frame::World;
    force.angle = wrap_angle(angle - (aim == Aim::Link ? link_angle : 0));
    mechanism.loads[load] = force;
}

void add_kind_fields(FieldList& fields, Index load, const Force& force) {
    const Mechanism& mechanism = fields.mechanism();
    const auto force_in = [load](Mechanism& m) -> Force& { return std::get<Force>(m.loads[load]); };
    fields.title(Text::tr("Force"), Part::load(force.name));
    std::vector<std::string> links;
    for (Index link = 1; link < mechanism.links.size(); ++link) {
        if (force.fixed_line || mechanism.links[link].has(force.point)) {
            links.push_back(mechanism.links[link].name);
        }
    }
    const std::vector<std::string>& points =
        force.fixed_line ? mechanism.links[ground].points : mechanism.link(force.link).points;
    fields.choice(Text::tr("On"), links, index_in(links, force.link),
                  [=](Mechanism& m, Index which) { force_in(m).link = links[which]; });
    fields.choice(force.fixed_line ? Text::tr("Through") : Text::tr("At"), points,
                  index_in(points, force.point),
                  [=](Mechanism& m, Index which) { force_in(m).point = points[which]; });
    fields.choice(
        Text::tr("Direction"),
        {Text::tr("fixed in the world"), Text::tr("turns with the link"), Text::tr("along a fixed line")},
        force.fixed_line ? 2 : static_cast<Index>(force.frame),
        [load](Mechanism& m, Index aim) { set_aim(m, load, static_cast<Aim>(aim)); },
        Document::Scope::Geometry);
    fields.number(Text::tr("Angle"), without_noise(force.angle, 1), Dimension::Angle,
                  [=](Mechanism& m, double value) { force_in(m).angle = value; });
    add_magnitude_fields(fields, load, force.magnitude);
}

void add_kind_fields(FieldList& fields, Index load, const Torque& torque) {
    fields.title(Text::tr("Torque"), Part::load(torque.name));
    fields.note(Text::tr("On '{}'; counter-clockwise is positive.").with(torque.link));
    add_magnitude_fields(fields, load, torque.magnitude);
}

void add_kind_fields(FieldList& fields, Index load, const Spring& spring) {
    fields.title(Text::tr("Spring and damper"), Part::load(spring.name));
    const auto add = [&](const std::string& label, double Spring::* member, Dimension dimension) {
        fields.number(label, spring.*member, dimension,
                      [=](Mechanism& m, double value) { std::get<Spring>(m.loads[load]).*member = value; });
    };
    add(Text::tr("Stiffness"), &Spring::stiffness, Dimension::Stiffness);
    add(Text::tr("Free length"), &Spring::free_length, Dimension::Length);
    add(Text::tr("Damping"), &Spring::damping, Dimension::Damping);
    fields.note(Text::tr("Between '{}' and '{}'.").with(spring.links[0], spring.links[1]));
}

}  // namespace

void add_load_fields(FieldList& fields, Index load) {
    std::visit([&](const auto& kind) { add_kind_fields(fields, load, kind); },
               fields.mechanism().loads[load]);
}

}  // namespace centrode
