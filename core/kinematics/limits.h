#pragma once

#include <functional>

#include "core/kinematics/linkage.h"
#include "core/model/problem.h"

namespace centrode {

/// A value of the linkage that must stay in a range: that of a stop, or the length of a gas spring.
struct Limit {
    enum class Kind { Angle, Slide, Length };

    std::string name;
    Kind kind = Kind::Angle;
    Interval range;
    double restitution = 0;
    Guideway way;       ///< Its two links. For a length, the two ends.
    double offset = 0;  ///< An angle's value in the sketch.
    double unit = 1;    ///< What counts as large: a radian, or the mechanism's size.

    std::array<Index, 2> links() const { return {way.point.link, way.start.link}; }
    Dimension dimension() const { return kind == Kind::Angle ? Dimension::Angle : Dimension::Length; }

    /// Its residual is the value.
    Equation at(Links states) const;
    /// How far the value lies outside the range, in units. It is negative inside.
    double excess(Links states) const;
    bool is_passed(Links states) const { return excess(states) > noise_tolerance; }
};

Limit limit_of(const Linkage& linkage, const EndStop& stop);

/// The stops in the document's order, then the gas springs.
std::vector<Limit> limits_of(const Linkage& linkage);

/// The same, and then the strokes of cylinders.
std::vector<Limit> all_limits_of(const Linkage& linkage);

/// The first limit that the sketch itself has passed.
std::optional<Problem> find_passed_limit(const Linkage& linkage);

/// The first link's angle less the second's in the sketch, in (−π, π].
double sketched_angle_between(const Mechanism& mechanism, const NamePair& links);

/// The value that a stop bounds, in the sketch.
double sketched_value(const Mechanism& mechanism, const EndStop& stop);

/// Adds to each stop's range of angles, and to each torsion spring's free angle, what `shift_of` gives for
/// its links.
void shift_angle_ranges(Mechanism& mechanism, const std::function<double(const NamePair&)>& shift_of);

}  // namespace centrode
