#include "ui/figures/tables/input_tables.h"

#include <fmt/format.h>

#include "core/analysis/noise.h"
#include "core/editing/dimensions.h"
#include "core/editing/drives.h"
#include "core/io/quantity_reader.h"
#include "core/kinematics/rails.h"
#include "core/model/motor_fields.h"
#include "core/model/speed_unit.h"
#include "core/model/text.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

/// One description for each kind of joint, driver and load.
struct Describer {
    const Mechanism& mechanism;
    const Units& units = mechanism.units;

    std::string length(double value) const { return units.format(value, Dimension::Length); }
    std::string angle(double value) const { return units.format(value, Dimension::Angle); }

    static std::string friction(double value) {
        return value > 0 ? Text::tr(", friction μ = ") + format_number(value) : "";
    }

    std::string aim(double value, Frame frame) const {
        return Text::tr("at {} from the {}")
            .with(angle(value), frame == Frame::Link ? Text::tr("link's axis") : Text::tr("x axis"));
    }

    std::string operator()(const Slide& slide) const {
        const Text kind = slide.kind == SlideKind::Slot ? Text::tr("slot") : Text::tr("slider");
        if (const auto rail = rail_place(mechanism, slide);
            rail && only_marks_a_rail(mechanism, slide.line[0])) {
            return Text::tr("{}: {} of {} on a rail at {}, offset {} from {}{}")
                .with(kind, point_symbol(slide.point), slide.links[0], angle(rail->angle),
                      length(rail->offset), point_symbol(rail->pivot), friction(slide.friction));
        }
        return Text::tr("{}: {} of {} on the line {}–{} of {}{}")
            .with(kind, point_symbol(slide.point), slide.links[0], point_symbol(slide.line[0]),
                  point_symbol(slide.line[1]), slide.links[1], friction(slide.friction));
    }

    std::string operator()(const ArcSlot& slot) const {
        return Text::tr("curved slot: {} of {} on an arc about {} of {}{}")
            .with(point_symbol(slot.point), slot.links[0], point_symbol(slot.center), slot.links[1],
                  friction(slot.friction));
    }

    std::string operator()(const Gear& gear) const {
        if (gear.is_geneva) {
            return Text::tr("Geneva drive: {} of {} turns {}, which has {} slots")
                .with(point_symbol(gear.pin), gear.links[0], gear.links[1], gear.slots);
        }
        const std::string teeth = gear.has_teeth()
                                      ? Text::tr(", {} and {} teeth, module {}, backlash {}")
                                            .with(gear.teeth[0], gear.teeth[1],
                                                  length(2 * pitch_radii(mechanism, gear)[0] / gear.teeth[0]),
                                                  length(gear.backlash))
                                      : "";
        return Text::tr("gears on {}, ratio {}, pressure angle {}")
                   .with(listed(gear.links), format_number(gear.ratio), angle(gear.pressure_angle)) +
               teeth;
    }

    std::string operator()(const Belt& belt) const {
        return Text::tr("{}{} on {}, radii {} and {}")
            .with(belt.crossed ? Text::tr("crossed ") : "", belt.chain ? Text::tr("chain") : Text::tr("belt"),
                  listed(belt.links), length(belt.radii[0]), length(belt.radii[1]));
    }

    std::string operator()(const Rolling& rolling) const {
        return Text::tr("{}: {} rolls on {}, radius {}")
                   .with(rolling.rack ? Text::tr("rack and pinion") : Text::tr("wheel"), rolling.links[0],
                         rolling.links[1], length(std::abs(rolling_offset(mechanism, rolling)))) +
               (rolling.teeth != 0 ? Text::tr(", {} teeth").with(rolling.teeth) : "");
    }

    std::string operator()(const Profile& profile) const {
        if (profile.kind == ProfileKind::Circle) {
            return Text::tr("circle of radius {}").with(length(profile.radius));
        }
        return profile.kind == ProfileKind::Line ? Text::tr("flat face") : Text::tr("spline");
    }

    std::string operator()(const Contact& contact) const {
        return Text::tr("contact: a {} on {} against a {} on {}")
            .with((*this)(contact.profiles[0]), contact.links[0], (*this)(contact.profiles[1]),
                  contact.links[1]);
    }

    std::string size(const Magnitude& magnitude, Dimension dimension) const {
        std::string text = magnitude.table.empty()
                               ? units.fitted(magnitude.value, dimension)
                               : Text::tr("from a table of {} rows").with(magnitude.table.size());
        if (magnitude.with_motion) {
            text += Text::tr(" ({} while the link moves with it)")
                        .with(units.fitted(*magnitude.with_motion, dimension));
        }
        if (magnitude.active) {
            text += Text::tr(" while the position is from {} to {}")
                        .with(units.format(magnitude.active->from, mechanism.position_dimension()),
                              units.format(magnitude.active->to, mechanism.position_dimension()));
        }
        return text;
    }

