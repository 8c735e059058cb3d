#include <fmt/format.h>

#include "core/editing/formula_keeping.h"
#include "core/io/design_io.h"
#include "core/io/document.h"
#include "core/io/encoding.h"
#include "core/io/fitting_io.h"
#include "core/io/formula_io.h"
#include "core/io/joint_reader.h"
#include "core/model/materials.h"
#include "core/model/text.h"
#include "core/model/usual_design.h"
#include "core/model/validate.h"
#include "core/synthesis/variables.h"

namespace centrode {
namespace {

void check_format(Fields& fields) {
    if (lower_case(fields.text_or("format", "")) != "centrode") {
        throw FieldError(R"(it is not a Centrode document: it lacks "format": "centrode".)");
    }
    const double version = fields.quantity("version", Dimension::None);
    if (version > newest_format_version) {
        throw FieldError(fmt::format(
            "it has format version {}, and this Centrode reads up to version {}. Use a newer Centrode.",
            version, newest_format_version));
    }
    if (version != format_version && version != newest_format_version) {
        fields.reject("version", "must be 1 or 2.");
    }
}

Units read_units(Fields fields) {
    const auto choose = [&fields](const std::string& key, Dimension dimension) {
        const std::vector<std::string> choices = unit_choices(dimension);
        return choices[fields.choice(key, choices, 0)];
    };
    Units units{choose("length", Dimension::Length), choose("mass", Dimension::Mass),
                choose("force", Dimension::Force)};
    fields.finish();
    return units;
}

/// Without `weighed` it is a link's 'form', which has no thickness or material.
Shape read_shape(Fields fields, bool weighed) {
    Shape shape{.weighed = weighed};
    shape.kind =
        static_cast<ShapeKind>(fields.choice("type", {"bar", "rod", "plate", "disk", "outline", "bent"}));
    if (shape.kind == ShapeKind::Outline) {
        shape.outline = read_contours(fields, "contours");
    }
    if (shape.kind == ShapeKind::Bar || shape.kind == ShapeKind::Bent) {
        shape.width = fields.quantity("width", Dimension::Length);
    }
    if (shape.kind == ShapeKind::Bent && fields.has("through")) {
        shape.through = fields.names(fields.need("through"), "through");
    }
    if (!weighed) {
        fields.finish();
        return shape;
    }
    if (shape.kind == ShapeKind::Rod || shape.kind == ShapeKind::Disk) {
        shape.diameter = fields.quantity("diameter", Dimension::Length);
    }
    if (shape.kind != ShapeKind::Rod) {
        shape.thickness = fields.quantity("thickness", Dimension::Length);
    }
    if (!fields.has("material")) {
        shape.density = fields.quantity("density", Dimension::Density);
    } else if (fields.has("density")) {
        fields.reject("density", "and 'material' are both given. Keep one.");
    } else {
        const Material material = read_material(fields);
        shape.material = material.name;
        shape.density = material.density;
    }
    shape.modulus = fields.optional_quantity("modulus", Dimension::Stress);
    shape.yield_strength = fields.optional_quantity("yield_strength", Dimension::Stress);
    fields.finish();
    return shape;
}

Lump read_lump(Fields fields) {
    Lump lump{.mass = fields.quantity("mass", Dimension::Mass)};
    if (const Json* at = fields.find("at")) {
        lump.at = fields.pair(*at, "at", Dimension::Length, Dimension::Length);
    } else {
        lump.point = fields.text("point");
    }
    fields.finish();
    return lump;
}

Link read_link(Fields& fields) {
    Link link{.name = read_name(fields, "link")};
    link.points = fields.names(fields.need("points"), "points");
    for (const Json& entry : fields.list("lengths")) {
        const auto items = fields.list(entry, "lengths", 3);
        link.lengths.push_back({{fields.text(items[0], "lengths"), fields.text(items[1], "lengths")},
                                fields.quantity(items[2], "lengths", Dimension::Length)});
    }
    link.mass = fields.optional_quantity("mass", Dimension::Mass);
    link.inertia = fields.optional_quantity("inertia", Dimension::Inertia);
    if (const Json* center = fields.find("center")) {
        link.center = fields.pair(*center, "center", Dimension::Length, Dimension::Length);
    }
    if (const Json* shape = fields.find("shape")) {
        link.shape = read_shape(fields.child(*shape, "shape"), true);
    }
    if (const Json* form = fields.find("form")) {
        if (link.shape) {
            fields.reject("form", "and 'shape' are both given. Keep one.");
        }
        link.shape = read_shape(fields.child(*form, "form"), false);
    }
    for (const Json& entry : fields.list("lumps")) {
        link.lumps.push_back(read_lump(fields.child(entry, "lump")));
    }
    return link;
}

FlywheelBrief read_flywheel(Fields fields) {
    FlywheelBrief brief;
    brief.fluctuation = fields.optional_quantity("fluctuation", Dimension::None).value_or(brief.fluctuation);
    if (fields.has("material")) {
        brief.material = read_material(fields).name;
    }
    brief.rim = fields.choice("type", {"disk", "rim"}, 0) == 1;
    brief.max_radius = fields.optional_quantity("max_radius", Dimension::Length).value_or(brief.max_radius);
    brief.max_stress = fields.optional_quantity("max_stress", Dimension::Stress).value_or(brief.max_stress);
    fields.finish();
    return brief;
}

std::vector<std::string> optional_names(Fields& fields, const std::string& key) {
    const Json* names = fields.find(key);
    return names != nullptr ? fields.names(*names, key) : std::vector<std::string>();
}

Automatic read_automatic(Fields fields) {
    Automatic automatic{fields.flag("numbers", false), fields.flag("driver", false),
                        optional_names(fields, "links"), optional_names(fields, "points")};
    fields.finish();
    return automatic;
}

View read_view(Fields& fields) {
    View view{.panel = lower_case(fields.text_or("panel", ""))};
    for (const Json& plot : fields.list("plots")) {
        view.plots.push_back(fields.names(plot, "plots"));
    }
    for (const Json& entry : fields.list("plot_labels")) {
        Fields labels = fields.child(entry, "plot_labels");
        view.plot_labels.push_back({labels.text_or("title", ""), labels.text_or("x", ""),
                                    labels.text_or("y", ""), labels.text_or("right", "")});
        labels.finish();
    }
    view.order = optional_names(fields, "order");
    view.own_axes = optional_names(fields, "own_axes");
    if (const Json* automatic = fields.find("automatic")) {
        view.automatic = read_automatic(fields.child(*automatic, "automatic"));
    }
    if (const Json* traces = fields.find("traces")) {
        view.traces = fields.names(*traces, "traces");
    }
    if (fields.has("drawing")) {
        view.drawing = std::make_shared<const std::vector<Contour>>(read_contours(fields, "drawing"));
    }
    if (const Json* picture = fields.find("picture")) {
        Fields backdrop = fields.child(*picture, "picture");
        view.backdrop = Backdrop{
            .center = backdrop.pair(backdrop.need("center"), "center", Dimension::Length, Dimension::Length),
            .width = backdrop.quantity("width", Dimension::Length)};
        view.backdrop->image = std::make_shared<const std::string>(backdrop.text("image"));
        backdrop.finish();
    }
    return view;
}

template <class Read>
auto read_parts(std::span<const Json> entries, const std::string& kind, ReadingContext& context, Read read) {
    std::vector<std::invoke_result_t<Read, Fields&>> parts;
    for (const Json& entry : entries) {
        Fields fields(entry, fmt::format("{} {}", kind, parts.size() + 1), context);
        parts.push_back(read(fields));
        fields.finish();
    }
    return parts;
}

void read_joints(std::span<const Json> entries, ReadingContext& context, Mechanism& mechanism) {
    for (const Json& entry : entries) {
        Fields fields(entry, fmt::format("joint {}", &entry - entries.data() + 1), context);
        if (is_stop(fields)) {
            mechanism.stops.push_back(read_stop(fields));
        } else {
            mechanism.joints.push_back(read_joint(fields));
        }
        fields.finish();
    }
}

template <class T>
T accepted(Result<T> result) {
    if (!result) {
        throw FieldError(result.error().message);
    }
    if constexpr (!std::is_void_v<T>) {
        return std::move(*result);
    }
}

/// Formulas get their values from `evaluate`, or where that is empty from the parameters.
Mechanism read_mechanism(const Json& root, ReadingContext& context, const Evaluate& evaluate,
                         bool& has_formulas) {
    Fields fields(root, "the document", context);
    check_format(fields);
    Mechanism mechanism{.name = fields.text_or("name", "")};
    if (const Json* units = fields.find("units")) {
        context.units = read_units({*units, "'units'", context});
    }
    set_units(mechanism, context.units);
    mechanism.parameters = read_parameters(fields);
    accepted(validate(mechanism));
    const ParameterTable table = accepted(ParameterTable::of(mechanism.parameters));
    context.evaluate = [&](const std::string& formula, Dimension dimension) {
        has_formulas = true;
        return evaluate ? evaluate(formula, dimension) : table.evaluate(formula, dimension, context.units);
    };
    const Json& points = fields.need("points");
    const Fields point_fields(points, "'points'", context);
    for (const Json& point : points.items) {
        mechanism.points.push_back(
            {std::string(trimmed(point.key)),
             point_fields.pair(point, point.key, Dimension::Length, Dimension::Length)});
    }
    mechanism.links = read_parts(fields.list(fields.need("links"), "links"), "link", context, read_link);
    read_joints(fields.list("joints"), context, mechanism);
    mechanism.pins = read_pins(fields);
    mechanism.drivers = read_parts(fields.list("drivers"), "driver", context, read_driver);
    mechanism.loads = read_parts(fields.list("loads"), "load", context, [&](Fields& load) {
        return read_load(load, mechanism.position_dimension());
    });
    if (const Json* gravity = fields.find("gravity")) {
        mechanism.gravity =
            fields.pair(*gravity, "gravity", Dimension::Acceleration, Dimension::Acceleration);
    }
    mechanism.time = fields.optional_quantity("time", Dimension::Time).value_or(0);
    if (const Json* flywheel = fields.find("flywheel")) {
        mechanism.flywheel = read_flywheel({*flywheel, "'flywheel'", context});
    }
    mechanism.measures = read_measures(fields);
    mechanism.formulas = read_formula_list(fields);
    if (const Json* design = fields.find("design")) {
        mechanism.design =
            read_design({*design, "'design'", context}, mechanism.units,
                        [&](const std::string& id) { return variable_dimension(mechanism, id); });
    }
    if (const Json* object = fields.find("view")) {
        Fields view(*object, "'view'", context);
        mechanism.view = read_view(view);
        read_link_views(view, mechanism.links);
        mechanism.view.runs_free = view.flag("free", false);
        mechanism.view.duration =
            view.optional_quantity("duration", Dimension::Time).value_or(mechanism.view.duration);
        read_sliders(view, table, mechanism.parameters);
        view.find("references");  // They are read when all else is known to be right.
        view.finish();
    }
    fields.finish();
    context.evaluate = nullptr;
    return mechanism;
}

/// With its formulas, and checked.
Mechanism read_whole(const Json& root, ReadingContext& context) {
    bool has_formulas = false;
    Mechanism mechanism = read_mechanism(root, context, nullptr, has_formulas);
    accepted(validate(mechanism));
    const auto read_again = [&](const Evaluate& evaluate) {
        ReadingContext unheard;
        return read_mechanism(root, unheard, evaluate, has_formulas);
    };
    if (has_formulas) {
        mechanism.formulas.merge(locate_formulas(read_again, context.warnings));
    }
    std::ranges::copy(accepted(settle_formulas(mechanism)), std::back_inserter(context.warnings));
    return mechanism;
}

/// One that cannot be read is left out, since the document's own results do not depend on it.
std::vector<ReferenceDesign> read_references(const Json& root, ReadingContext& context) {
    std::vector<ReferenceDesign> references;
    const Json* object = Fields(root, "the document", context).find("view");
    if (object == nullptr) {
        return references;
    }
    Fields view(*object, "'view'", context);
    for (const Json& entry : view.list("references")) {
        Fields fields = view.child(entry, "references");
        const std::string name = read_name(fields, "reference");
        try {
            ReadingContext own;
            references.push_back(
                {name, std::make_shared<const Mechanism>(read_whole(fields.need("document"), own))});
        } catch (const FieldError& error) {
            context.warnings.push_back(fmt::format("The reference '{}' is left out: {}", name, error.what()));
        }
    }
    return references;
}

}  // namespace

Result<OpenedDocument> read_document(std::string_view bytes) {
    auto decoded = decode_text(bytes);
    if (!decoded) {
        return fail(decoded.error());
    }
    if (trimmed(decoded->text).empty()) {
        return fail("it is empty.");
    }
    const auto root = parse_json(std::move(decoded->text));
    if (!root) {
        return fail(root.error());
    }
    ReadingContext context;
    if (decoded->guessed) {
        context.warnings.emplace_back(guessed_encoding_warning);
    }
    try {
        Mechanism mechanism = read_whole(*root, context);
        mechanism.view.references = read_references(*root, context);
        if (const auto valid = validate(mechanism); !valid) {
            return fail(valid.error());
        }
        return OpenedDocument{std::move(mechanism), std::move(context.warnings)};
    } catch (const FieldError& error) {
        return fail(error.what());
    }
}

}  // namespace centrode
