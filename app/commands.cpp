#include "app/commands.h"

#include <spdlog/spdlog.h>

#include <iostream>

#include "core/io/document.h"
#include "core/io/files.h"
#include "core/io/quantity_reader.h"
#include "core/io/results.h"
#include "ui/export/figures.h"

namespace centrode {
namespace {

/// Ends a command early.
struct Refusal : std::runtime_error {
    Refusal(const std::string& message, ExitStatus exit_status)
        : std::runtime_error(message), status(exit_status) {}

    ExitStatus status;
};

template <class T>
T checked(Result<T> result, ExitStatus status = cannot_do, const std::string& prefix = "") {
    if (!result) {
        throw Refusal(prefix + result.error().message, status);
    }
    if constexpr (!std::is_void_v<T>) {
        return std::move(*result);
    }
}

double read_position(const Study& study, const std::string& text, const std::string& option) {
    const Mechanism& mechanism = study.mechanism();
    return checked(read_quantity(text, mechanism.position_dimension(), mechanism.units), wrong_call,
                   option + ": ");
}

double wanted_position(const Study& study, const Arguments& arguments) {
    if (arguments.at.empty()) {
        return study.motion().sketched_position();
    }
    return checked(study.motion().reach(read_position(study, arguments.at, "--at")));
}

/// Both ends move by the same turn, if any, so that the sweep keeps its length and direction.
Interval wanted_positions(const Study& study, const Arguments& arguments) {
    const Motion& motion = study.motion();
    if (arguments.from.empty()) {
        return motion.range().cycle;
    }
    const double from = read_position(study, arguments.from, "--from");
    const double to = read_position(study, arguments.to, "--to");
    for (const double end : {from, to}) {
        const double shift = checked(motion.reach(end)) - end;
        if (motion.reaches(from + shift) && motion.reaches(to + shift)) {
            return {from + shift, to + shift};
        }
    }
    throw Refusal(fmt::format("The driver cannot move from {} to {} without a stop ({}).", arguments.from,
                              arguments.to, describe_motion(motion)),
                  cannot_do);
}

std::vector<Channel> channels_of(const Study& study, const std::vector<std::string>& ids) {
    std::vector<Channel> channels;
    channels.reserve(ids.size());
    for (const std::string& id : ids) {
        channels.push_back(checked(study.catalogue().find(id)));
    }
    return channels;
}

void sweep(const Study& study, const Arguments& arguments) {
    SweepRequest request{wanted_positions(study, arguments), static_cast<Index>(arguments.steps),
                         channels_of(study, arguments.quantities)};
    if (!arguments.fluctuation.empty()) {
        const double fluctuation =
            checked(read_quantity(arguments.fluctuation, Dimension::None, {}), wrong_call, "--fluctuation: ");
        if (fluctuation <= 0 || fluctuation >= 2) {
            throw Refusal("--fluctuation must lie between 0 and 2; 0.05 is usual.", wrong_call);
        }
        request.flywheel = checked(flywheel_need(study.motion(), fluctuation));
    }
    if (!arguments.output.empty()) {
        if (request.channels.empty()) {
            request.channels = study.catalogue().all_channels(study.force_model().loaded());
            request.channels.erase(request.channels.begin());
        }
        checked(write_file(arguments.output, [&](std::ostream& out) {
            write_sweep_csv(out, study, request);
            return Result<void>();
        }));
    } else if (arguments.json) {
        write_sweep_json(std::cout, study, request);
    } else {
        if (request.channels.empty()) {
            for (const auto& plot : default_plots(study)) {
                request.channels.push_back(channels_of(study, plot).front());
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

void run(const Arguments& arguments) {
    if (arguments.steps < 1 || static_cast<Index>(arguments.steps) > max_steps) {
        throw Refusal("--steps must be from 1 to 1,000,000, which is the limit.", wrong_call);
    }
    const OpenedDocument document = checked(open_document(arguments.file));
    for (const std::string& warning : document.warnings) {
        std::cerr << "centrode: warning: " << warning << '\n';
    }
    const Study study(checked(Motion::of(document.mechanism), cannot_do, arguments.file + ": "));
    spdlog::info("{} {}: {}", arguments.command, arguments.file, describe_motion(study.motion()));
    if (arguments.command == "solve") {
        (arguments.json ? write_pose_json : write_pose_text)(std::cout, study,
                                                             wanted_position(study, arguments));
    } else if (arguments.command == "sweep") {
        sweep(study, arguments);
    } else if (arguments.command == "plot") {
        const auto against = arguments.against.empty()
                                 ? std::nullopt
                                 : std::optional(checked(study.catalogue().find(arguments.against)));
        checked(export_plot(study, channels_of(study, arguments.quantities), arguments.output, against));
    } else if (arguments.command == "draw") {
        checked(export_view(study, arguments.view, wanted_position(study, arguments), arguments.output));
    } else {
        list_quantities(study);
    }
    if (!std::cout.flush()) {
        throw Refusal("Standard output cannot be written.", cannot_do);
    }
}

}  // namespace

ExitStatus report_failure(const std::string& message, ExitStatus status) {
    spdlog::error("{}", message);
    std::cerr << "centrode: " << message << '\n';
    return status;
}

ExitStatus run_command(const Arguments& arguments) {
    try {
        run(arguments);
        return success;
    } catch (const Refusal& refusal) {
        return report_failure(refusal.what(), refusal.status);
    }
}

}  // namespace centrode
