#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace centrode {

enum ExitStatus : int { success = 0, cannot_do = 1, wrong_call = 2 };

/// A parsed command line. Values that may carry a unit stay text until the document's units are known.
struct Arguments {
    std::string command;  ///< Empty for the window.
    std::string file;
    std::string output;
    std::string at;
    std::string from;
    std::string to;
    std::string fluctuation;
    std::string duration;  ///< With one, the motion is free.
    std::optional<double> tolerance;
    std::string view = "mechanism";
    std::vector<std::string> quantities;
    std::vector<std::string> settings;    ///< NAME=VALUE
    std::vector<std::string> variations;  ///< NAME=FROM:TO:COUNT
    std::string against;
    std::string separator;
    std::string decimal_mark = "point";

    // For figures.
    std::string width;
    std::string height;
    std::string scale;
    double dots_per_inch = 300;
    double font_points = 9;
    unsigned ghosts = 0;
    bool dimensions = false;
    bool black_and_white = false;

    // For the report.
    std::vector<std::string> positions;
    std::vector<std::string> sections;
    std::string paper = "a4";
    std::string title;
    std::string author;
    std::string course;
    std::string date;

    std::string hole;
    std::string unit;

    // For synthesis.
    std::string goal;
    std::string least_transmission;
    int links = 4;
    bool slider = false;
    bool timed = false;
    std::string max_size;
    std::vector<std::string> region;
    bool open_path = false;
    bool closed_path = false;
    std::uint64_t seed = 1;

    long long steps = 360;
    bool json = false;
    bool verbose = false;
};

/// Gives the exit status instead where there is nothing more to do: after --help, --version or a wrong call.
std::variant<Arguments, ExitStatus> parse_arguments(int argc, char** argv);

}  // namespace centrode
