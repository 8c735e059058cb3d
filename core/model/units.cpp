#include "core/model/units.h"

#include <algorithm>
#include <cmath>

#include "core/geometry/vec2.h"
#include "core/model/text.h"

namespace centrode {
namespace {

constexpr double inch = 0.0254;
constexpr double foot = 0.3048;
constexpr double pound = 0.45359237;
constexpr double standard_gravity = 9.80665;
constexpr double pound_force = pound * standard_gravity;

constexpr Powers of_length{1, 0, 0, 0};
constexpr Powers of_mass{0, 1, 0, 0};
constexpr Powers of_time{0, 0, 1, 0};
constexpr Powers of_angle{0, 0, 0, 1};
constexpr Powers of_force{1, 1, -2, 0};
constexpr Powers of_torque{2, 1, -2, 0};
constexpr Powers of_power{2, 1, -3, 0};
constexpr Powers of_stress{-1, 1, -2, 0};
constexpr Powers of_spin{0, 0, -1, 1};

struct NamedUnit {
    std::string_view name;
    Unit unit;
};

constexpr auto named_units = std::to_array<NamedUnit>({
    {"mm", {1e-3, of_length}},
    {"cm", {1e-2, of_length}},
    {"m", {1, of_length}},
    {"in", {inch, of_length}},
    {"inch", {inch, of_length}},
    {"inches", {inch, of_length}},
    {"\"", {inch, of_length}},
    {"ft", {foot, of_length}},
    {"'", {foot, of_length}},
    {"um", {1e-6, of_length}},
    {"km", {1e3, of_length}},
    {"thou", {inch / 1000, of_length}},
    {"yd", {3 * foot, of_length}},
    {"oz", {pound / 16, of_mass}},
    {"t", {1e3, of_mass}},
    {"ozf", {pound_force / 16, of_force}},
    {"gf", {standard_gravity / 1000, of_force}},
    {"millinewton", {1e-3, of_force}},
    {"dan", {10, of_force}},
    {"meganewton", {1e6, of_force}},
    {"kip", {1e3 * pound_force, of_force}},
    {"j", {1, of_torque}},
    {"w", {1, of_power}},
    {"kw", {1e3, of_power}},
    {"hp", {550 * pound_force * foot, of_power}},
    {"h", {3600, of_time}},
    {"mrad", {1e-3, of_angle}},
    {"arcmin", {degree / 60, of_angle}},
    {"arcsec", {degree / 3600, of_angle}},
    {"bar", {1e5, of_stress}},
    {"gpa", {1e9, of_stress}},
    {"kg", {1, of_mass}},
    {"g", {1e-3, of_mass}},
    {"lb", {pound, of_mass}},
    {"lbm", {pound, of_mass}},
    {"slug", {pound_force / foot, of_mass}},
    {"blob", {pound_force / inch, of_mass}},
    {"n", {1, of_force}},
    {"kn", {1e3, of_force}},
    {"lbf", {pound_force, of_force}},
    {"kgf", {standard_gravity, of_force}},
    {"nm", {1, of_torque}},
    {"nmm", {1e-3, of_torque}},
    {"s", {1, of_time}},
    {"sec", {1, of_time}},
    {"ms", {1e-3, of_time}},
    {"min", {60, of_time}},
    {"rad", {1, of_angle}},
    {"deg", {degree, of_angle}},
    {"°", {degree, of_angle}},
    {"rev", {full_turn, of_angle}},
    {"rpm", {full_turn / 60, of_spin}},
    {"rps", {full_turn, of_spin}},
    {"hz", {full_turn, of_spin}},
    {"pa", {1, of_stress}},
    {"kpa", {1e3, of_stress}},
    {"mpa", {1e6, of_stress}},
    {"psi", {pound_force / (inch * inch), of_stress}},
    {"ksi", {1e3 * pound_force / (inch * inch), of_stress}},
});

/// Units written out. Each may have a plural s.
constexpr auto unit_words = std::to_array<Spelling>({
    {"millimetre", "mm"},  {"millimeter", "mm"}, {"centimetre", "cm"}, {"centimeter", "cm"}, {"metre", "m"},
    {"meter", "m"},        {"micron", "um"},     {"foot", "ft"},       {"feet", "ft"},       {"in", "in"},
    {"kilogram", "kg"},    {"kg", "kg"},         {"gram", "g"},        {"tonne", "t"},       {"pound", "lb"},
    {"lb", "lb"},          {"ounce", "oz"},      {"slug", "slug"},     {"newton", "n"},      {"kip", "kip"},
    {"second", "s"},       {"sec", "s"},         {"minute", "min"},    {"min", "min"},       {"hour", "h"},
    {"hr", "h"},           {"degree", "deg"},    {"deg", "deg"},       {"radian", "rad"},    {"rad", "rad"},
    {"revolution", "rev"}, {"rev", "rev"},       {"turn", "rev"},      {"watt", "w"},
});

/// How a dimension is made of a document's units. In the symbol, L, M and F stand for them.
struct Recipe {
    std::string_view symbol;
    int length = 0;
    int mass = 0;
    int force = 0;
    int time = 0;
    int angle = 0;
};

/// In the order of Dimension.
constexpr auto recipes = std::to_array<Recipe>({
    {.symbol = ""},
    {.symbol = "°", .angle = 1},
    {.symbol = "rad/s", .time = -1, .angle = 1},
    {.symbol = "rad/s²", .time = -2, .angle = 1},
    {.symbol = "s", .time = 1},
    {.symbol = "L", .length = 1},
    {.symbol = "1/L", .length = -1},
    {.symbol = "L/s", .length = 1, .time = -1},
    {.symbol = "L/s²", .length = 1, .time = -2},
    {.symbol = "M", .mass = 1},
    {.symbol = "M·L²", .length = 2, .mass = 1},
    {.symbol = "M/L³", .length = -3, .mass = 1},
    {.symbol = "F", .force = 1},
    {.symbol = "F·L", .length = 1, .force = 1},
    {.symbol = "F·L/s", .length = 1, .force = 1, .time = -1},
    {.symbol = "F/L", .length = -1, .force = 1},
    {.symbol = "F·s/L", .length = -1, .force = 1, .time = 1},
    {.symbol = "F/L²", .length = -2, .force = 1},
});
static_assert(recipes.size() == static_cast<Index>(Dimension::Stress) + 1);

constexpr auto dimension_names = std::to_array<std::string_view>(
    {"a plain number", "an angle", "an angular speed", "an angular acceleration", "a time", "a length",
     "a value per length", "a speed", "an acceleration", "a mass", "an inertia", "a density", "a force",
     "a torque", "a power", "a stiffness", "a damping", "a stress"});
static_assert(dimension_names.size() == recipes.size());

/// A dimension without a name holds its powers as the digits of a number in this base.
constexpr int power_base = 2 * highest_power + 1;
constexpr int first_unnamed = 1000;

bool has_name(Dimension dimension) {
    return static_cast<Index>(dimension) < recipes.size();
}

Powers powers_in(const Recipe& recipe) {
    return {recipe.length + recipe.force, recipe.mass + recipe.force, recipe.time - 2 * recipe.force,
            recipe.angle};
}

/// A mass with a time is taken to come from a force.
Recipe recipe_of(Dimension dimension) {
    if (has_name(dimension)) {
        return recipes[static_cast<Index>(dimension)];
    }
    const auto [length, mass, time, angle] = powers_of(dimension);
    const int force = time != 0 ? mass : 0;
    return {"", length - force, mass - force, force, time + 2 * force, angle};
}

/// Angles are in degrees, but beside a time in radians.
bool counts_degrees(const Recipe& recipe) {
    return recipe.time == 0;
}

std::string spelled_out(const Recipe& recipe) {
    const std::array<std::pair<std::string, int>, 5> factors{
        {{"F", recipe.force},
         {"M", recipe.mass},
         {"L", recipe.length},
         {counts_degrees(recipe) ? "°" : "rad", recipe.angle},
         {"s", recipe.time}}};
    std::string above;
    std::string below;
    for (const auto& [name, power] : factors) {
        constexpr std::array raised{"", "", "²", "³"};
        const int size = std::abs(power);
        const std::string factor = name + (size <= 3 ? raised[size] : "^" + std::to_string(size));
        if (power > 0) {
            above += (above.empty() ? "" : "·") + factor;
        } else if (power < 0) {
            below += "/" + factor;
        }
    }
    return (above.empty() ? "1" : above) + below;
}

/// The units that may stand in for a document's own, from the smallest to the largest.
std::vector<ShownUnit> metric_ladder(Dimension dimension) {
    if (dimension == volume_flow()) {
        return {{"L/min", 1e-3 / 60}};
    }
    switch (dimension) {
    case Dimension::Speed:
        return {{"mm/s", 1e-3}, {"m/s", 1}};
    case Dimension::Acceleration:
        return {{"mm/s²", 1e-3}, {"m/s²", 1}};
    case Dimension::Mass:
        return {{"g", 1e-3}, {"kg", 1}};
    case Dimension::Inertia:
        return {{"g·mm²", 1e-9}, {"kg·mm²", 1e-6}, {"kg·m²", 1}};
    case Dimension::Force:
        return {{"N", 1}, {"kN", 1e3}};
    case Dimension::Torque:
        return {{"N·mm", 1e-3}, {"N·m", 1}, {"kN·m", 1e3}};
    case Dimension::Power:
        return {{"W", 1}, {"kW", 1e3}};
    case Dimension::Stress:
        return {{"kPa", 1e3}, {"MPa", 1e6}, {"GPa", 1e9}};
    default:
        return {};
    }
}

std::vector<ShownUnit> imperial_ladder(Dimension dimension) {
    if (dimension == volume_flow()) {
        return {{"US gal/min", 231 * inch * square(inch) / 60}};
    }
    switch (dimension) {
    case Dimension::Speed:
        return {{"in/s", inch}, {"ft/s", foot}};
    case Dimension::Acceleration:
        return {{"in/s²", inch}, {"ft/s²", foot}};
    case Dimension::Torque:
        return {{"lbf·in", pound_force * inch}, {"lbf·ft", pound_force * foot}};
    case Dimension::Power:
        return {{"hp", 550 * pound_force * foot}};
    case Dimension::Stress:
        return {{"psi", pound_force / square(inch)}, {"ksi", 1e3 * pound_force / square(inch)}};
    default:
        return {};
    }
}

double size_of(const std::string& name, int power) {
    return power == 0 ? 1 : std::pow(find_unit(name).value_or(Unit{}).size, power);
}

}  // namespace

std::optional<Unit> find_unit(std::string_view name) {
    std::string wanted = lower_case(name);
    for (const Spelling& word : unit_words) {
        if (wanted.starts_with(word[0]) &&
            (wanted.size() == word[0].size() || wanted.substr(word[0].size()) == "s")) {
            wanted = word[1];
            break;
        }
    }
    for (const NamedUnit& named : named_units) {
        if (named.name == wanted) {
            return named.unit;
        }
    }
    return std::nullopt;
}

std::vector<std::string> unit_choices(Dimension dimension) {
    if (dimension == Dimension::Length) {
        return {"mm", "cm", "m", "in", "ft"};
    }
    if (dimension == Dimension::Mass) {
        return {"kg", "g", "lb", "slug", "blob"};
    }
    return {"N", "kN", "lbf"};
}

Dimension dimension_with(const Powers& powers) {
    if (const auto* named = std::ranges::find(recipes, powers, powers_in); named != recipes.end()) {
        return static_cast<Dimension>(named - recipes.begin());
    }
    int digits = 0;
    for (const int power : powers) {
        digits = digits * power_base + power + highest_power;
    }
    return static_cast<Dimension>(first_unnamed + digits);
}

Powers powers_of(Dimension dimension) {
    if (has_name(dimension)) {
        return powers_in(recipes[static_cast<Index>(dimension)]);
    }
    Powers powers{};
    int digits = static_cast<int>(dimension) - first_unnamed;
    for (Index i = powers.size(); i-- > 0; digits /= power_base) {
        powers[i] = digits % power_base - highest_power;
    }
    return powers;
}

std::string dimension_name(Dimension dimension) {
    return has_name(dimension) ? std::string(dimension_names[static_cast<Index>(dimension)])
                               : "a value in " + Units().symbol(dimension);
}

Unit Units::of(Dimension dimension) const {
    if (dimension == Dimension::Angle) {
        return {degree, of_angle};
    }
    const Recipe recipe = recipe_of(dimension);
    return {size_of(length, recipe.length) * size_of(mass, recipe.mass) * size_of(force, recipe.force) *
                size_of("deg", counts_degrees(recipe) ? recipe.angle : 0),
            powers_in(recipe)};
}

std::string Units::symbol(Dimension dimension) const {
    const Recipe recipe = recipe_of(dimension);
    std::string text;
    for (const char letter : has_name(dimension) ? std::string(recipe.symbol) : spelled_out(recipe)) {
        if (letter == 'L') {
            text += length;
        } else if (letter == 'M') {
            text += mass;
        } else if (letter == 'F') {
            text += force;
        } else {
            text += letter;
        }
    }
    return text;
}

std::string Units::format(double value, Dimension dimension, int digits) const {
    std::string number = format_number(from_si(value, dimension), digits);
    if (!std::isfinite(value) || dimension == Dimension::None) {
        return number;
    }
    return number + (dimension == Dimension::Angle ? "" : " ") + symbol(dimension);
}

std::string ShownUnit::format(double value, int digits) const {
    return format_number(value / size, digits) + " " + symbol;
}

ShownUnit Units::fitting(double size, Dimension dimension) const {
    ShownUnit own{symbol(dimension), of(dimension).size};
    size = std::isfinite(size) ? std::abs(size) : 0;
    const bool readable = size == 0 || (size >= 0.01 * own.size && size < 1e4 * own.size);
    if (readable && dimension != Dimension::Power && dimension != volume_flow()) {
        return own;
    }
    const bool in_pounds = dimension == Dimension::Power ? force == "lbf" : imperial();
    const std::vector<ShownUnit> ladder = in_pounds ? imperial_ladder(dimension) : metric_ladder(dimension);
    if (ladder.empty()) {
        return own;
    }
    // The smallest in which the value stays below 1000.
    const auto found =
        std::ranges::find_if(ladder, [size](const ShownUnit& unit) { return size < 1e3 * unit.size; });
    return found == ladder.end() ? ladder.back() : *found;
}

std::string Units::fitted(double value, Dimension dimension, int digits) const {
    if (!std::isfinite(value) || dimension == Dimension::None || dimension == Dimension::Angle) {
        return format(value, dimension, digits);
    }
    return fitting(value, dimension).format(value, digits);
}

}  // namespace centrode
