#include "core/simulation/simulator.h"

#include <fmt/format.h>

namespace centrode {
namespace {

/// In radians or sizes. A longer step could pass over an event, or a swing of the power.
constexpr double longest_stride = 0.3;
constexpr double fewest_steps = 40;
constexpr double runaway_rate = 1e6;
constexpr double runaway_distance = 1e6;
/// Of the steps times the size of a state: 240 MB.
constexpr Index most_kept_values = 6000000;

Result<std::shared_ptr<const Simulation>> simulation_of(RunRecord record) {
    if (record.trajectory.steps() == 0) {
        return fail("It cannot start. " + record.events.back().message);
    }
    return std::make_shared<const Simulation>(std::move(record));
}

/// Whether a motor that slows under load pushes at rest, and nothing else will change with time.
bool may_stall(const FreeModel& model) {
    bool pushes = false;
    for (Index i = 0; i < model.motor_curves.size(); ++i) {
        const Driver& driver = model.mechanism().drivers[i];
        if (!driver.motor && (driver.speed != 0 || driver.acceleration != 0)) {
            return false;
        }
        pushes = pushes || (driver.motor && driver.motor->follows_a_curve() &&
                            effort_at(model.motor_curves[i], 0) != 0);
    }
    return pushes && !model.linkage().runs_on_time();
}

}  // namespace

Result<std::shared_ptr<Simulator>> Simulator::start(const Mechanism& mechanism, const RunBrief& brief) {
    if (!(brief.duration > 0 && brief.duration <= max_duration)) {
        return fail("A run lasts from above 0 to 100,000 s.");
    }
    if (!run_tolerances.contains(brief.tolerance)) {
        return fail("A run's tolerance lies between 1e-13 and 1e-3.");
    }
    return FreeModel::of(mechanism).and_then([&](const std::shared_ptr<const FreeModel>& model) {
        auto simulator = std::make_shared<Simulator>(RunRecord{model, brief, follows_one_crank(*model)});
        return simulator->begin().map([&] { return simulator; });
    });
}

Simulator::Simulator(RunRecord record)
    : record_(std::move(record)),
      system_(record_.make_system()),
      stepper_([this](const OdeState& y, OdeState& slope,
                      double time) { system_->find_slope(time, y, mode_, slope); },
               [this](const OdeState& error) { return error_of(error); }),
      scale_{record_.brief.tolerance, record_.brief.duration, 1 / record_.brief.duration},
      can_stall_(may_stall(*record_.model)) {}

Result<void> Simulator::begin() {
    return system_->start(mode_).map([this](OdeState y) {
        y_ = slope_ = probe_ = std::move(y);
        count_ = (y_.size() - account_size) / 2;
        record_.state_size = y_.size();
        record_.trajectory = Trajectory(y_.size());
        scale_.pace = std::max(scale_.pace, fastest(y_, count_));
        length_ = 1e-3 / scale_.pace;
        const Links states = system_->states_at(0, y_, mode_);
        record_.start_kinetic = record_.model->kinetic_energy(states);
        record_.start_potential = record_.model->potential_energy(states);
        switch_mode();
    });
}

double Simulator::fastest(const OdeState& rates, Index first) const {
    double greatest = 0;
    for (const double rate : std::span(rates).subspan(first, count_)) {
        greatest = std::isfinite(rate) ? std::max(greatest, std::abs(rate)) : infinity;
    }
    return greatest;
}

double Simulator::error_of(const OdeState& error) const {
    constexpr double hopeless = 1e10;
    return std::min(std::max(fastest(error, 0), fastest(error, count_) / scale_.pace) / scale_.tolerance,
                    hopeless);
}

bool Simulator::advance(const Progress& progress) {
    constexpr int steps_between_calls = 16;
    for (int count = 1; !record_.is_finished; ++count) {
        step();
        if (count % steps_between_calls == 0 && record_.trajectory.steps() > 0 &&
            !goes_on(progress, record_.end / scale_.duration)) {
            break;
        }
    }
    return record_.is_finished;
}

void Simulator::step() {
    double& time = record_.end;
    const double start = time;
    const double rest = scale_.duration - time;
    const double rate = fastest(y_, count_);
    length_ = std::min({length_, scale_.duration / fewest_steps, longest_stride / rate});
    length_ = length_ > 0.99 * rest ? rest : length_;
    if (length_ < rounding_tolerance / 100 * std::max(time, 1 / scale_.pace)) {
        end_with(system_->failure());
        return;
    }
    if (!stepper_.try_step(time, y_, slope_, length_, record_.trajectory)) {
        return;
    }
    scale_.pace = std::max(scale_.pace, fastest(y_, count_));
    if (const std::optional<double> event = find_switch(start)) {
        time = *event;
        record_.trajectory.state_at(record_.trajectory.steps() - 1, time, y_);
        switch_mode();
    } else if (std::optional<RunEvent> ending = system_->tidy(time, y_, mode_, slope_)) {
        time = start > 0 ? start : time;  // The joints do not close in this step.
        end_with(std::move(*ending));
    }
    record_.way += rate * (time - start);
    check_for_an_end();
}

std::optional<double> Simulator::find_switch(double start) {
    if (mode_.closed.empty() && mode_.headings.empty() && mode_.schedule == Mode().schedule) {
        return std::nullopt;
    }
    const auto margin_at = [this](double time, bool with_forces) {
        record_.trajectory.state_at(record_.trajectory.steps() - 1, time, probe_);
        return system_->margin(time, probe_, mode_, scale_, with_forces);
    };
    // A gap may close and open again within a step, so the lowest place between the samples is looked at too.
    constexpr Index probes = 4;
    const double spacing = (record_.end - start) / probes;
    std::array<double, probes + 1> margins{margin_at(start, false)};
    std::optional<double> beyond;
    for (Index i = 1; i <= probes && !beyond; ++i) {
        const double time = position_at_step({start, record_.end}, i, probes);
        margins[i] = margin_at(time, false);
        const double bend = i < 2 ? 0 : margins[i] - 2 * margins[i - 1] + margins[i - 2];
        const double lowest =
            time - spacing - spacing * (margins[i] - margins[i < 2 ? 0 : i - 2]) / (2 * bend);
        if (bend > 0 && lowest > time - 2 * spacing && lowest < time && margin_at(lowest, false) < 0) {
            beyond = lowest;
        } else if (margins[i] < 0) {
            beyond = time;
        }
    }
    if (!beyond && margin_at(record_.end, true) >= 0) {
        return std::nullopt;
    }
    Interval bracket{start, beyond.value_or(record_.end)};
    while (bracket.span() > rounding_tolerance / 100 * std::max(bracket.to, 1 / scale_.pace)) {
        (margin_at(bracket.middle(), true) < 0 ? bracket.to : bracket.from) = bracket.middle();
    }
    return bracket.to;
}

void Simulator::switch_mode() {
    std::vector<RunEvent> events;
    system_->switch_mode(record_.end, y_, mode_, scale_, events);
    for (RunEvent& event : events) {
        event.time = record_.end;
        record_.is_finished = record_.is_finished || event.ends_the_run();
        record_.events.push_back(std::move(event));
    }
    std::vector<std::pair<Index, Mode>>& modes = record_.modes;
    if (modes.size() > 1 && mode_.schedule != modes.back().second.schedule) {
        returns_ = mode_.schedule == modes[modes.size() - 2].second.schedule ? returns_ + 1 : 0;
    }
    modes.emplace_back(record_.trajectory.steps(), mode_);
    system_->find_slope(record_.end, y_, mode_, slope_);
}

bool Simulator::has_stalled() const {
    constexpr double stillness = 1e-5;
    constexpr Index most_returns = 6;
    const bool is_still =
        fastest(y_, count_) < stillness * scale_.pace &&
        fastest(slope_, count_) < stillness * std::max(greatest_acceleration_, square(1 / scale_.duration));
    return can_stall_ && (is_still || returns_ >= most_returns);
}

void Simulator::check_for_an_end() {
    using Kind = RunEvent::Kind;
    greatest_acceleration_ = std::max(greatest_acceleration_, fastest(slope_, count_));
    const Index most_steps = std::min(most_run_steps, most_kept_values / y_.size());
    if (record_.is_finished) {
        return;
    }
    if (scale_.duration - record_.end < rounding_tolerance * scale_.duration) {
        record_.end = scale_.duration;
        record_.is_finished = true;
    } else if (scale_.pace > runaway_rate || fastest(y_, 0) > runaway_distance) {
        end_with(
            {.kind = Kind::Runaway, .message = "Nothing holds it back. Add a load, a damper or a stop."});
    } else if (has_stalled()) {
        end_with(
            {.kind = Kind::Stall,
             .message =
                 "It cannot overcome the load. Choose a stronger motor, a larger reduction or a flywheel."});
    } else if (record_.trajectory.steps() >= most_steps) {
        end_with({.kind = Kind::Limit,
                  .message = fmt::format("It has taken {} steps, which is the limit. A very stiff spring or "
                                         "damper, or a high speed, needs short steps.",
                                         most_steps)});
    } else if (record_.modes.size() >= most_run_switches) {
        end_with(
            {.kind = Kind::Limit, .message = "It has had 100,000 impacts or switches, which is the limit."});
    }
}

void Simulator::end_with(RunEvent event) {
    event.time = record_.end;
    record_.events.push_back(std::move(event));
    record_.is_finished = true;
}

void Simulator::cancel() {
    if (!record_.is_finished) {
        end_with({.kind = RunEvent::Kind::Limit, .message = "It was cancelled."});
    }
}

Result<std::shared_ptr<const Simulation>> Simulator::so_far() const {
    return simulation_of(record_);
}

Result<std::shared_ptr<const Simulation>> Simulator::take() && {
    return simulation_of(std::move(record_));
}

}  // namespace centrode
