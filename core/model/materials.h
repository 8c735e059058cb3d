#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace centrode {

struct Material {
    std::string_view name;
    double density;             ///< kg/m³
    double poisson;             ///< Poisson's ratio, for the stress in a flywheel.
    double modulus = 0;         ///< Young's, in Pa.
    double yield_strength = 0;  ///< In Pa. For a brittle material, the stress at which it breaks.
    std::string_view source;    ///< The grade and the standard that these two are typical of.
};

/// Any letter case; "aluminum" is taken for "aluminium".
std::optional<Material> find_material(std::string_view name);
std::vector<std::string> material_names();

}  // namespace centrode
