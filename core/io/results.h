#pragma once

#include <ostream>

#include "core/analysis/study.h"
#include "core/dynamics/flywheel.h"
#include "core/io/json_writer.h"

// Results as JSON, CSV and readable text, in the document's units. Sweeps are streamed.

namespace centrode {

struct CsvStyle {
    char separator = ',';
    char decimal_mark = '.';

    /// At full precision. One that does not exist is an empty cell.
    void append(std::string& row, double value) const;
};

struct SweepRequest {
    Interval positions;
    Index steps = 360;
    std::vector<Channel> channels;  ///< For tables; the position comes first by itself.
    std::optional<FlywheelNeed> flywheel;
    CsvStyle csv;
    /// Told of each sample in which some forces are not known. A table can only leave their cells empty.
    std::function<void(const Sample&)> on_missing_forces;
};

void write_pose_json(std::ostream& out, const Study& study, double position);
void write_pose_text(std::ostream& out, const Study& study, double position);

/// For the study of a Simulation.
void write_run_json(std::ostream& out, const Study& study, const SweepRequest& request);

/// The steps of a run that lie before its end, which may have come early.
SweepRequest steps_of_run(const Study& study, Index steps);

/// The member "range".
void write_range_json(JsonWriter& json, const Units& units, Dimension axis, const Range& range);
void write_sweep_json(std::ostream& out, const Study& study, const SweepRequest& request);
void write_sweep_text(std::ostream& out, const Study& study, const SweepRequest& request);

/// One header row with names and units. A value that does not exist is an empty cell.
void write_sweep_csv(std::ostream& out, const Study& study, const SweepRequest& request);

/// Quoted where needed, and never something that a spreadsheet would run as a formula.
std::string csv_cell(std::string_view text);

/// The cycle's figures, as rows of a name and its value in words.
std::vector<std::array<std::string, 2>> figure_rows(const Study& study);
std::vector<std::array<std::string, 2>> flywheel_rows(const FlywheelNeed& need, const Units& units);

/// The terms of a free motion's energy account.
std::vector<std::string> energy_plot();

/// What is plotted when nothing has been chosen: the output's motion.
std::vector<std::vector<std::string>> default_plots(const Study& study);

/// The same way, moved by whole turns if that brings it within reach, so that it keeps its length and
/// direction.
Result<Interval> reachable_way(const Motion& motion, Interval way);

/// Calls `use` with each sample of the sweep in turn.
void for_each_sample(const Study& study, const SweepRequest& request, bool with_forces,
                     const std::function<void(const Sample&)>& use);

/// Without the last digit's rounding: 30, not 29.999999999999996.
double tidy_number(double value);
/// The same for a position, in the document's units.
double tidy_position(const Mechanism& mechanism, double position);
double tidy_position(const StateSource& source, double position);

}  // namespace centrode
