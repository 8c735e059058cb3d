#pragma once

#include <gmock/gmock.h>

#include <filesystem>

#include "core/analysis/study.h"

namespace centrode {

inline constexpr double mm = 1e-3;
inline constexpr double inch = 0.0254;

std::filesystem::path source_path(const std::string& name);

/// "motion/jansen"
std::filesystem::path case_path(const std::string& name);
std::filesystem::path import_path(const std::string& name);
/// Those that a driver moves.
std::vector<std::string> case_names();
Mechanism load_case(const std::string& name);
/// "bike", from tests/inputs.
Mechanism load_input(const std::string& name);

/// "truss", from resources/examples.
Mechanism load_example_file(const std::string& name);

/// These throw, with the problem's message, where the test cannot go on.
Mechanism parse(const std::string& text);
Study study_of(const Mechanism& mechanism);
void done(const Result<void>& result);

/// Why the mechanism cannot move; empty if it can.
std::string problem_of(const Mechanism& mechanism);

/// Links ground, crank, coupler and rocker; lengths in mm and the angle in degrees.
Mechanism four_bar(double frame, double crank, double coupler, double rocker, double angle,
                   bool crossed = false);
Mechanism slider_crank(double crank, double rod, double offset, double angle);

/// The Jansen leg with its masses and load, so many times round one crank.
Mechanism jansen_legs(Index count);

/// Points of the coupler curve of a random crank-rocker, moved, turned and scaled: at even steps of its crank
/// over `share` of a turn, or with `uneven` at random ones.
std::vector<Vec2> random_coupler_points(unsigned seed, Index count, bool uneven = false, double share = 1);

/// Points of P at even steps of the crank, by the ordinary solver.
std::vector<Vec2> traced_by(const Mechanism& mechanism, Index count);

/// The RMS distance of the points from the whole curve of P, over their diagonal; by the ordinary solver.
double miss_of(const Mechanism& mechanism, const std::vector<Vec2>& points);

/// A crank and one to three groups of any kind, with masses, gravity and constant loads.
Mechanism random_linkage(unsigned seed);

/// Positions well inside the range, where nothing is near a lock.
std::vector<double> tame_positions(const Study& study);

/// A quantity in the document's units, at a position in the document's units.
double value_at(const Study& study, const std::string& quantity, double position);

}  // namespace centrode
