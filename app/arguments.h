#pragma once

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
    std::string view = "mechanism";
    std::vector<std::string> quantities;
    std::string against;
    long long steps = 360;
    bool json = false;
    bool verbose = false;
};

/// Gives the exit status instead where there is nothing more to do: after --help, --version or a wrong call.
std::variant<Arguments, ExitStatus> parse_arguments(int argc, char** argv);

}  // namespace centrode
