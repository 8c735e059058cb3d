#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/geometry/shapes.h"
#include "core/model/units.h"

namespace centrode {

// What the user wants of a design. It is saved with the document, and has no effect on the results.

struct BodyPose {
    Vec2 at;
    double angle = 0;

    Vec2 world(Vec2 local) const { return at + rotate(local, direction(angle)); }
    Vec2 local(Vec2 world) const { return unrotate(world - at, direction(angle)); }

    bool operator==(const BodyPose&) const = default;
};

struct GuidanceBrief {
    std::vector<BodyPose> poses;
    std::array<Vec2, 2> pivots{};  ///< The moving ones, in the body's frame.

    /// With two poses: each fixed pivot's distance to the left of its moving pivot's chord. Chosen if absent.
    std::optional<std::array<double, 2>> offsets;
    bool driving_dyad = false;

    bool operator==(const GuidanceBrief&) const = default;
};

struct QuickReturnBrief {
    bool slider = false;
    double swing = 50 * degree;
    double length = 0.1;  ///< The rocker's, or the slider's stroke.
    double time_ratio = 1.25;

    bool operator==(const QuickReturnBrief&) const = default;
};

struct FunctionBrief {
    std::vector<Vec2> pairs;  ///< (input angle, output angle), from the line of the ground pivots.
    double frame = 0.1;

    bool operator==(const FunctionBrief&) const = default;
};

struct PathBrief {
    std::vector<Vec2> points;
    bool closed = true;
    double max_size = 0;        ///< Of any length in the linkage; 0 for no bound.
    std::optional<Box> region;  ///< For the ground pivots.

    bool operator==(const PathBrief&) const = default;
};

/// For some of the parameters of synthesis/parameters.h, by their ids: how far each may differ, either way.
using Margins = std::map<std::string, double>;

/// A parameter's id says what it measures.
inline Dimension parameter_dimension(const std::string& id) {
    return id.ends_with(".mass") ? Dimension::Mass : Dimension::Length;
}

enum class Measure { Peak, Rms, Range, PathDistance };

inline std::vector<std::string> measure_names() {
    return {"peak", "RMS", "range", "path"};
}

struct ImprovementBrief {
    Margins freedoms;
    Measure measure = Measure::Peak;
    std::string quantity;  ///< A channel's id.
    std::string point;     ///< The one that is to follow the path.
    bool maximise = false;
    double least_transmission = 0;
    bool full_turn = true;

    bool operator==(const ImprovementBrief&) const = default;
};

struct ToleranceBrief {
    std::string output;  ///< A channel's id; or "points.NAME.position" for that point's path.
    double usual = 1e-4;
    Margins tolerances;  ///< Those that differ from the usual.

    bool operator==(const ToleranceBrief&) const = default;
};

struct DesignBrief {
    GuidanceBrief guidance;
    QuickReturnBrief quick_return;
    FunctionBrief function;
    PathBrief path;
    ImprovementBrief improvement;
    ToleranceBrief tolerance;

    bool operator==(const DesignBrief&) const = default;
};

}  // namespace centrode
