#pragma once
// A bar or rod as a straight beam between its two farthest points.

#include "core/dynamics/forces.h"

namespace centrode {

/// The full section, with no hole or notch.
struct Section {
    double area = 0;
    double modulus = 0;        ///< Z, for bending in the plane of motion.
    double weaker_moment = 0;  ///< The lesser second moment of area.
};

/// Nothing for any link but a bar or a rod.
std::optional<Section> section_of(const Linkage& linkage, Index link);

/// c₀ + c₁ s + c₂ s² + c₃ s³
struct Cubic {
    std::array<double, 4> c{};

    double at(double s) const { return c[0] + s * (c[1] + s * (c[2] + s * c[3])); }
    /// The place and the value at which its size is greatest.
    Vec2 peak(Interval over) const;
};

/// The internal forces of a beam at one pose. s runs from its first end.
struct Beam {
    /// Between two places where something acts.
    struct Span {
        Interval s;
        Cubic axial;  ///< Tension is positive.
        Cubic shear;  ///< The sum of the forces before s, to the left of the axis.
        Cubic
            bending;  ///< Positive where the right side is stretched: sagging, for an axis that points right.
    };

    Segment ends;  ///< In the world.
    Section section;
    std::vector<Span> spans;

    double length() const { return distance(ends[0], ends[1]); }
    /// These give the place s and the value, which is undefined where a force is not known.
    Vec2 peak(Cubic Span::* kind) const;
    /// |N| / A + |M| / Z
    Vec2 peak_stress() const;
};

/// The link must have a section. Its weight and inertia are spread along it.
Beam beam_of(const Pose& pose, const ForceModel& model, const Forces& forces, Index link);

}  // namespace centrode
