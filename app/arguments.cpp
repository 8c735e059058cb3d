#include "app/arguments.h"

#include <CLI/CLI.hpp>

#include <filesystem>
#include <iostream>

#include "core/io/files.h"
#include "core/model/text.h"
#include "ui/figures/report/report.h"

namespace centrode {
namespace {

CLI::Validator ends_in(const std::vector<std::string>& extensions) {
    const auto check = [extensions](const std::string& path) {
        const std::string extension = ending_of(path);
        const bool known = std::ranges::find(extensions, extension) != extensions.end();
        return known ? std::string() : "the file's name must end in " + listed(extensions, "or");
    };
    return {check, listed(extensions, "or")};
}

void add_table_options(CLI::App* to, Arguments& arguments) {
    CLI::Option* json = to->add_flag("--json", arguments.json, "Print JSON");
    to->add_option("-o,--output", arguments.output, "Write a table")
        ->check(ends_in({".csv"}))
        ->excludes(json);
    to->add_option("--separator", arguments.separator,
                   "The table's (default: comma, or semicolon with a decimal comma)")
        ->check(CLI::IsMember({"comma", "semicolon", "tab"}));
    to->add_option("--decimal", arguments.decimal_mark, "The table's decimal mark (default: point)")
        ->check(CLI::IsMember({"point", "comma"}));
}

void add_synthesis(CLI::App& app, Arguments& arguments) {
    CLI::App* synthesize =
        app.add_subcommand("synthesize", "Design a linkage to a goal")->fallthrough()->require_subcommand(1);
    CLI::App* path =
        synthesize->add_subcommand("path", "Find a linkage whose point P traces the points")->fallthrough();
    path->add_option("POINTS", arguments.file, "A table of x and y, in mm unless its header gives a unit")
        ->required();
    path->add_option("-o,--output", arguments.output, "The file to write")
        ->required()
        ->check(ends_in({".mech"}));
    path->add_flag("--open", arguments.open_path, "The path has two ends (default: judged from the points)")
        ->excludes(path->add_flag("--closed", arguments.closed_path, "The path is a loop"));
    path->add_option("--max-size", arguments.max_size,
                     "The longest that a link may be, in mm or with a unit");
    path->add_option("--seed", arguments.seed, "Another gives another search (default: 1)");

    path->add_flag("--timed", arguments.timed, "The crank turns as the column 'angle' says");
    path->add_option("--links", arguments.links, "4 or 6 (default: 4)")->check(CLI::IsMember({4, 6}));
    path->add_flag("--slider", arguments.slider, "Find slider-cranks and inverted slider-cranks");
    path->add_option("--least-transmission", arguments.least_transmission,
                     "The least transmission angle of every dyad, in degrees");

    CLI::App* motion =
        synthesize->add_subcommand("motion", "Find a linkage whose coupler takes the poses")->fallthrough();
    motion->add_option("POSES", arguments.file, "A table of x, y and angle")->required();
    motion->add_option("-o,--output", arguments.output, "The file to write")->check(ends_in({".mech"}));
    motion->add_flag("--json", arguments.json, "Print JSON");
    motion->callback([&arguments] { arguments.goal = "motion"; });
    for (CLI::App* goal : {path, motion}) {
        goal->add_option("--region", arguments.region,
                         "Two corners of the box for the ground pivots: X1 Y1 X2 Y2")
            ->expected(4);
    }
}

void add_commands(CLI::App& app, Arguments& arguments) {
    const auto command = [&](const std::string& name, const std::string& description) {
        CLI::App* added = app.add_subcommand(name, description)->fallthrough();
        added->add_option("FILE", arguments.file, "A .mech, .linkage2 or .motiongen file, or a PMKS+ link")
            ->required();
        added->add_option("--set", arguments.settings, "Change a parameter: NAME=VALUE; may be repeated")
            ->allow_extra_args(false);
        return added;
    };
    const auto add_at = [&](CLI::App* to) {
        to->add_option("--at", arguments.at, "The first driver's position (default: as sketched)");
    };
    const auto add_quantities = [&](CLI::App* to) {
        return to->add_option("--y", arguments.quantities,
                              "A quantity, such as links.rocker.omega; may be repeated");
    };
    const auto add_output = [&](CLI::App* to, const std::vector<std::string>& endings) {
        to->add_option("-o,--output", arguments.output, "The file to write")
            ->required()
            ->check(ends_in(endings));
    };
    const auto add_picture = [&](CLI::App* to) {
        add_output(to, {".svg", ".png", ".pdf"});
        to->add_option("--width", arguments.width, "On paper, in mm or with a unit: 120, 5in");
        to->add_option("--height", arguments.height, "The same (default: in proportion)");
        to->add_option("--dpi", arguments.dots_per_inch, "A PNG's resolution (default: 300)");
        to->add_option("--font-size", arguments.font_points, "In points (default: 9)");
        to->add_flag("--black-and-white", arguments.black_and_white, "Use no color");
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
    add_table_options(sweep, arguments);

    const auto add_duration = [&](CLI::App* to) {
        return to->add_option("--duration", arguments.duration, "Take the free motion for so many seconds");
    };
    CLI::App* simulate = command("simulate", "Print the motion that the forces give, and its events");
    add_duration(simulate)->required();
    simulate->add_option("--steps", arguments.steps, "The number of steps, up to 1,000,000 (default: 360)");
    simulate
        ->add_option("--tolerance", arguments.tolerance,
                     "The error of each step, from 1e-13 to 1e-3 (default: 1e-9)")
        ->check(CLI::Range(1e-13, 1e-3));
    add_quantities(simulate);
    add_table_options(simulate, arguments);

    CLI::App* study =
        command("study", "Vary parameters, and print each case's least, greatest, mean and RMS");
    study->add_option("--vary", arguments.variations, "NAME=FROM:TO:COUNT; may be repeated")
        ->allow_extra_args(false);
    add_quantities(study)->required();
    add_table_options(study, arguments);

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
    draw->add_flag("--dimensions", arguments.dimensions, "Give the mechanism's lengths");
    draw->add_option("--ghosts", arguments.ghosts, "Show this many further positions, faintly")
        ->check(CLI::Range(0, 36));
    draw->add_option("--scale", arguments.scale, "What 1 cm of a polygon stands for, such as \"50 mm/s\"");

    CLI::App* report = command("report", "Write the report");
    add_output(report, {".pdf"});
    report
        ->add_option("--at", arguments.positions,
                     "A position to work out (default: as sketched); may be repeated")
        ->allow_extra_args(false);
    std::vector<std::string> sections;
    for (const ReportSection& section : report_sections()) {
        sections.push_back(section.key);
    }
    report->add_option("--section", arguments.sections, "A section to hold (default: all); may be repeated")
        ->allow_extra_args(false)
        ->check(CLI::IsMember(sections));
    report->add_option("--title", arguments.title, "The title (default: the mechanism's name)");
    report->add_option("--author", arguments.author, "The name under the title");
    report->add_option("--course", arguments.course, "The course, beside the name");
    report->add_option("--date", arguments.date, "The date, as it is to be printed (default: today)");
    report->add_option("--paper", arguments.paper, "The paper's size (default: a4)")
        ->transform(CLI::IsMember({"a4", "letter"}, CLI::ignore_case));
    report->add_flag("--black-and-white", arguments.black_and_white, "Use no color");

    CLI::App* convert = command("convert", "Write a document, its parts to cut, or its animation");
    add_output(convert, {".mech", ".dxf", ".svg", ".gif"});
    convert->add_option("--unit", arguments.unit,
                        "The unit of a DXF or SVG drawing, in place of its own: mm, in");
    convert->add_option("--hole", arguments.hole, "The diameter of the parts' pin holes");

    for (CLI::App* other : {plot, draw, report, convert}) {
        add_duration(other);
    }

    add_synthesis(app, arguments);
    command("quantities", "List the quantities that sweep and plot take");
}

}  // namespace

std::variant<Arguments, ExitStatus> parse_arguments(int argc, char** argv) {
    Arguments arguments;
    std::string window_file;
    CLI::App app("Centrode designs planar mechanisms. With no command it opens the window.", "centrode");
    app.set_version_flag("--version", "centrode " CENTRODE_VERSION);
    app.add_flag("--verbose", arguments.verbose, "Show the log on standard error");
    app.add_option(
        "FILE", window_file,
        "A .mech, .linkage2, .motiongen, .dxf or .svg file, or a PMKS+ link, to open in the window");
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
