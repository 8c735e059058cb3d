#include <fmt/format.h>

#include "core/editing/dimensions.h"
#include "core/editing/formula_edits.h"
#include "core/editing/sketching.h"
#include "core/model/link_graph.h"
#include "core/model/text.h"
#include "ui/figures/text.h"
#include "ui/inspector/field_list.h"

namespace centrode {
namespace {

using Scope = Document::Scope;

constexpr double standard_gravity = 9.80665;
constexpr Index most_dimension_rows = 40;

void add_unit_fields(FieldList& fields) {
    const Units& units = fields.mechanism().units;
    const std::vector<Units> sets{{"mm", "kg", "N"},
                                  {"m", "kg", "N"},
                                  {"in", "lb", "lbf"},
                                  {"in", "blob", "lbf"},
                                  {"ft", "slug", "lbf"}};
    std::vector<std::string> names;
    names.reserve(sets.size() + 1);
    for (const Units& set : sets) {
        names.push_back(fmt::format("{}, {}, {}", set.length, set.mass, set.force));
    }
    names.emplace_back(Text::tr("mixed"));
    const auto chosen = static_cast<Index>(std::ranges::find(sets, units) - sets.begin());
    fields.choice(
        Text::tr("Units"), names, chosen,
        [sets](Mechanism& m, Index which) { change_units(m, which < sets.size() ? sets[which] : m.units); },
        Scope::View);
    const auto add = [&](const std::string& label, Dimension dimension, std::string Units::* member) {
        const std::vector<std::string> choices = unit_choices(dimension);
        fields.choice(
            label, choices, index_in(choices, units.*member),
            [=](Mechanism& m, Index which) {
                Units mixed = m.units;
                mixed.*member = choices[which];
                change_units(m, mixed);
            },
            Scope::View);
    };
    add(Text::tr("Length"), Dimension::Length, &Units::length);
    add(Text::tr("Mass"), Dimension::Mass, &Units::mass);
    add(Text::tr("Force"), Dimension::Force, &Units::force);
}

void add_backdrop_fields(FieldList& fields, const Backdrop& backdrop) {
    const auto picture = [](Mechanism& m) -> Backdrop& { return m.view.backdrop.value(); };
    fields.heading(Text::tr("Background picture"));
    fields.setting(
        Text::tr("Width"), {"picture", "width"}, backdrop.width, Dimension::Length,
        [=](Mechanism& m, double value) { picture(m).width = value; }, Scope::View);
    fields.setting(
        Text::tr("Center x"), {"picture", "center", "x"}, backdrop.center.x, Dimension::Length,
        [=](Mechanism& m, double value) { picture(m).center.x = value; }, Scope::View);
    fields.setting(
        Text::tr("Center y"), {"picture", "center", "y"}, backdrop.center.y, Dimension::Length,
        [=](Mechanism& m, double value) { picture(m).center.y = value; }, Scope::View);
}

void add_length_field(FieldList& fields, const Link& link, const NamePair& pair) {
    const double length = length_between(fields.mechanism(), link, pair);
    const auto set = [name = link.name, pair](Mechanism& m, double value) {
        return set_length(m, name, pair, value);
    };
    Field& field =
        fields.setting(point_symbol(pair[0]) + "–" + point_symbol(pair[1]), length_setting(link.name, pair),
                       length, Dimension::Length, set, Scope::Geometry);
    field.locked = link.lock_between(pair[0], pair[1]) != nullptr;
    field.set_locked = [&document = fields.document(), name = link.name, pair, length, set](bool locked) {
        document.edit(locked ? Text::tr("Lock length") : Text::tr("Unlock length"), Scope::Geometry,
                      locked ? Edit([&](Mechanism& m) { return set(m, length); })
                             : always([&](Mechanism& m) { unlock_length(m, name, pair); }));
    };
}

void add_polar_fields(FieldList& fields, const std::string& link, const std::string& point) {
    fields.derived(point_symbol(point) + Text::tr(" distance"), {"links", link, "points", point, "distance"});
    fields.derived(point_symbol(point) + Text::tr(" angle"), {"links", link, "points", point, "angle"});
}

void add_polar_note(FieldList& fields, const Link& link) {
    fields.note(Text::tr("From {0}, and from {0}→{1}:")
                    .with(point_symbol(link.points[0]), point_symbol(link.points[1])));
}

}  // namespace

void add_document_fields(FieldList& fields) {
    const Mechanism& mechanism = fields.mechanism();
    fields.heading(Text::tr("Mechanism"));
    const auto set_title = [&document = fields.document()](const std::string& title) {
        return document.edit(Text::tr("Change title"), Scope::View,
                             always([&](Mechanism& m) { m.name = title; }));
    };
    fields.add({.kind = Field::Kind::Text,
                .label = Text::tr("Title"),
                .text = mechanism.name,
                .set_text = set_title});
    add_unit_fields(fields);
    fields.check(Text::tr("Gravity"), mechanism.gravity != Vec2{},
                 [](Mechanism& m, bool on) { m.gravity = {0, on ? -standard_gravity : 0}; });
    if (mechanism.gravity != Vec2{}) {
        fields.setting(subscript("g", "x"), {"gravity", "x"}, mechanism.gravity.x, Dimension::Acceleration,
                       [](Mechanism& m, double value) { m.gravity.x = value; });
        fields.setting(subscript("g", "y"), {"gravity", "y"}, mechanism.gravity.y, Dimension::Acceleration,
                       [](Mechanism& m, double value) { m.gravity.y = value; });
    }
    if (mechanism.view.backdrop) {
        add_backdrop_fields(fields, *mechanism.view.backdrop);
    }
}

void add_point_fields(FieldList& fields, const std::string& point) {
    const Mechanism& mechanism = fields.mechanism();
    const std::vector<Index> links = mechanism.links_at(point);
    const bool fixed = mechanism.links[ground].has(point);
    const std::string kind = links.size() > 1 ? Text::tr("Pin") : Text::tr("Point");
    fields.title(fixed ? Text::tr("Ground pivot") : kind, Part::point(point));
    if (fields.document().runs_free() && !fixed) {
        fields.note(Text::tr("At the start of the run:"));
    }
    for (double Vec2::* axis : {&Vec2::x, &Vec2::y}) {
        const auto set = [=](Mechanism& m, double value) {
            Vec2 position = m.position(point);
            position.*axis = value;
            return place_point(m, point, position);
        };
        const double value = without_noise(
            (fields.document().runs_free() ? mechanism.position(point) : fields.scene().point(point)).*axis,
            fields.scene().linkage->size());
        const std::string key = axis == &Vec2::x ? "x" : "y";
        fields.setting(key, {"points", point, key}, value, Dimension::Length, set, Scope::Geometry);
    }
    std::vector<std::string> names;
    for (const Index link : links) {
        const Link& holder = mechanism.links[link];
        names.push_back(holder.name);
        if (link != ground && index_in(holder.points, point) >= 2) {
            add_polar_note(fields, holder);
            add_polar_fields(fields, holder.name, point);
        }
    }
    if (!fixed) {
        const bool traced = std::ranges::count(traced_points(mechanism), point) > 0;
        fields.check(
            Text::tr("Trace its path"), traced, [point](Mechanism& m, bool on) { set_traced(m, point, on); },
            Scope::View);
    }
    fields.note((links.size() > 1 ? Text::tr("Joins ") : Text::tr("On ")) + quoted_list(names) + ".");
    if (has_pin(mechanism, point)) {
        add_pin_fields(fields, point);
    }
}

void add_link_fields(FieldList& fields, Index link) {
    const Mechanism& mechanism = fields.mechanism();
    const Link& definition = mechanism.links[link];
    fields.title(Text::tr("Link {}").with(link + 1), Part::link(definition.name));
    for (Index driver = 0; driver < mechanism.drivers.size() && link != ground; ++driver) {
        if (!mechanism.drivers[driver].rotary() &&
            std::ranges::count(links_of(mechanism, mechanism.drivers[driver]), definition.name) > 0) {
            fields.add(Field::button(
                Text::tr("Show its bore and stroke"),
                [&document = fields.document(), driver] { document.select({Part::driver(driver)}); }));
            break;
        }
    }
    const std::vector<NamePair> pairs = dimension_pairs(mechanism, link);
    for (const NamePair& pair : std::span(pairs).first(std::min(pairs.size(), most_dimension_rows))) {
        add_length_field(fields, definition, pair);
    }
    if (link == ground) {
        add_form_fields(fields, link);
        return;
    }
    if (definition.points.size() > 2) {
        add_polar_note(fields, definition);
    }
    for (Index i = 2; i < std::min(definition.points.size(), most_dimension_rows); ++i) {
        add_polar_fields(fields, definition.name, definition.points[i]);
    }
    add_form_fields(fields, link);
    add_mass_fields(fields, link);
    add_strength_fields(fields, link);
    add_layer_fields(fields, link);
    for (const auto& entry : fields.scene().linkage->slides()) {
        if (entry.second->links[0] == definition.name && definition.points.size() == 1) {
            add_joint_fields(fields, entry.first);
        }
    }
}

}  // namespace centrode
