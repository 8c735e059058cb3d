#include "core/model/materials.h"

#include "core/model/text.h"

namespace centrode {
namespace {

/// Typical handbook values.
constexpr auto materials = std::to_array<Material>({
    {"steel", 7850, 0.30},
    {"cast iron", 7200, 0.26},
    {"aluminium", 2700, 0.33},
    {"brass", 8500, 0.34},
    {"titanium", 4500, 0.34},
    {"acrylic", 1190, 0.37},
    {"plywood", 600, 0.30},
});

}  // namespace

std::optional<Material> find_material(std::string_view name) {
    std::string wanted = lower_case(trimmed(name));
    if (wanted == "aluminum") {
        wanted = "aluminium";
    }
    for (const Material& material : materials) {
        if (material.name == wanted) {
            return material;
        }
    }
    return std::nullopt;
}

std::vector<std::string> material_names() {
    std::vector<std::string> names;
    names.reserve(materials.size());
    for (const Material& material : materials) {
        names.emplace_back(material.name);
    }
    return names;
}

}  // namespace centrode