    std::string operator()(const Force& force) const {
        return Text::tr("force on {} {} {}: {}, {}")
            .with(force.link, force.fixed_line ? Text::tr("through") : Text::tr("at"),
                  point_symbol(force.point), size(force.magnitude, Dimension::Force),
                  aim(force.angle, force.frame));
    }

    std::string operator()(const Torque& torque) const {
        return Text::tr("torque on {}: {}").with(torque.link, size(torque.magnitude, Dimension::Torque));
    }

    std::string operator()(const Spring& spring) const {
        if (spring.kind == SpringKind::Gas) {
            return Text::
                tr("gas spring from {} to {}: {} extended, stroke {}, force {}, progression {}, friction {}")
                    .with(point_symbol(spring.points[0]), point_symbol(spring.points[1]),
                          length(spring.gas.extended), length(spring.gas.stroke),
                          units.fitted(spring.gas.force, Dimension::Force),
                          format_number(spring.gas.progression),
                          units.fitted(spring.gas.friction, Dimension::Force));
        }
        if (spring.kind == SpringKind::Torsion) {
            return Text::tr("torsion spring on {} against {}: stiffness {}, free angle {}, damping {}")
                .with(spring.links[0], spring.links[1], units.format(spring.stiffness, torsion_stiffness()),
                      angle(spring.free_angle), units.format(spring.damping, torsion_damping()));
        }
        if (!spring.table.empty()) {
            return Text::tr("spring from {} to {}: a table of {} rows, damping {}")
                .with(point_symbol(spring.points[0]), point_symbol(spring.points[1]), spring.table.size(),
                      units.fitted(spring.damping, Dimension::Damping));
        }

        return Text::tr("spring from {} to {}: stiffness {}, free length {}, damping {}")
            .with(point_symbol(spring.points[0]), point_symbol(spring.points[1]),
                  units.fitted(spring.stiffness, Dimension::Stiffness), length(spring.free_length),
                  units.fitted(spring.damping, Dimension::Damping));
    }

    std::string operator()(const EndStop& stop) const {
        const auto end = [&](double value) {
            return stop.on_turning() ? angle(without_noise(value, 1)) : length(value);
        };
        return Text::tr("stop on {}, from {} to {}, restitution {}")
            .with(stop.on_turning() ? Text::tr("{} against {}").with(stop.links[0], stop.links[1])
                                    : Text(stop.joint),
                  end(stop.range.from), end(stop.range.to), format_number(stop.restitution));
    }

    std::string operator()(const Pin& pin) const {
        return Text::tr("{}, diameter {}{}").with(pin.material, length(pin.diameter), friction(pin.friction));
    }

    std::string operator()(const Driver& driver) const {
        const NamePair links = links_of(mechanism, driver);
        std::string text =
            Text::tr("{} {} against {}")
                .with(driver.rotary() ? Text::tr("turns") : Text::tr("slides"), links[0], links[1]);
        if (driver.law.empty()) {
            const std::string unit = speed_unit_of(driver, units);
            const double size = read_unit(unit, driver.speed_dimension()).value_or(1);
            text += Text::tr(" at {} {}").with(format_number(driver.speed / size), unit);
            if (size != units.of(driver.speed_dimension()).size) {
                text += " (" + units.format(driver.speed, driver.speed_dimension()) + ")";
            }
        }
        if (driver.acceleration != 0) {
            text += Text::tr(", acceleration ") +
                    units.fitted(driver.acceleration, driver.acceleration_dimension());
        }
        for (const LawSegment& segment : driver.law) {
            text += Text::tr("; {} {} in {}")
                        .with(law_shape_names()[static_cast<Index>(segment.shape)],
                              units.format(segment.travel, driver.position_dimension()),
                              units.format(segment.duration, Dimension::Time));
        }
        if (driver.motor) {
            text += Text::tr("; in free motion, a motor: {}")
                        .with(motor_types.at(static_cast<Index>(driver.motor->kind)));
            for (const auto& [field, value] : motor_fields(driver, driver.motor->kind)) {
                text += fmt::format(", {} {}", lower_case(Text::tr(field.label)),
                                    units.fitted((*driver.motor).*value, field.dimension));
            }
        }
        if (driver.bore > 0) {
            text += Text::tr(", bore {}, rod {}").with(length(driver.bore), length(driver.rod));
        }
        if (driver.hand) {
            text += Text::tr(", by a force at {}, {}")
                        .with(point_symbol(driver.hand->point), aim(driver.hand->angle, driver.hand->frame));
        }
        return text;
    }
};

}  // namespace

