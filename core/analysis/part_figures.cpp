#include "core/analysis/part_figures.h"

#include <fmt/format.h>

#include "core/analysis/clashes.h"
#include "core/analysis/extremes.h"
#include "core/analysis/part_quantities.h"
#include "core/analysis/run_figures.h"
#include "core/analysis/stretches.h"
#include "core/analysis/toothing.h"
#include "core/kinematics/limits.h"
#include "core/model/text.h"
#include "core/simulation/simulation.h"

namespace centrode {
namespace {

void add_stretches(FigureRows& rows, const Study& study, const std::string& name,
                   const std::vector<Interval>& stretches) {
    if (!stretches.empty()) {
        rows.push_back({name, stretches_text(study.source(), stretches)});
    }
}

void add_holding_rows(FigureRows& rows, const Study& study) {
    const std::optional<Holding> holding = holding_of(study);
    const double opening = holding ? opening_sense(study.source()) : 0;
    if (holding) {
        add_stretches(rows, study, opening != 0 ? "Holds itself" : "Self-locking: holds its load",
                      holding->holds);
    }
    if (opening != 0) {
        add_stretches(rows, study, "Opens by itself",
                      opening > 0 ? holding->runs_forward : holding->runs_backward);
        add_stretches(rows, study, "Closes by itself",
                      opening > 0 ? holding->runs_backward : holding->runs_forward);
    }
    add_stretches(rows, study, "Self-locking: wedges", self_locking(study));
}

void add_loss_rows(FigureRows& rows, const Study& study) {
    const Units& units = study.mechanism().units;
    double lost = 0;
    for (const Quantity& quantity : study.catalogue().quantities()) {
        if (const double mean =
                quantity.path.back() == "power_lost" ? means_of(study.strips({&quantity})).mean : 0;
            mean != 0) {
            rows.push_back({quantity.owner + ": mean power lost", units.fitted(mean, Dimension::Power)});
            lost += mean;
        }
    }
    const std::optional<Channel> power = study.catalogue().look_up("drivers.0.power");
    if (lost > 0 && power && study.mechanism().drivers.size() == 1) {
        const double put_in = means_of(study.strips(*power)).mean;
        rows.push_back({"Efficiency", put_in > lost * (1 + 1e-3)
                                          ? format_number(100 * (1 - lost / put_in), 3) + " %"
                                          : "none: the loads take no net work"});
    }
}

void add_cylinder_rows(FigureRows& rows, const Study& study) {
    for (Index driver = 0; driver < study.mechanism().drivers.size(); ++driver) {
        for (const char* key : {"pressure", "flow"}) {
            if (const std::optional<Channel> channel =
                    study.catalogue().look_up(fmt::format("drivers.{}.{}", driver, key))) {
                const std::optional<Vec2> top = ExtremeFinder(study).of(*channel).greatest;
                rows.push_back(
                    {fmt::format("{}: greatest {}", channel->quantity->owner, key),
                     top ? study.mechanism().units.fitted(top->y, channel->dimension()) : "unbounded"});
            }
        }
    }
}

}  // namespace

std::string end_reason(const StateSource& source, Index end) {
    const Stop stop = source.range().stops.at(end);
    if (stop != Stop::Stroke) {
        return stop == Stop::Lock ? "lock" : "";
    }
    const std::unique_ptr<StateReader> reader = source.reader(Pace::AsGiven);
    const Links states =
        reader->solve(end == 0 ? source.range().cycle.from : source.range().cycle.to).geometry;
    for (const Limit& limit : limits_of(source.linkage())) {
        if (limit.excess(states) > -sketch_tolerance) {
            const bool is_long = limit.at(states).residual > limit.range.middle();
            return limit.kind != Limit::Kind::Length ? limit.name
                                                     : limit.name + (is_long ? " extended" : " closed");
        }
    }
    return source.mechanism().working_range() ? "" : "stroke";
}

std::optional<Holding> holding_of(const Study& study) {
    if (!study.catalogue().look_up("drivers.0.effort_forward")) {
        return std::nullopt;
    }
    ForceSolver solver(study.source());
    // Above zero where the driver must do work to move it that way.
    const auto work = [&](const Pose& pose, double sense) {
        const PowerBalance& balance = solver.solve_creeping(pose, sense).balances[0];
        return sense * balance.total * balance.lever;
    };
    return Holding{
        stretches_where(study, [&](const Pose& pose) { return work(pose, 1) > 0 && work(pose, -1) > 0; }),
        stretches_where(study, [&](const Pose& pose) { return work(pose, 1) < 0; }),
        stretches_where(study, [&](const Pose& pose) { return work(pose, -1) < 0; })};
}

std::vector<Interval> self_locking(const Study& study) {
    if (!study.force_model().loaded() ||
        std::ranges::count(study.cycle_forces(), ForceState::SelfLocking, &Forces::state) == 0) {
        return {};
    }
    ForceSolver solver(study.source());
    return stretches_where(
        study, [&](const Pose& pose) { return solver.solve(pose).state == ForceState::SelfLocking; });
}

std::optional<std::string> part_warning(const Study& study) {
    if (const Simulation* run = as_simulation(study.source()); run != nullptr && run->ending() != nullptr) {
        return ending_text(*run->ending());
    }
    const Mechanism& mechanism = study.mechanism();
    for (const Load& load : mechanism.loads) {
        if (const Spring* strut = as_spring(load, SpringKind::Gas);
            strut != nullptr && 2 * strut->gas.stroke >= strut->gas.extended) {
            return fmt::format(
                "The stroke of '{}' is over half its length, so it would not fit into its tube. Move its "
                "mounts, and size it again.",
                strut->name);
        }
    }
    for (const ToothWarning& warning : toothing_of(study.linkage()).warnings) {
        const Joint& joint = mechanism.joints[mechanism.find_joint(warning.joint).value()];
        if (std::holds_alternative<Gear>(joint) ? std::get<Gear>(joint).has_teeth()
                                                : std::get<Rolling>(joint).teeth != 0) {
            return warning.message;
        }
    }
    if (study.clashes().empty()) {
        return std::nullopt;
    }
    const Clash& clash = study.clashes().front();
    return fmt::format("In its layer, {} {}.", clash_text(mechanism, clash),
                       stretches_text(study.source(), clash.stretches));
}

std::vector<std::array<std::string, 2>> part_figure_rows(const Study& study) {
    FigureRows rows;
    const Interval cycle = study.source().range().cycle;
    for (Index end = 0; end < 2; ++end) {
        if (const std::string reason = end_reason(study.source(), end);
            !reason.empty() && study.source().range().stops.at(end) == Stop::Stroke) {
            rows.push_back({end == 0 ? "Range starts at" : "Range ends at",
                            position_text(study.source(), end == 0 ? cycle.from : cycle.to) + ": " + reason});
        }
    }
    if (!study.source().is_free()) {
        add_holding_rows(rows, study);
        add_loss_rows(rows, study);
    }
    add_cylinder_rows(rows, study);
    for (const ToothWarning& warning : toothing_of(study.linkage()).warnings) {
        rows.push_back({warning.joint + ": teeth", warning.brief});
    }
    for (const Clash& clash : study.clashes()) {
        add_stretches(rows, study, clash_text(study.mechanism(), clash), clash.stretches);
    }
    return rows;
}

}  // namespace centrode
