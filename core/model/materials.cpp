#include "core/model/materials.h"

#include "core/model/text.h"

namespace centrode {
namespace {

/// Typical handbook values.
constexpr auto materials = std::to_array<Material>({
    {"steel", 7850, 0.30, 210e9, 235e6, "S235, EN 10025-2"},
    {"cast iron", 7200, 0.26, 110e9, 165e6, "EN-GJL-250, EN 1561"},
    {"aluminium", 2700, 0.33, 70e9, 240e6, "6061-T6, EN 755-2"},
    {"brass", 8500, 0.34, 110e9, 170e6, "CuZn37 R350, EN 1652"},
    {"titanium", 4500, 0.34, 105e9, 275e6, "grade 2, ASTM B265"},
    {"acrylic", 1190, 0.37, 3e9, 70e6, "cast sheet, ISO 7823-1"},
    {"plywood", 600, 0.30, 8e9, 35e6, "birch, Handbook of Finnish Plywood"},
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
