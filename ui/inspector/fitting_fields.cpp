// The fields of what makes a sketch a real part: stops, pins, strength and layers.

#include "core/analysis/beam.h"
#include "core/analysis/cutting.h"
#include "core/analysis/safety.h"
#include "core/editing/fittings.h"
#include "core/model/materials.h"
#include "core/model/text.h"
#include "ui/inspector/field_list.h"

namespace centrode {
namespace {

Pin& pin_in(Mechanism& mechanism, const std::string& point) {
    return *std::ranges::find(mechanism.pins, point, &Pin::point);
}

void add_source_note(FieldList& fields, const std::string& material) {
    if (const std::optional<Material> known = find_material(material)) {
        fields.note(Text::tr("Typical of {}. Type your own values over them.").with(known->source));
    }
}

}  // namespace

void add_stop_fields(FieldList& fields, Index index) {
    const EndStop& stop = fields.mechanism().stops[index];
    fields.title(Text::tr("Stop"), Part::stop(stop.name));
    const auto add_end = [&](const std::string& label, const char* key, double Interval::* end) {
        // An end that is typed beyond the other takes that one along, so they can be typed in either order.
        const auto set = [=, span = stop.range.span()](Mechanism& m, double value) {
            Interval& range = m.stops[index].range;
            range.*end = value;
            if (range.span() <= 0) {
                range =
                    end == &Interval::from ? Interval{value, value + span} : Interval{value - span, value};
            }
        };
        fields.setting(label, {"stops", stop.name, key}, without_noise(stop.range.*end, stop.range.span()),
                       stop.on_turning() ? Dimension::Angle : Dimension::Length, set,
                       Document::Scope::Geometry);
    };
    add_end(Text::tr("From"), "from", &Interval::from);
    add_end(Text::tr("To"), "to", &Interval::to);
    fields.setting(Text::tr("Restitution"), {"stops", stop.name, "restitution"}, stop.restitution,
                   Dimension::None,
                   [index](Mechanism& m, double value) { m.stops[index].restitution = value; });
    fields.note(stop.on_turning()
                    ? Text::tr("It bounds the angle of '{}' against '{}'.").with(stop.links[0], stop.links[1])
                    : Text::tr("It bounds the position of '{}'.").with(stop.joint));
}

void add_pin_fields(FieldList& fields, const std::string& point) {
    const Mechanism& mechanism = fields.mechanism();
    const Pin* pin = mechanism.pin_at(point);
    fields.check(Text::tr("The pin has a size"), pin != nullptr, [point](Mechanism& m, bool on) {
        std::erase_if(m.pins, [&](const Pin& other) { return other.point == point; });
        if (on) {
            m.pins.push_back({point, m.pins.empty() ? usual_cutting_brief(m).hole : m.pins.back().diameter});
        }
    });
    if (pin == nullptr) {
        return;
    }
    const auto add = [&](const std::string& label, const char* key, Dimension dimension,
                         double Pin::* member) {
        fields.setting(label, {"pins", point, key}, pin->*member, dimension,
                       [=](Mechanism& m, double value) { pin_in(m, point).*member = value; });
    };
    add(Text::tr("Diameter"), "diameter", Dimension::Length, &Pin::diameter);
    if (mechanism.links_at(point).size() > 1) {
        add(Text::tr("Friction μ"), "friction", Dimension::None, &Pin::friction);
    }
    std::vector<std::string> links;
    for (const Index link : mechanism.links_at(point)) {
        links.push_back(mechanism.links[link].name);
    }
    if (pin->friction > 0) {
        fields.choice(Text::tr("Fixed in"), links, pin->fixed_in.empty() ? 0 : index_in(links, pin->fixed_in),
                      [=](Mechanism& m, Index which) { pin_in(m, point).fixed_in = links[which]; });
    }
    const std::vector<std::string> materials = material_names();
    fields.choice(Text::tr("Material"), materials, index_in(materials, pin->material),
                  [=](Mechanism& m, Index which) {
                      pin_in(m, point).material = materials[which];
                      pin_in(m, point).yield_strength.reset();
                  });
    fields.setting(Text::tr("Yield strength"), {"pins", point, "yield_strength"}, yield_strength_of(*pin),
                   Dimension::Stress,
                   [=](Mechanism& m, double value) { pin_in(m, point).yield_strength = value; });
    fields.button(Text::tr("Make every pin like this"),
                  always([model = *pin](Mechanism& m) { size_all_pins(m, model); }));
}

void add_strength_fields(FieldList& fields, Index link) {
    const Link& bar = fields.mechanism().links[link];
    if (!bar.shape || !bar.shape->weighed) {
        return;
    }
    fields.heading(Text::tr("Strength"));
    fields.setting(Text::tr("Yield strength"), {"links", bar.name, "yield_strength"},
                   yield_strength_of(*bar.shape), Dimension::Stress, [link](Mechanism& m, double value) {
                       m.links[link].shape.value().yield_strength = value;
                   });
    if (section_of(*fields.scene().linkage, link)) {
        fields.setting(Text::tr("Modulus E"), {"links", bar.name, "modulus"}, modulus_of(*bar.shape),
                       Dimension::Stress,
                       [link](Mechanism& m, double value) { m.links[link].shape.value().modulus = value; });
    }
    add_source_note(fields, bar.shape->material);
}

void add_layer_fields(FieldList& fields, Index link) {
    const std::vector<Link>& links = fields.mechanism().links;
    std::vector<std::string> layers{Text::tr("none")};
    while (layers.size() <= std::min(std::ranges::max(links, {}, &Link::layer).layer + 1, max_layer)) {
        layers.push_back(std::to_string(layers.size()));
    }
    fields.heading(Text::tr("Clearance"));
    fields.choice(Text::tr("Layer"), layers, links[link].layer,
                  [link](Mechanism& m, Index layer) { m.links[link].layer = layer; });
    fields.check(Text::tr("Show what it sweeps"), links[link].shows_sweep,
                 [link](Mechanism& m, bool on) { m.links[link].shows_sweep = on; });
}

}  // namespace centrode
