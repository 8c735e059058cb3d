#include "app/arguments.h"

#include <CLI/CLI.hpp>

#include <filesystem>
#include <iostream>

#include "core/model/text.h"

namespace centrode {
namespace {

CLI::Validator ends_in(const std::vector<std::string>& extensions) {
    const auto check = [extensions](const std::string& path) {
        const std::string extension = lower_case(std::filesystem::path(path).extension().string());
        const bool known = std::ranges::find(extensions, extension) != extensions.end();
        return known ? std::string() : "the file's name must end in " + listed(extensions, "or");
    };
    return {check, listed(extensions, "or")};
}

void add_commands(CLI::App& app, Arguments& arguments) {
    const auto command = [&](const std::string& name, const std::string& description) {
        CLI::App* added = app.add_subcommand(name, description)->fallthrough();
        added->add_option("FILE", arguments.file, "A .mech document")->required();
        return added;
    };
    const auto add_at = [&](CLI::App* to) {
        to->add_option("--at", arguments.at, "The first driver's position (default: as sketched)");
    };
    const auto add_quantities = [&](CLI::App* to) {
        return to->add_option("--y", arguments.quantities,
                              "A quantity, such as links.rocker.omega; may be repeated");
    };
    const auto add_picture = [&](CLI::App* to) {
        to->add_option("-o,--output", arguments.output, "The file to write")
            ->required()
            ->check(ends_in({".svg", ".png", ".pdf"}));
    };

    CLI::App* solve = command("solve", "Print one pose");
    add_at(solve);
    solve->add_flag("--json", arguments.json, "Print JSON");

    CLI::App* sweep = command("sweep", "Print evenly spaced poses and the cycle's figures");
    CLI::Option* from = sweep->add_option("--from", arguments.from, "The first position");
    from->needs(sweep->add_option("--to", arguments.to, "The last position")->needs(from));
    sweep->add_option("--steps", arguments.steps, "The number of steps, up to 1,000,000 (default: 360)");
    sweep->add_option("--fluctuation", arguments.fluctuation,
                      "Size a flywheel for this coefficient of fluctuation");
    add_quantities(sweep);
    CLI::Option* json = sweep->add_flag("--json", arguments.json, "Print JSON");
    sweep->add_option("-o,--output", arguments.output, "Write a table")
        ->check(ends_in({".csv"}))
        ->excludes(json);

    CLI::App* plot = command("plot", "Plot quantities over the cycle");
    add_quantities(plot)->required();
    plot->add_option("--x", arguments.against,
                     "The quantity to plot against, such as time (default: the position)");
    add_picture(plot);

    CLI::App* draw = command("draw", "Draw the mechanism or one of its diagrams");
    draw->add_option("--view", arguments.view, "What to draw (default: mechanism)")
        ->check(CLI::IsMember({"mechanism", "centers", "velocity", "acceleration", "free-body", "working"}));
    add_at(draw);
    add_picture(draw);

    command("quantities", "List the quantities that sweep and plot take");
}

}  // namespace

std::variant<Arguments, ExitStatus> parse_arguments(int argc, char** argv) {
    Arguments arguments;
    std::string window_file;
    CLI::App app("Centrode designs planar mechanisms. With no command it opens the window.", "centrode");
    app.set_version_flag("--version", "centrode " CENTRODE_VERSION);
    app.add_flag("--verbose", arguments.verbose, "Show the log on standard error");
    app.add_option("FILE", window_file, "A .mech document to open in the window");
    app.require_subcommand(0, 1);
    add_commands(app, arguments);
    try {
        app.parse(argc, argv);
        if (app.get_subcommands().empty()) {
            arguments.file = window_file;
            return arguments;
        }
        if (!window_file.empty()) {
            throw CLI::ExtrasError({window_file});
        }
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? success : wrong_call;
    }
    arguments.command = app.get_subcommands().front()->get_name();
    return arguments;
}

}  // namespace centrode
