#include "app/commands.h"

#include <spdlog/spdlog.h>

#include <iostream>
#include <set>

#include "app/parameter_commands.h"
#include "app/refusal.h"
#include "app/synthesis_commands.h"
#include "core/analysis/toothing.h"
#include "core/io/document.h"
#include "core/io/files.h"
#include "core/io/import/drawing.h"
#include "core/io/parts_writer.h"
#include "core/io/quantity_reader.h"
#include "core/io/results.h"
#include "core/kinematics/assembly.h"
#include "core/kinematics/structure_source.h"
#include "core/model/validate.h"
#include "core/simulation/simulation.h"
#include "ui/figures/drawing/missing_glyphs.h"
#include "ui/figures/pictures/animation.h"
#include "ui/figures/pictures/figures.h"
#include "ui/figures/report/report.h"

namespace centrode {
namespace {

/// Names each cause of missing forces once, with the first position at which it holds.
std::function<void(const Sample&)> missing_forces_warner() {
    return [told = std::set<std::pair<ForceState, Index>>()](const Sample& sample) mutable {
        if (sample.forces->state != ForceState::Solved &&
            told.emplace(sample.forces->state, sample.forces->troubled_group).second) {
            warn(fmt::format("at {}: {}", position_text(sample.pose.source(), sample.pose.position),
                             force_trouble(sample.pose, *sample.forces).value().message));
        }
    };
}

double read_position(const Study& study, const std::string& text, const std::string& option) {
    const Mechanism& mechanism = study.mechanism();
    return checked(
        read_quantity(text, study.source().is_free() ? Dimension::Time : mechanism.position_dimension(),
                      mechanism.units),
        wrong_call, option + ": ");
}

double wanted_position(const Study& study, const Arguments& arguments) {
    if (arguments.at.empty()) {
        return study.source().sketched_position();
    }
    return checked(study.source().reach(read_position(study, arguments.at, "--at")));
}

Interval wanted_positions(const Study& study, const Arguments& arguments) {
    const Motion& motion = *checked(study.driven());
    if (arguments.from.empty()) {
        return motion.range().cycle;
    }
    const double from = read_position(study, arguments.from, "--from");
    const double to = read_position(study, arguments.to, "--to");
    return checked(reachable_way(motion, {from, to}));
}

std::vector<Channel> channels_of(const Study& study, const std::vector<std::string>& ids) {
    std::vector<Channel> channels;
    channels.reserve(ids.size());
    for (const std::string& id : ids) {
        channels.push_back(checked(study.catalogue().find(id)));
    }
    return channels;
}

/// 0 for an option that was not given.
PictureStyle picture_style(const Arguments& arguments) {
    return {read_size(arguments.width, "--width", Dimension::Length, {}),
            read_size(arguments.height, "--height", Dimension::Length, {}), arguments.dots_per_inch,
            arguments.font_points, arguments.black_and_white};
}

void draw(const Scene& scene, const Arguments& arguments) {
    const PictureStyle style = picture_style(arguments);
    const Dimension scaled = arguments.view == "acceleration" ? Dimension::Acceleration : Dimension::Speed;
    const FigureOptions options{.dimensions = arguments.dimensions,
                                .ghosts = arguments.ghosts,
                                .scale = read_size(arguments.scale, "--scale", scaled, scene.units()),
                                .zoom = style.zoom()};
    checked(save_picture(view_picture(scene, arguments.view, options), arguments.output, style));
}

/// A sketch that cannot move is drawn as it stands, as the window draws it.
void draw_sketch(const Mechanism& mechanism, const Problem& problem, const Arguments& arguments) {
    const Linkage linkage(assemble(mechanism).value_or(mechanism));
    const std::vector<LinkState> states = linkage.sketched_states();
    draw({&linkage, states}, arguments);
    warn(fmt::format("{}: it is drawn as it was sketched. {}", source_name(arguments.file), problem.message));
}

void plot(const Study& study, const Arguments& arguments) {
    const StateSource& motion = study.source().is_free() ? study.source() : *checked(study.driven());
    const std::vector<Channel> channels = channels_of(study, arguments.quantities);
    const auto against = arguments.against.empty()
                             ? std::nullopt
                             : std::optional(checked(study.catalogue().find(arguments.against)));
    checked(save_picture(plot_picture(study, channels, against), arguments.output, picture_style(arguments)));
    if (std::ranges::any_of(channels,
                            [](const Channel& channel) { return channel.quantity->needs_forces; })) {
        for_each_sample(study, {.positions = motion.range().cycle}, true, missing_forces_warner());
    }
}

void report(const Study& study, const Arguments& arguments) {
    ReportBrief brief{.letter = arguments.paper == "letter",
                      .black_and_white = arguments.black_and_white,
                      .title = arguments.title,
                      .author = arguments.author,
                      .course = arguments.course,
                      .date = arguments.date};
    for (const std::string& position : arguments.positions) {
        brief.positions.push_back(checked(study.source().reach(read_position(study, position, "--at"))));
    }
    for (const ReportSection& section : report_sections()) {
        if (!arguments.sections.empty() && std::ranges::count(arguments.sections, section.key) == 0) {
            brief.left_out.insert(section.key);
        }
    }
    checked(save_report(study, brief, arguments.output));
}

/// The free motion if a duration is given, and else the driven one or the structure.
Result<std::shared_ptr<const StateSource>> wanted_states(const Mechanism& mechanism,
                                                         const Arguments& arguments) {
    if (arguments.duration.empty()) {
        return states_of(mechanism);
    }
    const RunBrief brief{read_size(arguments.duration, "--duration", Dimension::Time, {}),
                         arguments.tolerance.value_or(usual_run_tolerance)};
    return Simulation::of(mechanism, brief)
        .map([](const std::shared_ptr<const Simulation>& run) -> std::shared_ptr<const StateSource> {
            if (run->ending() != nullptr) {
                warn(ending_text(*run->ending()));
            }
            return run;
        });
}

/// A sketch that cannot move still has a document and parts.
void convert(const Mechanism& mechanism, const Arguments& arguments) {
    const std::string ending = ending_of(arguments.output);

    if (ending == ".mech") {
        checked(write_file(arguments.output, write_document(mechanism)));
        return;
    }
    const auto motion = wanted_states(mechanism, arguments);
    if (ending == ".gif") {
        checked(save_animation(Study(checked(motion, cannot_do, source_name(arguments.file) + ": ")), {},
                               arguments.output));
        return;
    }
    const Linkage linkage(checked(assemble(mechanism), cannot_do, source_name(arguments.file) + ": "));
    const std::optional<Study> study = motion ? std::optional<Study>(*motion) : std::nullopt;
    CuttingBrief brief = usual_cutting_brief(mechanism);
    if (!arguments.hole.empty()) {
        brief.hole = read_size(arguments.hole, "--hole", Dimension::Length, mechanism.units);
    }
    const std::vector<CutPart> parts = checked(lay_out_parts(linkage, study ? &*study : nullptr, brief));
    checked(save_parts(parts, mechanism.units, arguments.output));
    for (const ToothWarning& warning : toothing_of(linkage).warnings) {
        warn(warning.message);
    }
}

void sweep(const Study& study, const Arguments& arguments) {
    const auto steps = static_cast<Index>(arguments.steps);
    SweepRequest request = study.source().is_free() ? steps_of_run(study, steps)
                                                    : SweepRequest{wanted_positions(study, arguments), steps};
    request.channels = channels_of(study, arguments.quantities);
    request.on_missing_forces = missing_forces_warner();
    if (!arguments.fluctuation.empty()) {
        const double fluctuation =
            checked(read_quantity(arguments.fluctuation, Dimension::None, {}), wrong_call, "--fluctuation: ");
        if (fluctuation <= 0 || fluctuation >= 2) {
            throw Refusal("--fluctuation must lie between 0 and 2; 0.05 is usual.", wrong_call);
        }
        request.flywheel = checked(flywheel_need(study.motion(), fluctuation));
    }
    if (!arguments.output.empty()) {
        request.csv = csv_style(arguments);
        if (request.channels.empty()) {
            request.channels = study.catalogue().all_channels(study.force_model().loaded());
            request.channels.erase(request.channels.begin());
        }
        checked(write_file(arguments.output, [&](std::ostream& out) {
            write_sweep_csv(out, study, request);
            return Result<void>();
        }));
    } else if (arguments.json) {
        (study.source().is_free() ? write_run_json : write_sweep_json)(std::cout, study, request);
    } else {
        if (request.channels.empty()) {
            for (const auto& ids : default_plots(study)) {
                request.channels.push_back(channels_of(study, ids).front());
            }
        }
        write_sweep_text(std::cout, study, request);
    }
}

void list_quantities(const Study& study) {
    for (const Quantity& quantity : study.catalogue().quantities()) {
        const std::string id = quantity.id() + (quantity.is_vector ? ".{x,y,magnitude,angle}" : "");
        std::cout << fmt::format("{:<58} {:<9} {}\n", id, study.mechanism().units.symbol(quantity.dimension),
                                 quantity.label);
    }
}

OpenedDocument open_input(const Arguments& arguments) {
    if (arguments.unit.empty()) {
        return checked(open_document(arguments.file));
    }
    return checked(open_drawing(
        arguments.file, checked(read_unit(arguments.unit, Dimension::Length), wrong_call, "--unit: ")));
}

void run(const Arguments& arguments) {
    if (arguments.steps < 1 || static_cast<Index>(arguments.steps) > max_steps) {
        throw Refusal("--steps must be from 1 to 1,000,000, which is the limit.", wrong_call);
    }
    if (arguments.command == "synthesize") {
        synthesize(arguments);
        return;
    }
    OpenedDocument document = open_input(arguments);
    set_parameters(document.mechanism, arguments);
    if (const bool tidies = !document.imported && ending_of(arguments.output) == ".mech"; !tidies) {
        refuse_to_overwrite(arguments);
    }
    std::ranges::for_each(document.warnings, warn);
    if (const auto boxes = paints(arguments) ? missing_glyphs_warning(document.mechanism) : std::nullopt) {
        warn(*boxes);
    }
    if (arguments.command == "convert") {
        convert(document.mechanism, arguments);
        return;
    }
    if (arguments.command == "study") {
        run_study(document.mechanism, arguments);
        return;
    }
    const auto motion = wanted_states(document.mechanism, arguments);
    const bool draws_sketch =
        arguments.command == "draw" && arguments.view == "mechanism" && arguments.at.empty();
    if (!motion && draws_sketch && !document.mechanism.points.empty()) {
        draw_sketch(document.mechanism, motion.error(), arguments);
        return;
    }
    const Study study(checked(motion, cannot_do, source_name(arguments.file) + ": "));
    if (!study.mechanism().measures.empty()) {
        checked(study.catalogue().check_measures(), cannot_do, source_name(arguments.file) + ": ");
    }
    spdlog::info("{} {}: {}", arguments.command, arguments.file, describe_motion(study.source()));
    if (arguments.command == "solve") {
        (arguments.json ? write_pose_json : write_pose_text)(std::cout, study,
                                                             wanted_position(study, arguments));
    } else if (arguments.command == "sweep" || arguments.command == "simulate") {
        sweep(study, arguments);
    } else if (arguments.command == "plot") {
        plot(study, arguments);
    } else if (arguments.command == "draw") {
        const double position = wanted_position(study, arguments);
        draw(Scene::of(study, position), arguments);
        if (arguments.view == "free-body") {
            missing_forces_warner()(study.sample(position, true));
        }
    } else if (arguments.command == "report") {
        report(study, arguments);
    } else {
        list_quantities(study);
    }
}

}  // namespace

ExitStatus report_failure(const std::string& message, ExitStatus status) {
    spdlog::error("{}", message);
    std::cerr << "centrode: " << message << '\n';
    return status;
}

bool paints(const Arguments& arguments) {
    return arguments.command == "plot" || arguments.command == "draw" || arguments.command == "report" ||
           ending_of(arguments.output) == ".gif";
}

ExitStatus run_command(const Arguments& arguments) {
    try {
        run(arguments);
        return std::cout.flush() ? success : report_failure("Standard output cannot be written.", cannot_do);
    } catch (const Refusal& refusal) {
        return report_failure(refusal.what(), refusal.status);
    }
}

}  // namespace centrode