TableRows point_rows(const Pose& pose) {
    const Linkage& linkage = pose.linkage();
    const Mechanism& mechanism = linkage.mechanism();
    const auto coordinate = [&](double value) {
        return mechanism.units.format(without_noise(value, linkage.size()), Dimension::Length, 6);
    };
    TableRows rows;
    for (const Point& point : mechanism.points) {
        std::vector<std::string> links;
        for (const Anchor& anchor : linkage.anchors(rows.size())) {
            links.push_back(mechanism.links[anchor.link].name);
        }
        const Vec2 place = pose.point(rows.size()).position;
        rows.push_back({{point_symbol(point.name), coordinate(place.x), coordinate(place.y), listed(links)}});
    }
    return rows;
}

std::vector<std::string> length_texts(const Mechanism& mechanism, Index link) {
    constexpr Index most_lengths = 40;
    const std::vector<NamePair> pairs = dimension_pairs(mechanism, link);
    std::vector<std::string> lengths;
    for (const NamePair& pair : std::span(pairs).first(std::min(pairs.size(), most_lengths))) {
        const double length = length_between(mechanism, mechanism.links[link], pair);
        lengths.push_back(fmt::format("{}{} = {}", point_symbol(pair[0]), point_symbol(pair[1]),
                                      mechanism.units.format(length, Dimension::Length, 5)));
    }
    if (pairs.size() > most_lengths) {
        lengths.push_back(Text::tr("and {} more").with(pairs.size() - most_lengths));
    }
    return lengths;
}

TableRows link_rows(const Linkage& linkage) {
    const Mechanism& mechanism = linkage.mechanism();
    TableRows rows;
    for (Index link = 0; link < mechanism.links.size(); ++link) {
        const std::vector<std::string> lengths = length_texts(mechanism, link);
        rows.push_back({{link_label(mechanism, link), fmt::format("{}", fmt::join(lengths, ",  "))}, link});
    }
    return rows;
}

TableRows mass_rows(const Linkage& linkage) {
    const Units& units = linkage.mechanism().units;
    std::vector<MassProperties> masses(linkage.bodies().size());
    for (Index link = 1; link < masses.size(); ++link) {
        masses[link] = mass_of(linkage, link);
    }
    // A column has one unit.
    const auto text = [&](Index link, double MassProperties::* field, Dimension dimension) {
        const ShownUnit unit = units.fitting(std::ranges::max(masses, {}, field).*field, dimension);
        return unit.format(masses[link].*field);
    };
    TableRows rows;
    for (Index link = 1; link < masses.size(); ++link) {
        if (const MassProperties& mass = masses[link]; mass.present()) {
            const Vec2 center = unrotate(mass.center, direction(linkage.bodies()[link].angle));
            rows.push_back(
                {{link_label(linkage.mechanism(), link), text(link, &MassProperties::mass, Dimension::Mass),
                  text(link, &MassProperties::inertia, Dimension::Inertia),
                  fmt::format("{} ∠ {}",
                              units.format(without_noise(norm(center), linkage.size()), Dimension::Length),
                              units.format(shown_direction(center), Dimension::Angle))},
                 link});
        }
    }
    return rows;
}

TableRows action_rows(const Mechanism& mechanism) {
    const Describer describe{mechanism};
    TableRows rows;
    for (const Driver& driver : mechanism.drivers) {
        rows.push_back({{mechanism.drivers.size() == 1 ? Text::tr("driver")
                                                       : Text::tr("driver {}").with(rows.size() + 1),
                         describe(driver)}});
    }
    for (const Joint& joint : mechanism.joints) {
        rows.push_back({{name_of(joint), std::visit(describe, joint)}});
    }
    for (const EndStop& stop : mechanism.stops) {
        rows.push_back({{stop.name, describe(stop)}});
    }
    for (const Pin& pin : mechanism.pins) {
        rows.push_back({{Text::tr("pin {}").with(point_symbol(pin.point)), describe(pin)}});
    }
    for (const Load& load : mechanism.loads) {
        rows.push_back({{name_of(load), std::visit(describe, load)}});
    }
    for (const Link& link : mechanism.links) {
        for (const Lump& lump : link.lumps) {
            const std::string mass = mechanism.units.fitted(lump.mass, Dimension::Mass);
            const Text what = lump.point.empty() ? Text::tr("counterweight of {}").with(mass)
                                                 : Text::tr("{} at {}").with(mass, point_symbol(lump.point));
            rows.push_back(
                {{Text::tr("added mass"),
                  Text::tr("{}, counted in the mass, inertia and G of {}").with(what, link.name)}});
        }
    }
    if (mechanism.gravity != Vec2{}) {
        rows.push_back(
            {{Text::tr("gravity"), mechanism.units.fitted(norm(mechanism.gravity), Dimension::Acceleration) +
                                       " " + describe.aim(angle_of(mechanism.gravity), Frame::World)}});
    }
    return rows;
}

}  // namespace centrode
