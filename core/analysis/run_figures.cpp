#include "core/analysis/run_figures.h"

#include <fmt/format.h>

#include "core/analysis/extremes.h"
#include "core/model/speed_unit.h"
#include "core/model/text.h"
#include "core/simulation/simulation.h"

namespace centrode {
namespace {

std::shared_ptr<const Motion> driven_at(const FreeModel& model, double speed) {
    if (!model.driven) {
        return nullptr;
    }
    Mechanism steady = model.driven->mechanism();
    steady.drivers[0].speed = speed;
    steady.drivers[0].acceleration = 0;
    return Motion::of(steady).value_or(nullptr);
}

/// With its motor off, a machine that loses energy never settles.
bool runs_down(const Study& study, const SteadyRunning& steady) {
    return !steady.has_settled && study.mechanism().drivers[0].motor.value().kind == MotorKind::Off;
}

std::optional<SteadyRunning> last_cycle_of(const Study& study, const Simulation& run) {
    const FreeModel& model = *run.record().model;
    const std::vector<Driver>& drivers = study.mechanism().drivers;
    if (drivers.empty() || !drivers[0].motor || !drivers[0].rotary() || run.ending() != nullptr) {
        return std::nullopt;
    }
    const std::unique_ptr<StateReader> reader = run.reader(Pace::AsGiven);
    const auto drive = [&](double time) { return reader->solve(time).driver(0); };
    const double end = run.range().cycle.to;
    const Drive last = drive(end);
    const double sense = std::copysign(1.0, last.first);
    const double lap = model.load_period;
    if (!(lap > 0) || study.linkage().runs_on_time() || sense * (last.travel - drive(0).travel) < 2 * lap) {
        return std::nullopt;
    }
    const auto time_before = [&](double laps) {
        return crossing_of([&](double time) { return sense * (drive(time).travel - last.travel); },
                           -laps * lap, 0, end);
    };
    const Interval cycle{time_before(1), end};
    SteadyRunning steady{.mean_speed = sense * lap / cycle.span()};
    steady.has_settled = std::abs((cycle.from - time_before(2)) / cycle.span() - 1) < 1e-3;

    constexpr Index steps = 360;
    const Function speed = [&](double time) { return sense * drive(time).first; };
    std::vector<Vec2> speeds;
    for (Index i = 0; i <= steps; ++i) {
        speeds.push_back({position_at_step(cycle, i, steps), speed(position_at_step(cycle, i, steps))});
    }
    const auto extreme = [&](double sign) {
        return summit_of(speeds, speed, sign).value_or(Vec2{0, undefined}).y;
    };
    steady.fluctuation = (extreme(1) - extreme(-1)) / std::abs(steady.mean_speed);

    const double nearly = 0.95 * std::abs(steady.mean_speed);
    for (Index i = 1; i < study.cycle().size() && speed(0) < nearly; ++i) {
        if (sense * study.cycle()[i].driver(0).first >= nearly) {
            steady.time_to_speed =
                crossing_of(speed, nearly, study.cycle()[i - 1].position, study.cycle()[i].position);
            break;
        }
    }
    return steady;
}

void add_event_rows(FigureRows& rows, const Study& study, const Simulation& run) {
    constexpr Index most_listed = 12;
    const Units& units = study.mechanism().units;
    // Each part's first impact sets its units, so that its bounces can be compared.
    const auto impact_text = [&](const RunEvent& event) {
        const RunEvent& first = *std::ranges::find_if(run.events(), [&](const RunEvent& other) {
            return other.kind == event.kind && other.part == event.part;
        });
        return fmt::format("{}, {}·s",
                           units.fitting(first.speed, event.speed_dimension()).format(event.speed, 3),
                           units.fitting(first.impulse, event.effort_dimension()).format(event.impulse, 3));
    };
    Index count = 0;
    for (const RunEvent& event : run.events()) {
        if ((event.kind != RunEvent::Kind::Impact && event.kind != RunEvent::Kind::Release) ||
            ++count > most_listed) {
            continue;
        }
        if (count == 1) {
            rows.push_back({"Impacts and releases", "speed, impulse"});
        }
        const std::string when = fmt::format("{}, {}", event.part, units.format(event.time, Dimension::Time));
        rows.push_back({when, event.kind == RunEvent::Kind::Release ? "lets go" : impact_text(event)});
    }
    if (count > most_listed) {
        rows.push_back({"Further impacts and releases", std::to_string(count - most_listed)});
    }
}

}  // namespace

std::optional<SteadyRunning> steady_running(const Study& study) {
    const Simulation* run = as_simulation(study.source());
    std::optional<SteadyRunning> steady = run != nullptr ? last_cycle_of(study, *run) : std::nullopt;
    if (const auto motion = steady ? driven_at(*run->record().model, steady->mean_speed) : nullptr) {
        if (const Result<FlywheelNeed> need = flywheel_need(*motion, 1)) {
            steady->estimated_fluctuation =
                need->inertia / (need->own_inertia + run->record().model->rotor_inertia(0));
        }
    }
    return steady;
}

std::shared_ptr<const Motion> driven_at_mean_speed(const Study& study) {
    const Simulation* run = as_simulation(study.source());
    if (run == nullptr) {
        return study.shared_motion();
    }
    const std::optional<SteadyRunning> steady = last_cycle_of(study, *run);
    return steady && !runs_down(study, *steady) ? driven_at(*run->record().model, steady->mean_speed)
                                                : run->record().model->driven;
}

FigureRows steady_rows(const Study& study) {
    const std::optional<SteadyRunning> steady = steady_running(study);
    if (!steady) {
        return {};
    }
    const Units& units = study.mechanism().units;
    const std::string speed = fmt::format("{} rpm ({})", format_number(steady->mean_speed * 60 / full_turn),
                                          units.format(steady->mean_speed, Dimension::AngularSpeed));
    if (!steady->has_settled) {
        return {{"Mean speed of the last turn", speed},
                {"Fluctuation", runs_down(study, *steady) ? "not steady: the motor is off"
                                                          : "not steady yet: run it longer"}};
    }
    FigureRows rows{{"Steady mean speed", speed},
                    {"True fluctuation K", format_number(steady->fluctuation, 3)}};
    if (std::isfinite(steady->estimated_fluctuation)) {
        rows.push_back({"Estimated K", format_number(steady->estimated_fluctuation, 3)});
    }
    if (std::isfinite(steady->time_to_speed)) {
        rows.push_back({"Time to 95 % speed", units.format(steady->time_to_speed, Dimension::Time, 3)});
    }
    return rows;
}

FigureRows run_figure_rows(const Study& study) {
    const Simulation& run = *as_simulation(study.source());
    FigureRows rows = steady_rows(study);
    if (const RunEvent* ending = run.ending()) {
        rows.insert(rows.begin(), {"The run ends early",
                                   fmt::format("{} at {} s", ending->type(), format_number(ending->time))});
    }
    add_event_rows(rows, study, run);
    double error = 0;
    double largest = 0;
    for (Index i = 0; i < study.cycle().size(); ++i) {
        const EnergyAccount energy = run.energy(study.cycle()[i]);
        error = std::max(error, std::abs(energy.error));
        largest = std::max({largest, energy.kinetic, std::abs(energy.potential), std::abs(energy.put_in)});
    }
    if (largest > 0 && run.record().way > sketch_tolerance) {
        rows.push_back({"Energy error", fmt::format("{:.0e} of the largest term", error / largest)});
    }
    return rows;
}

void add_run_quantities(QuantityList& list, const StateSource& source, const ForceModel& model) {
    const Simulation* run = as_simulation(source);
    if (run == nullptr) {
        return;
    }
    for (Index stop = 0; stop < model.stops.size(); ++stop) {
        const Limit& limit = run->record().model->limits[stop];
        if (limit.kind != Limit::Kind::Length && std::ranges::count(model.stops, limit.name) == 1) {
            const bool turns = limit.kind == Limit::Kind::Angle;
            list.begin({"stops", limit.name}, limit.name, std::nullopt);
            list.add({turns ? "torque" : "force"}, turns ? "torque" : "force",
                     subscript(turns ? "T" : "F", limit.name), turns ? Dimension::Torque : Dimension::Force,
                     [stop](const Forces& forces) { return forces.stops[stop].magnitude; });
        }
    }
    list.begin({"energy"}, "", std::nullopt);
    const auto add = [&](const char* key, const char* label, const std::string& symbol,
                         double EnergyAccount::* term) {
        list.add({key}, label, symbol, Dimension::Torque,
                 [run, term](const Pose& pose) { return run->energy(pose).*term; });
    };
    add("kinetic", "kinetic energy", subscript("E", "kin"), &EnergyAccount::kinetic);
    add("potential", "potential energy", subscript("E", "pot"), &EnergyAccount::potential);
    add("put_in", "work of the drivers", subscript("W", "in"), &EnergyAccount::put_in);
    add("taken", "work taken by the loads", subscript("W", "out"), &EnergyAccount::taken);
    add("lost", "energy lost", subscript("W", "lost"), &EnergyAccount::lost);
    add("error", "error of the energy account", "ΔE", &EnergyAccount::error);
}

}  // namespace centrode
