#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace centrode {

/// A formula's result may have any other dimension too. dimension_with() gives those a value beyond these.
enum class Dimension {
    None,
    Angle,
    AngularSpeed,
    AngularAcceleration,
    Time,
    Length,
    PerLength,
    Speed,
    Acceleration,
    Mass,
    Inertia,
    Density,
    Force,
    Torque,
    Power,
    Stiffness,
    Damping,
    Stress,
};

/// Of length, mass, time and angle.
using Powers = std::array<int, 4>;

inline constexpr int highest_power = 9;

/// A unit's size in SI, and its powers.
struct Unit {
    double size = 1;
    Powers powers{};
};

/// No power may be beyond ± highest_power.
Dimension dimension_with(const Powers& powers);
Powers powers_of(Dimension dimension);

inline Dimension torsion_stiffness() {
    return dimension_with({2, 1, -2, -1});
}
inline Dimension torsion_damping() {
    return dimension_with({2, 1, -1, -1});
}
inline Dimension volume_flow() {
    return dimension_with({3, 0, -1, 0});
}

/// "a length", or for one without a name "a value in N·mm/°".
std::string dimension_name(Dimension dimension);

/// One unit by its name, such as "mm" or "RPM", in any letter case.
std::optional<Unit> find_unit(std::string_view name);

/// The units that a document may choose for Length, Mass or Force.
std::vector<std::string> unit_choices(Dimension dimension);

/// A unit that values are shown in.
struct ShownUnit {
    std::string symbol;
    double size = 1;  ///< In SI.

    /// "7.504 N·m", from a value in SI.
    std::string format(double value, int digits = 4) const;
};

/// A document's units. They need not be a consistent set. Inside the program every value is in SI.
struct Units {
    std::string length = "mm";
    std::string mass = "kg";
    std::string force = "N";

    bool imperial() const { return length == "in" || length == "ft"; }

    Unit of(Dimension dimension) const;
    std::string symbol(Dimension dimension) const;

    double to_si(double value, Dimension dimension) const { return value * of(dimension).size; }
    double from_si(double value, Dimension dimension) const { return value / of(dimension).size; }

    /// An SI value for people to read: "40.78 cm/s".
    std::string format(double value, Dimension dimension, int digits = 4) const;

    /// The unit that suits values of about this size: the document's own unless they would be very large or
    /// small in it, and for a power W, kW or hp. Lengths and angles keep theirs.
    ShownUnit fitting(double size, Dimension dimension) const;
    /// As format(), in the fitting unit: "48.2 m/s²".
    std::string fitted(double value, Dimension dimension, int digits = 4) const;
    bool operator==(const Units&) const = default;
};

}  // namespace centrode
