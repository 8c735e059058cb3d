// What several kinds of joint have in common.
#pragma once

#include "core/kinds.h"
#include "core/model/text.h"

namespace centrode {

inline void describe_friction(double& friction, Description& part) {
    part.number({"friction", "Friction μ", Dimension::None, Bound::NotNegative, Presence::OmittedAtZero},
                friction);
}

inline void describe_pressure_angle(double& angle, Description& part) {
    part.number({"pressure_angle", "Pressure angle", Dimension::Angle, Bound::Any, Presence::Optional},
                angle);
    part.require(angle >= 0 && angle < pi / 2, "needs a 'pressure_angle' from 0 to under 90.");
}

inline void describe_teeth(std::span<const double> counts, double& backlash, double pressure_angle,
                           Description& part) {
    part.require(
        std::ranges::all_of(
            counts, [](double count) { return count >= 6 && count <= 1000 && count == std::round(count); }),
        "needs whole numbers of 'teeth', from 6 to 1,000.");
    part.require(pressure_angle > 9.99 * degree && pressure_angle < 30.01 * degree,
                 "needs a 'pressure_angle' from 10 to 30 for its teeth.");
    part.number({"backlash", "Backlash", Dimension::Length, Bound::NotNegative, Presence::OmittedAtZero},
                backlash);
}

inline void describe_guide(std::string& guide, NamePair& line, Description& part) {
    part.link("guide", guide);
    part.points("line", line, {guide, guide});
    part.require(line[0] != line[1], "needs two different points for its 'line'.");
    part.apart(line, "line");
}

/// `slip` takes a Pose and gives its Slip. `point` marks the symbols, unless it is empty.
template <class SlipOf>
std::vector<PartQuantity> slip_quantities(const SlipOf& slip, const std::string& point) {
    const auto marked = [&](const char* letter) { return point.empty() ? letter : subscript(letter, point); };
    return {{"velocity", "slip velocity", marked("ṡ"), Dimension::Speed,
             [slip](const Pose& pose) { return slip(pose).first; }},
            {"acceleration", "slip acceleration", marked("s̈"), Dimension::Acceleration,
             [slip](const Pose& pose) { return slip(pose).second; }},
            {"coriolis", "Coriolis acceleration", subscript("a", "cor"), Dimension::Acceleration,
             [slip](const Pose& pose) { return slip(pose).coriolis; }}};
}

}  // namespace centrode
