#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/geometry/shapes.h"
#include "core/geometry/vec2.h"

namespace centrode {

enum class LawShape { Dwell, Harmonic, Cycloidal, Polynomial345, Uniform };

/// A rise, a dwell or, with a negative travel, a return.
struct LawSegment {
    LawShape shape = LawShape::Dwell;
    double duration = 0;  ///< A time for a driver; a cam angle for a follower.
    double travel = 0;

    bool operator==(const LawSegment&) const = default;
};

/// Segments that follow each other and then repeat, going on from where they ended.
using MotionLaw = std::vector<LawSegment>;

struct LawValue {
    double travel = 0;
    double first = 0;
    double second = 0;
};

double period_of(const MotionLaw& law);
double net_travel(const MotionLaw& law);
LawValue law_at(const MotionLaw& law, double time);
/// The times at which segments end, rising, from the start of the period that holds `times.from` to past
/// `times.to`. Between two of them the travel runs one way. At most 10,000 are given.
std::vector<double> segment_ends(const MotionLaw& law, Interval times);

/// Harmonic motion out and home again.
MotionLaw back_and_forth(double travel, double period);
bool is_back_and_forth(const MotionLaw& law);

/// In the order of LawShape.
std::vector<std::string> law_shape_names();

}  // namespace centrode
