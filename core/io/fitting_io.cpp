#include "core/io/fitting_io.h"

#include <fmt/format.h>

#include "core/io/joint_reader.h"
#include "core/model/motor_fields.h"
#include "core/model/text.h"

namespace centrode {

Material read_material(Fields& fields) {
    const std::string name = fields.text("material");
    const auto material = find_material(name);
    if (!material) {
        fields.reject("material",
                      fmt::format("is '{}', but must be {}.", name, listed(material_names(), "or")));
    }
    return *material;
}

std::vector<Pin> read_pins(Fields& document) {
    std::vector<Pin> pins;
    const Json* object = document.find("pins");
    if (object == nullptr) {
        return pins;
    }
    const Fields all = document.child(*object, "'pins'");
    for (const Json& entry : object->items) {
        Pin pin{.point = std::string(trimmed(entry.key))};
        Fields fields = all.child(entry, pin.point);
        fields.set_place(fmt::format("pin '{}'", pin.point));
        pin.diameter = fields.quantity("diameter", Dimension::Length);
        pin.friction = fields.optional_quantity("friction", Dimension::None).value_or(0);
        pin.fixed_in = fields.text_or("fixed_in", "");
        pin.material = fields.has("material") ? read_material(fields).name : pin.material;
        pin.yield_strength = fields.optional_quantity("yield_strength", Dimension::Stress);
        fields.finish();
        pins.push_back(std::move(pin));
    }
    return pins;
}

bool is_stop(Fields& joint) {
    const Json* type = joint.find("type");
    return type != nullptr && lower_case(trimmed(type->text)) == "stop";
}

EndStop read_stop(Fields& joint) {
    EndStop stop{.name = read_name(joint, "stop")};
    if (!joint.has("joint")) {
        stop.links = joint.name_pair("links");
    } else if (joint.has("links")) {
        joint.reject("joint", "and 'links' are both given. Keep one.");
    } else {
        stop.joint = joint.text("joint");
    }
    const Dimension dimension = stop.on_turning() ? Dimension::Angle : Dimension::Length;
    const Vec2 ends = joint.pair(joint.need("range"), "range", dimension, dimension);
    stop.range = {ends.x, ends.y};
    stop.restitution = joint.optional_quantity("restitution", Dimension::None).value_or(0);
    return stop;
}

Motor read_motor(Fields fields, const Driver& driver) {
    Motor motor{.kind = static_cast<MotorKind>(fields.choice("type", motor_types))};
    for (const auto& [field, value] : motor_fields(driver, motor.kind)) {
        motor.*value = field.presence == Presence::Required
                           ? fields.quantity(field.key, field.dimension)
                           : fields.optional_quantity(field.key, field.dimension).value_or(motor.*value);
    }
    if (motor.kind == MotorKind::Table) {
        for (const Json& row : fields.list(fields.need("rows"), "rows")) {
            motor.rows.push_back(
                fields.pair(row, "rows", driver.speed_dimension(), driver.effort_dimension()));
        }
    }
    fields.finish();
    return motor;
}

void read_link_views(Fields& view, std::vector<Link>& links) {
    const auto named = [&](const std::string& name, const char* key) -> Link& {
        const auto link = std::ranges::find(links, trimmed(name), &Link::name);
        if (link == links.end()) {
            view.reject(key, fmt::format("names the link '{}', which does not exist.", name));
        }
        return *link;
    };
    if (const Json* layers = view.find("layers")) {
        const Fields fields = view.child(*layers, "'layers'");
        for (const Json& entry : layers->items) {
            const double layer = fields.quantity(entry, entry.key, Dimension::None);
            if (layer < 0 || layer > max_layer || layer != std::round(layer)) {
                fields.reject(entry.key, "must be a whole number up to 99.");
            }
            named(entry.key, "layers").layer = static_cast<Index>(layer);
        }
    }
    if (const Json* swept = view.find("swept")) {
        for (const std::string& name : view.names(*swept, "swept")) {
            named(name, "swept").shows_sweep = true;
        }
    }
}

}  // namespace centrode
