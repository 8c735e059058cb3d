#include "core/editing/fittings.h"
#include "core/editing/sketching.h"
#include "ui/figures/text.h"
#include "ui/inspector/described_fields.h"

namespace centrode {
namespace {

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
    add_described_fields(fields, Part::load(force.name));
}

void add_kind_fields(FieldList& fields, Index /*load*/, const Torque& torque) {
    fields.note(Text::tr("On '{}'; counter-clockwise is positive.").with(torque.link));
    add_described_fields(fields, Part::load(torque.name));
}

void add_kind_fields(FieldList& fields, Index load, const Spring& spring) {
    add_described_fields(fields, Part::load(spring.name));
    if (spring.kind == SpringKind::Gas) {
        fields.button(
            Text::tr("Size it for this mounting"), [load](Mechanism& m) { return size_gas_spring(m, load); },
            Document::Scope::Geometry);
        fields.note(Text::tr("The progression is its force when closed over that when extended."));
    }
    fields.note(Text::tr("Between '{}' and '{}'.").with(spring.links[0], spring.links[1]));
}

}  // namespace

void add_load_fields(FieldList& fields, Index load) {
    const Load& shown = fields.mechanism().loads[load];
    fields.title(Text::tr(traits_of(shown).title), Part::load(name_of(shown)));
    std::visit([&](const auto& kind) { add_kind_fields(fields, load, kind); }, shown);
}

}  // namespace centrode
