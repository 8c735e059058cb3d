#include "core/editing/formula_keeping.h"
#include "core/editing/sketching.h"
#include "core/model/materials.h"
#include "core/model/text.h"
#include "ui/figures/text.h"
#include "ui/inspector/field_list.h"

namespace centrode {
namespace {

void add_shape_fields(FieldList& fields, Index link, const Shape& shape) {
    const auto shape_in = [link](Mechanism& m) -> Shape& { return m.links[link].shape.value(); };
    const std::string& name = fields.mechanism().links[link].name;
    const auto add_size = [&](const std::string& label, const std::string& key, double Shape::* member) {
        fields.setting(label, {"links", name, key}, shape.*member, Dimension::Length,
                       [=](Mechanism& m, double value) { shape_in(m).*member = value; });
    };
    if (shape.kind == ShapeKind::Bar) {
        add_size(Text::tr("Width"), "width", &Shape::width);
    }
    if (shape.kind == ShapeKind::Rod || shape.kind == ShapeKind::Disk) {
        add_size(Text::tr("Diameter"), "diameter", &Shape::diameter);
    }
    if (shape.kind != ShapeKind::Rod) {
        add_size(Text::tr("Thickness"), "thickness", &Shape::thickness);
    }
    std::vector<std::string> materials = material_names();
    const Index chosen = index_in(materials, shape.material);
    materials.emplace_back(Text::tr("by density"));
    fields.choice(Text::tr("Material"), materials, chosen, [=](Mechanism& m, Index which) {
        const auto material = find_material(materials[which]);
        shape_in(m).material = material ? material->name : "";
        shape_in(m).density = material ? material->density : shape_in(m).density;
        if (material) {
            shape_in(m).modulus.reset();
            shape_in(m).yield_strength.reset();
        }
    });
    if (shape.material.empty()) {
        fields.setting(Text::tr("Density"), {"links", name, "density"}, shape.density, Dimension::Density,
                       [=](Mechanism& m, double value) { shape_in(m).density = value; });
    }
}

/// In the list of sources, the shapes come after "none" and "typed values".
constexpr Index first_shape = 2;

/// A form stays, whether it is weighed or not.
void weigh_form(const Mechanism& mechanism, Link& link, bool weighed) {
    Shape& form = link.shape.value();
    if (form.weighed != weighed) {
        const Shape usual = weighed ? default_shape(mechanism, link, form.kind) : Shape();
        form.thickness = usual.thickness;
        form.density = usual.density;
        form.material = usual.material;
        form.weighed = weighed;
    }
}

void set_shape(const Mechanism& mechanism, Link& link, ShapeKind kind) {
    Shape shape = default_shape(mechanism, link, kind);
    if (link.shape) {
        shape.material = link.shape->material;
        shape.density = link.shape->density;
        shape.modulus = link.shape->modulus;
        shape.yield_strength = link.shape->yield_strength;
        shape.thickness = link.shape->thickness > 0 ? link.shape->thickness : shape.thickness;
    }
    link.shape = link.shape && link.shape->kind == shape.kind ? link.shape : shape;
}

/// Choosing a shape drops typed values. Choosing none keeps the shape's as typed ones.
void set_source(Mechanism& mechanism, Index index, Index source, const MassProperties& present, Vec2 center) {
    Link& link = mechanism.links[index];
    if (link.shape && link.shape->is_form()) {
        weigh_form(mechanism, link, source >= first_shape);
    } else if (source >= first_shape) {
        set_shape(mechanism, link, static_cast<ShapeKind>(source - first_shape));
    } else {
        link.shape.reset();
    }
    for (const char* key : {"distance", "angle"}) {
        mechanism.formulas.erase({"links", link.name, "center", key});
    }
    link.mass = source == 1 ? std::optional(present.mass) : std::nullopt;
    link.inertia = source == 1 ? std::optional(present.inertia) : std::nullopt;
    link.center = source == 1 ? std::optional(center) : std::nullopt;
}

void add_lump_fields(FieldList& fields, Index link) {
    const Link& definition = fields.mechanism().links[link];
    for (Index i = 0; i < definition.lumps.size(); ++i) {
        const Lump& lump = definition.lumps[i];
        const auto lump_in = [=](Mechanism& m) -> Lump& { return m.links[link].lumps[i]; };
        const auto path_of = [&](const char* key) {
            return SettingPath{"links", definition.name, "lumps", std::to_string(i), key};
        };
        fields.heading(lump.point.empty() ? Text::tr("Counterweight") : Text::tr("Lumped mass"));
        if (lump.point.empty()) {
            fields.setting(Text::tr("At x"), path_of("x"), without_noise(lump.at.x, norm(lump.at)),
                           Dimension::Length, [=](Mechanism& m, double value) { lump_in(m).at.x = value; });
            fields.setting(Text::tr("At y"), path_of("y"), without_noise(lump.at.y, norm(lump.at)),
                           Dimension::Length, [=](Mechanism& m, double value) { lump_in(m).at.y = value; });
        } else {
            fields.choice(Text::tr("At"), definition.points, index_in(definition.points, lump.point),
                          [=](Mechanism& m, Index which) { lump_in(m).point = m.links[link].points[which]; });
        }
        fields.setting(Text::tr("Its mass"), path_of("mass"), lump.mass, Dimension::Mass,
                       [=](Mechanism& m, double value) { lump_in(m).mass = value; });
        fields.button(
            Text::tr("Remove this mass"), always([=](Mechanism& m) {
                m.links[link].lumps.erase(m.links[link].lumps.begin() + static_cast<std::ptrdiff_t>(i));
                forget_item(m, {"links", m.links[link].name, "lumps"}, i);
            }));
    }
    fields.button(
        Text::tr("Add a lumped mass"), always([link](Mechanism& m) {
            m.links[link].lumps.push_back({m.links[link].points.back(),
                                           m.units.to_si(m.units.mass == "g" ? 100 : 0.1, Dimension::Mass)});
        }));
}

}  // namespace

void add_mass_fields(FieldList& fields, Index link) {
    const Linkage& linkage = *fields.scene().linkage;
    const Link& definition = fields.mechanism().links[link];
    const MassProperties mass = bare_mass_of(linkage, link);
    Vec2 center = unrotate(mass.center, direction(linkage.bodies()[link].angle));
    center = {without_noise(center.x, linkage.size()), without_noise(center.y, linkage.size())};
    const bool typed = definition.mass || definition.inertia || definition.center;
    const bool weighed = definition.shape && definition.shape->weighed;
    std::vector<std::string> sources{Text::tr("none"), Text::tr("typed values")};
    Index source = typed ? 1 : 0;
    if (definition.shape && definition.shape->is_form()) {
        sources.emplace_back(definition.shape->kind == ShapeKind::Bent ? Text::tr("its bent bar")
                                                                       : Text::tr("its outline"));
        source = weighed ? first_shape : source;
    } else {
        sources.insert(sources.end(),
                       {Text::tr("bar"), Text::tr("rod"), Text::tr("plate"), Text::tr("disk")});
        source = weighed ? first_shape + static_cast<Index>(definition.shape->kind) : source;
    }
    fields.heading(Text::tr("Mass"));
    fields.choice(Text::tr("From"), sources, source,
                  [=](Mechanism& m, Index chosen) { set_source(m, link, chosen, mass, center); });
    if (weighed) {
        add_shape_fields(fields, link, *definition.shape);
    }
    fields.setting(Text::tr("Mass m"), {"links", definition.name, "mass"}, mass.mass, Dimension::Mass,
                   [link](Mechanism& m, double value) { m.links[link].mass = value; });
    fields.setting(Text::tr("Inertia ") + subscript("I", "G"), {"links", definition.name, "inertia"},
                   mass.inertia, Dimension::Inertia,
                   [link](Mechanism& m, double value) { m.links[link].inertia = value; });
    fields.derived(Text::tr("G distance"), {"links", definition.name, "center", "distance"},
                   Document::Scope::Values);
    fields.derived(Text::tr("G angle"), {"links", definition.name, "center", "angle"},
                   Document::Scope::Values);
    if (weighed && typed) {
        fields.note(Text::tr("Your typed values count, in place of the shape's."));
        fields.button(Text::tr("Use the shape's values"),
                      always([=](Mechanism& m) { set_source(m, link, source, mass, center); }));
    }
    add_lump_fields(fields, link);
}

}  // namespace centrode
