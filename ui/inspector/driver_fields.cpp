#include "core/kinematics/assembly.h"
#include "core/model/speed_unit.h"
#include "ui/figures/text.h"
#include "ui/inspector/field_list.h"
#include "ui/inspector/law_fields.h"

namespace centrode {
namespace {

using Scope = Document::Scope;

enum class Style : Index { Steady, Held, BackAndForth, Segments };

Style style_of(const Driver& driver) {
    if (driver.law.empty()) {
        return driver.speed == 0 ? Style::Held : Style::Steady;
    }
    return is_back_and_forth(driver.law) ? Style::BackAndForth : Style::Segments;
}

Result<void> move_driver(Mechanism& mechanism, Index driver, double travel) {
    return travel == 0 ? Result<void>() : driven(mechanism, driver, travel).map([&](Mechanism moved) {
        mechanism = std::move(moved);
    });
}

double law_travel_now(const Mechanism& mechanism, Index driver) {
    const MotionLaw& law = mechanism.drivers[driver].law;
    return law.empty() ? 0 : law_at(law, mechanism.time).travel;
}

/// The law's start stays where it is, or shifts by `shift`; the mechanism moves to suit the present time.
Result<void> set_law(Mechanism& mechanism, Index driver, const MotionLaw& law, double shift = 0) {
    if (std::ranges::any_of(law, [](const LawSegment& segment) { return !(segment.duration > 0); })) {
        return fail(Text::tr("A motion must last longer than zero."));
    }
    const double before = law_travel_now(mechanism, driver);
    mechanism.drivers[driver].law = law;
    return move_driver(mechanism, driver, law_travel_now(mechanism, driver) - before + shift);
}

Result<void> set_style(Mechanism& mechanism, Index index, Style style) {
    const Linkage linkage(mechanism);
    Driver& driver = mechanism.drivers[index];
    if (style == style_of(driver)) {
        return {};
    }
    const double usual = driver.rotary() ? 30 * degree : round_step(linkage.size() / 20);
    if (style == Style::Steady || style == Style::Held) {
        driver.law.clear();
        driver.speed = style == Style::Held ? 0 : (driver.rotary() ? full_turn : usual);
        mechanism.time = mechanism.runs_on_time() ? mechanism.time : 0;
        return {};
    }
    const double period = mechanism.runs_on_time() ? linkage.lap() : 2;
    double travel = driver.stroke ? 0.8 * (driver.stroke->to - linkage.sketched_position(index)) : usual;
    travel = driver.law.empty() ? travel : driver.law[0].travel;
    const MotionLaw segments{{LawShape::Cycloidal, period / 4, travel},
                             {LawShape::Dwell, period / 4},
                             {LawShape::Cycloidal, period / 4, -travel},
                             {LawShape::Dwell, period / 4}};
    return set_law(mechanism, index, style == Style::Segments ? segments : back_and_forth(travel, period));
}

void add_law_fields(FieldList& fields, Index index, const Driver& driver) {
    const Dimension dimension = driver.position_dimension();
    const double start =
        fields.scene().linkage->sketched_position(index) - law_travel_now(fields.mechanism(), index);
    const MotionLaw law = driver.law;
    if (style_of(driver) == Style::BackAndForth) {
        const double travel = law[0].travel;
        const double period = period_of(law);
        fields.number(
            Text::tr("From"), without_noise(start, 1e-3), dimension,
            [=](Mechanism& m, double from) {
                return set_law(m, index, back_and_forth(start + travel - from, period), from - start);
            },
            Scope::Placing);
        fields.number(
            Text::tr("To"), without_noise(start + travel, 1e-3), dimension,
            [=](Mechanism& m, double to) { return set_law(m, index, back_and_forth(to - start, period)); },
            Scope::Placing);
        fields.number(
            Text::tr("Period"), period, Dimension::Time,
            [=](Mechanism& m, double time) { return set_law(m, index, back_and_forth(travel, time)); },
            Scope::Placing);
        return;
    }
    fields.number(
        Text::tr("Start"), without_noise(start, 1e-3), dimension,
        [=](Mechanism& m, double from) { return set_law(m, index, law, from - start); }, Scope::Placing);
    const auto set = [&document = fields.document(), index](const MotionLaw& changed) {
        return document.edit(Text::tr("Change motion law"), Scope::Placing,
                             [&](Mechanism& m) { return set_law(m, index, changed); });
    };
    for (Field& field : law_fields(law, Dimension::Time, dimension, set)) {
        fields.add(std::move(field));
    }
}

void add_steady_fields(FieldList& fields, Index index, const Driver& driver) {
    Field speed = Field::number(Text::tr("Speed"), driver.speed, driver.speed_dimension(), {});
    speed.unit = speed_unit_of(driver, fields.mechanism().units);
    speed.set_with_unit = [&document = fields.document(), index](double value, const std::string& unit) {
        return document.edit(Text::tr("Set speed"), Scope::Values, always([&](Mechanism& m) {
                                 set_speed(m.drivers[index], value, unit, m.units);
                             }));
    };
    fields.add(std::move(speed));
    const bool on_time = fields.mechanism().runs_on_time();
    if (!on_time) {
        fields.number(Text::tr("Acceleration"), driver.acceleration, driver.acceleration_dimension(),
                      [index](Mechanism& m, double value) { m.drivers[index].acceleration = value; });
    }
    if (index > 0 || on_time) {
        const auto set = [index](Mechanism& m, double position) {
            return move_driver(m, index, position - Linkage(m).sketched_position(index));
        };
        const Scene& scene = fields.scene();
        const double now = scene.study != nullptr ? scene.pose().driver(index).travel
                                                  : scene.linkage->sketched_position(index);
        fields.number(Text::tr("Stands at"), without_noise(driver.rotary() ? wrap_angle(now) : now, 1e-3),
                      driver.position_dimension(), set, Scope::Geometry);
    }
    if (index > 0 && !on_time) {
        fields.button(Text::tr("Put this driver on the slider"),
                      always([index](Mechanism& m) { std::swap(m.drivers[0], m.drivers[index]); }),
                      Scope::Geometry);
    }
}

void add_stroke_fields(FieldList& fields, Index index, const Driver& driver) {
    const double now = fields.scene().linkage->sketched_position(index);
    const double half = fields.scene().linkage->size() / 8;
    fields.check(Text::tr("Limited stroke"), driver.stroke.has_value(), [=](Mechanism& m, bool on) {
        m.drivers[index].stroke = on ? std::optional(Interval{now - half, now + half}) : std::nullopt;
    });
    if (driver.stroke) {
        fields.number(
            Text::tr("Shortest"), driver.stroke->from, Dimension::Length,
            [index](Mechanism& m, double value) { m.drivers[index].stroke.value().from = value; },
            Scope::Geometry);
        fields.number(
            Text::tr("Longest"), driver.stroke->to, Dimension::Length,
            [index](Mechanism& m, double value) { m.drivers[index].stroke.value().to = value; },
            Scope::Geometry);
    }
}

void add_rotary_fields(FieldList& fields, Index index, const Driver& driver) {
    const Mechanism& mechanism = fields.mechanism();
    std::vector<std::string> bases;
    for (const Link& link : mechanism.links) {
        if (link.name != driver.link) {
            bases.push_back(link.name);
        }
    }
    const auto set_base = [=](Mechanism& m, Index which) {
        m.drivers[index].base = bases[which] == m.links[ground].name ? "" : bases[which];
    };
    fields.choice(Text::tr("Against"), bases, index_in(bases, links_of(mechanism, driver)[1]), set_base,
                  Scope::Geometry);
    const std::vector<std::string>& points = mechanism.link(driver.link).points;
    fields.choice(Text::tr("Effort"), {Text::tr("motor's torque"), Text::tr("hand's force")},
                  driver.hand ? 1 : 0,
                  [index, last = points.empty() ? "" : points.back()](Mechanism& m, Index kind) {
                      m.drivers[index].hand =
                          kind == 1 ? m.drivers[index].hand.value_or(Hand{last, pi / 2, Frame::Link})
                                    : std::optional<Hand>();
                  });
    if (!driver.hand) {
        return;
    }
    const auto hand_in = [index](Mechanism& m) -> Hand& { return m.drivers[index].hand.value(); };
    fields.choice(Text::tr("At"), points, index_in(points, driver.hand->point),
                  [=](Mechanism& m, Index which) { hand_in(m).point = points[which]; });
    fields.number(Text::tr("Angle"), driver.hand->angle, Dimension::Angle,
                  [=](Mechanism& m, double value) { hand_in(m).angle = value; });
    fields.choice(Text::tr("Direction"), {Text::tr("fixed in the world"), Text::tr("turns with the link")},
                  static_cast<Index>(driver.hand->frame),
                  [=](Mechanism& m, Index frame) { hand_in(m).frame = static_cast<Frame>(frame); });
}

}  // namespace

void add_driver_fields(FieldList& fields, Index driver) {
    const Driver& definition = fields.mechanism().drivers[driver];
    fields.heading(Text::tr("Driver of ") + definition.link + definition.joint);
    fields.choice(
        Text::tr("Motion"),
        {Text::tr("steady"), Text::tr("held still"), Text::tr("back and forth"),
         Text::tr("rise, dwell, return")},
        static_cast<Index>(style_of(definition)),
        [driver](Mechanism& m, Index style) { return set_style(m, driver, static_cast<Style>(style)); },
        Scope::Placing);
    (definition.law.empty() ? add_steady_fields : add_law_fields)(fields, driver, definition);
    (definition.rotary() ? add_rotary_fields : add_stroke_fields)(fields, driver, definition);
}

}  // namespace centrode
