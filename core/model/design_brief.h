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

inline constexpr Index max_poses = 100;

struct GuidanceBrief {
    std::vector<BodyPose> poses;
    std::array<Vec2, 2> pivots{};  ///< The moving ones, in the body's frame.

    /// With two poses: each fixed pivot's distance to the left of its moving pivot's chord. Chosen if absent.
    std::optional<std::array<double, 2>> offsets;
    bool driving_dyad = false;
    std::optional<std::array<Vec2, 2>> ground_pivots;  ///< With three poses. The moving pivots then follow.
    std::optional<Box> region;                         ///< For the fixed pivots.
    Index pair = 0;  ///< With five poses or more: which pair of dyads, where 0 is the best.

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
    bool six_bar = false;

    bool operator==(const FunctionBrief&) const = default;
};

enum class PathLinkage { FourBar, SliderCrank, SixBar };

inline std::vector<std::string> path_linkage_names() {
    return {"four-bar", "slider-crank", "six-bar"};
}

struct PathBrief {
    std::vector<Vec2> points;
    bool closed = true;
    double max_size = 0;        ///< Of any length in the linkage; 0 for no bound.
    std::optional<Box> region;  ///< For the ground pivots.
    PathLinkage linkage = PathLinkage::FourBar;
    std::optional<double> least_transmission;  ///< The window chooses it if absent.
    std::vector<double> angles;                ///< The crank's at each point, if the path is timed.
    /// A six-bar's crank has one moving pin, since with two it cannot turn in layers. The window chooses it
    /// if absent.
    std::optional<bool> plain_crank;

    /// Spreads the points evenly over this turn of the crank.
    void time_evenly(double turn) {
        const auto steps = static_cast<double>(std::max<Index>(points.size(), 2) - (closed ? 0 : 1));
        angles.resize(points.size());
        for (Index i = 0; i < angles.size(); ++i) {
            angles[i] = turn * static_cast<double>(i) / steps;
        }
    }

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

/// One number of a curve over the cycle.
enum class CurveFigure { Least, Greatest, Range, Start, End };

inline std::vector<std::string> curve_figure_names() {
    return {"least", "greatest", "range", "start", "end"};
}

enum class LimitKind { AtLeast, AtMost, Held };

inline std::vector<std::string> limit_kind_names() {
    return {"at least", "at most", "held"};
}

/// What Improve must keep to.
struct CurveLimit {
    std::string quantity;  ///< A channel's id.
    CurveFigure figure = CurveFigure::Range;
    LimitKind kind = LimitKind::Held;
    double bound = 0;  ///< Not for one that is held, which keeps the value that it has at the start.
    Dimension dimension = Dimension::None;

    bool operator==(const CurveLimit&) const = default;
};

/// The curve that a quantity is to follow.
struct TargetCurve {
    std::vector<Vec2> points;  ///< By rising x, and joined by straight lines.
    std::string against;       ///< The id of the channel along x; empty for the position.
    std::array<Dimension, 2> dimensions{};

    bool operator==(const TargetCurve&) const = default;
};

struct ImprovementBrief {
    Margins freedoms;
    Measure measure = Measure::Peak;
    std::string quantity;  ///< A channel's id.
    std::string point;     ///< The one that is to follow the path.
    bool maximise = false;
    double least_transmission = 0;
    bool full_turn = true;
    std::vector<CurveLimit> limits;
    /// The quantity whose range is held, or an empty one for none. The window chooses it if absent.
    std::optional<std::string> held_travel;
    std::optional<TargetCurve> target;  ///< In place of `measure`: the goal is the RMS distance from this.

    bool operator==(const ImprovementBrief&) const = default;
};

struct ToleranceBrief {
    std::string output;  ///< A channel's id; or "points.NAME.position" for that point's path.
    double usual = 1e-4;
    Margins tolerances;  ///< Those that differ from the usual.

    bool operator==(const ToleranceBrief&) const = default;
};

inline constexpr Index max_cases = 10000;  ///< Of one study.

/// One value of the design, in even steps.
struct Variation {
    std::string id;  ///< Of one of variables_of().
    Interval range;
    Index count = 5;

    bool operator==(const Variation&) const = default;
};

struct StudyBrief {
    std::vector<Variation> variations;
    std::string quantity;
    std::string against;  ///< Empty for the position.

    bool operator==(const StudyBrief&) const = default;
};

struct DesignBrief {
    GuidanceBrief guidance;
    QuickReturnBrief quick_return;
    FunctionBrief function;
    PathBrief path;
    ImprovementBrief improvement;
    ToleranceBrief tolerance;
    StudyBrief study;

    bool operator==(const DesignBrief&) const = default;
};

}  // namespace centrode
