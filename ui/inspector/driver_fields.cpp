#include "core/editing/law_edits.h"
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
    if (style_of(driver) == Style::BackAndForth) {
        fields.derived(Text::tr("From"), driver_setting(index, {"law", "from"}), Scope::Placing);
        fields.derived(Text::tr("To"), driver_setting(index, {"law", "to"}), Scope::Placing);
        fields.derived(Text::tr("Period"), driver_setting(index, {"law", "period"}), Scope::Placing);
        return;
    }
    fields.derived(Text::tr("Start"), driver_setting(index, {"law", "from"}), Scope::Placing);
    Document& document = fields.document();
    const auto path_of = [index](const LawNumber& number) {
        return driver_setting(index, {"law", std::to_string(number.segment), number.key});
    };
    const auto set = [=, &document](const MotionLaw& changed, const LawNumber& number) {
        return document.edit_setting(Text::tr("Change motion law"), Scope::Placing, path_of(number),
                                     number.formula,
                                     [&](Mechanism& m) { return set_law(m, index, changed); });
    };
    const auto formula_of = [&](const LawNumber& number) { return document.formula_of(path_of(number)); };
    for (Field& field :
         law_fields(driver.law, Dimension::Time, driver.position_dimension(), set, formula_of)) {
        fields.add(std::move(field));
    }
}

void add_steady_fields(FieldList& fields, Index index, const Driver& driver) {
    Field speed = Field::number(Text::tr("Speed"), driver.speed, driver.speed_dimension(), {});
    speed.unit = speed_unit_of(driver, fields.mechanism().units);
    speed.formula = fields.document().formula_of(driver_setting(index, {"speed"}));
    speed.set_typed = [&document = fields.document(), index](const Typed& typed) {
        return take_speed(document, index, typed);
    };
    fields.add(std::move(speed));
    const bool on_time = fields.mechanism().runs_on_time();
    if (!on_time) {
        fields.setting(Text::tr("Acceleration"), driver_setting(index, {"acceleration"}), driver.acceleration,
                       driver.acceleration_dimension(),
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
        fields.setting(
            Text::tr("Shortest"), driver_setting(index, {"stroke", "from"}), driver.stroke->from,
            Dimension::Length,
            [index](Mechanism& m, double value) { m.drivers[index].stroke.value().from = value; },
            Scope::Geometry);
        fields.setting(
            Text::tr("Longest"), driver_setting(index, {"stroke", "to"}), driver.stroke->to,
            Dimension::Length,
            [index](Mechanism& m, double value) { m.drivers[index].stroke.value().to = value; },
            Scope::Geometry);
    }
    fields.setting(Text::tr("Bore"), driver_setting(index, {"bore"}), driver.bore, Dimension::Length,
                   [index](Mechanism& m, double value) {
                       m.drivers[index].bore = value;
                       m.drivers[index].rod = value == 0 ? 0 : m.drivers[index].rod;
                   });
    if (driver.bore > 0) {
        fields.setting(Text::tr("Rod"), driver_setting(index, {"rod"}), driver.rod, Dimension::Length,
                       [index](Mechanism& m, double value) { m.drivers[index].rod = value; });
    } else {
        fields.note(Text::tr("A bore gives the pressure and the flow."));
    }
}

/// A new one starts at the present position, and takes a quarter turn.
void add_working_range_fields(FieldList& fields, const Driver& driver) {
    const Scene& scene = fields.scene();
    const double now = std::round((scene.study != nullptr && scene.study->shared_motion()
                                       ? scene.position
                                       : scene.linkage->sketched_position(0)) /
                                  degree) *
                       degree;
    fields.check(Text::tr("Works over a range"), driver.stroke.has_value(), [now](Mechanism& m, bool on) {
        m.drivers[0].stroke = on ? std::optional(Interval{now, now + pi / 2}) : std::nullopt;
    });
    if (!driver.stroke) {
        return;
    }
    // An end that is typed beyond the other takes that one along, so they can be typed in either order.
    const auto set_end = [span = driver.stroke->span()](Mechanism& m, double Interval::* end, double angle) {
        Interval& range = m.drivers[0].stroke.value();
        range.*end = angle;
        if (range.span() <= 0) {
            range = end == &Interval::from ? Interval{angle, angle + span} : Interval{angle - span, angle};
        }
    };
    fields.setting(Text::tr("Lowest"), driver_setting(0, {"stroke", "from"}),
                   without_noise(driver.stroke->from, 1), Dimension::Angle,
                   [=](Mechanism& m, double angle) { set_end(m, &Interval::from, angle); });
    fields.setting(Text::tr("Highest"), driver_setting(0, {"stroke", "to"}),
                   without_noise(driver.stroke->to, 1), Dimension::Angle,
                   [=](Mechanism& m, double angle) { set_end(m, &Interval::to, angle); });
    fields.note(Text::tr("At a negative speed it runs from the highest angle to the lowest."));
}

void add_rotary_fields(FieldList& fields, Index index, const Driver& driver) {
    const Mechanism& mechanism = fields.mechanism();
    if (index == 0 && !mechanism.runs_on_time()) {
        add_working_range_fields(fields, driver);
    } else if (driver.stroke) {
        fields.button(Text::tr("Drop its working range"),
                      always([index](Mechanism& m) { m.drivers[index].stroke.reset(); }));
    }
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
    fields.setting(Text::tr("Angle"), driver_setting(index, {"effort", "angle"}), driver.hand->angle,
                   Dimension::Angle, [=](Mechanism& m, double value) { hand_in(m).angle = value; });
    fields.choice(Text::tr("Direction"), {Text::tr("fixed in the world"), Text::tr("turns with the link")},
                  static_cast<Index>(driver.hand->frame),
                  [=](Mechanism& m, Index frame) { hand_in(m).frame = static_cast<Frame>(frame); });
}

}  // namespace

Result<void> take_speed(Document& document, Index driver, const Typed& typed) {
    const auto set = [&](Mechanism& m) { set_speed(m.drivers.at(driver), typed.value, typed.unit, m.units); };
    return document.edit_setting(Text::tr("Set speed"), Scope::Values, driver_setting(driver, {"speed"}),
                                 typed.formula, always(set));
}

void add_driver_fields(FieldList& fields, Index driver) {
    const Driver& definition = fields.mechanism().drivers[driver];
    fields.heading(Text::tr("Driver of ") + definition.link + definition.joint);
    if (fields.document().runs_free()) {
        add_motor_fields(fields, driver);
    }
    const bool has_motor = fields.document().runs_free() && definition.motor && definition.law.empty();
    if (has_motor) {
        fields.note(Text::tr("At the start:"));
    } else {
        fields.choice(
            Text::tr("Motion"),
            {Text::tr("steady"), Text::tr("held still"), Text::tr("back and forth"),
             Text::tr("rise, dwell, return")},
            static_cast<Index>(style_of(definition)),
            [driver](Mechanism& m, Index style) { return set_style(m, driver, static_cast<Style>(style)); },
            Scope::Placing);
    }
    (definition.law.empty() ? add_steady_fields : add_law_fields)(fields, driver, definition);
    (definition.rotary() ? add_rotary_fields : add_stroke_fields)(fields, driver, definition);
    if (!fields.document().runs_free()) {
        fields.note(Text::tr("To choose a motor, switch from Driven to Free beside the play button."));
    }
}

}  // namespace centrode
