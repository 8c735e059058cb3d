#include "core/simulation/simulation.h"

#include <fmt/format.h>

#include "core/kinematics/structure_source.h"
#include "core/model/text.h"
#include "core/simulation/multibody.h"
#include "core/simulation/simulator.h"

namespace centrode {
namespace {

class RunReader final : public StateReader {
public:
    explicit RunReader(const Simulation& run)
        : run_(run), record_(run.record()), system_(record_.make_system()), y_(record_.state_size) {}

    using StateReader::solve;

    Pose solve(double position) override {
        const double time = std::clamp(position, 0.0, record_.end);
        const Index step = record_.trajectory.step_at(time);
        record_.trajectory.state_at(step, time, y_);
        const Links timed = system_->states_at(time, y_, record_.mode_of(step));
        return {.position = position,
                .geometry = system_->geometry().empty() ? geometry_of(timed) : system_->geometry(),
                .timed = timed,
                .other_source = &run_};
    }

private:
    /// The derivatives along the one driver if it moves, and else along the time. At rest, the accelerations
    /// say which way it is about to go.
    Links geometry_of(Links timed) {
        const Linkage& linkage = run_.linkage();
        const auto pace_of = [&](Twist LinkState::* order) {
            double pace = 0;
            for (const LinkState& state : timed) {
                pace = std::max(
                    pace, norm((state.*order).linear) / linkage.size() + std::abs((state.*order).angular));
            }
            return pace;
        };
        geometry_.assign(timed.begin(), timed.end());
        double pace = pace_of(&LinkState::first);
        if (square(pace) <= square(noise_tolerance) * pace_of(&LinkState::second)) {
            pace = pace_of(&LinkState::second);
            for (LinkState& state : geometry_) {
                state.first = std::exchange(state.second, {});
            }
        }
        const Drive drive =
            linkage.mechanism().drivers.size() == 1 ? drive_in(linkage, 0, geometry_) : Drive{};
        const bool driver_moves =
            drive.first != 0 &&
            std::abs(drive.first) >
                sketch_tolerance * pace * (linkage.mechanism().drivers[0].rotary() ? 1 : linkage.size());
        for (LinkState& state : driver_moves ? std::span(geometry_) : std::span<LinkState>()) {
            state.first = 1 / drive.first * state.first;
            state.second = 1 / square(drive.first) * (state.second - drive.second * state.first);
        }
        return geometry_;
    }

    const Simulation& run_;
    const RunRecord& record_;
    std::unique_ptr<MovingSystem> system_;
    OdeState y_;
    std::vector<LinkState> geometry_;
};

class RunReactions final : public ReactionSource {
public:
    explicit RunReactions(const RunRecord& record) : record_(record), body_(*record.model) {
        body_.leave_out_spare_rows();
    }

    const Reactions& at(const Pose& pose) override {
        const Mode& mode = record_.mode_of(record_.trajectory.step_at(pose.position));
        std::ranges::copy(pose.timed, body_.states().begin());
        body_.set_time(pose.position, mode);
        body_.leave_out_spare_rows();
        const bool is_solved = body_.accelerate(mode, true) == Multibody::Trouble::None;
        body_.report(reactions_, false);
        for (Reactions::OfConstraint& reaction :
             is_solved ? std::span<Reactions::OfConstraint>() : std::span(reactions_.constraints)) {
            reaction = {reaction.constraint,
                        {undefined * reaction.wrenches[0], undefined * reaction.wrenches[1]},
                        undefined};
        }
        return reactions_;
    }

    const Reactions* strained() override {
        if (!body_.is_redundant()) {
            return nullptr;
        }
        body_.report(reactions_, true);
        return &reactions_;
    }

private:
    const RunRecord& record_;
    Multibody body_;
    Reactions reactions_;
};

}  // namespace

const char* RunEvent::type() const {
    constexpr std::array types{"impact", "release", "stick", "slip", "jam", "stall", "runaway", "limit"};
    return types.at(static_cast<Index>(kind));
}

std::string ending_text(const RunEvent& ending) {
    constexpr std::array verbs{"it jams", "the motor stalls", "it runs away", "the run ends"};
    return fmt::format("At {} s {}. {}", format_number(ending.time),
                       verbs.at(static_cast<Index>(ending.kind) - static_cast<Index>(RunEvent::Kind::Jam)),
                       ending.message);
}

const Mode& RunRecord::mode_of(Index step) const {
    return std::ranges::upper_bound(modes, step, {}, &std::pair<Index, Mode>::first)[-1].second;
}

std::unique_ptr<MovingSystem> RunRecord::make_system() const {
    return follows_crank ? make_crank_system(*model) : make_multibody_system(*model);
}

Result<std::shared_ptr<const Simulation>> Simulation::of(const Mechanism& mechanism, const RunBrief& brief) {
    return Simulator::start(mechanism, brief).and_then([](const std::shared_ptr<Simulator>& simulator) {
        simulator->advance({});
        return std::move(*simulator).take();
    });
}

Simulation::Simulation(RunRecord record) : record_(std::move(record)), range_{.cycle = {0, record_.end}} {
    range_.planned = record_.is_finished ? Interval() : Interval{0, record_.brief.duration};
}

const RunEvent* Simulation::ending() const {
    return !events().empty() && events().back().ends_the_run() ? &events().back() : nullptr;
}

EnergyAccount Simulation::energy(const Pose& pose) const {
    OdeState y(record_.state_size);
    record_.trajectory.state_at(record_.trajectory.step_at(pose.position), pose.position, y);
    const std::span account = std::span(y).last(account_size);
    EnergyAccount energy{record_.model->kinetic_energy(pose.timed),
                         record_.model->potential_energy(pose.timed) - record_.start_potential, account[0],
                         account[1], account[2]};
    energy.error = energy.kinetic - record_.start_kinetic + energy.potential + energy.taken + energy.lost -
                   energy.put_in;
    return energy;
}

Drive Simulation::drive(Index driver, double position) const {
    return drive_in(linkage(), driver, RunReader(*this).solve(position).timed);
}

std::vector<double> Simulation::breakpoints(double /*step*/) const {
    constexpr Index most_breakpoints = 600;
    std::vector<double> times;
    for (const auto& [step, mode] :
         std::span(record_.modes).first(std::min(record_.modes.size(), most_breakpoints))) {
        if (step > 0 && step < record_.trajectory.steps()) {
            times.push_back(record_.trajectory.start_of(step));
        }
    }
    return times;
}

std::unique_ptr<StateReader> Simulation::reader(Pace /*pace*/) const {
    return std::make_unique<RunReader>(*this);
}

std::unique_ptr<ReactionSource> Simulation::reactions() const {
    return std::make_unique<RunReactions>(record_);
}

Index Simulation::laps() const {
    constexpr double turns_in_a_lap = 8;
    constexpr double most_laps = 40;
    return static_cast<Index>(
        std::clamp(std::ceil(record_.way / full_turn / turns_in_a_lap), 1.0, most_laps));
}

Result<std::shared_ptr<const StateSource>> shown_states_of(const Mechanism& mechanism) {
    if (!mechanism.view.runs_free) {
        return states_of(mechanism);
    }
    return Simulation::of(mechanism, {mechanism.view.duration})
        .map([](std::shared_ptr<const StateSource> run) { return run; });
}

}  // namespace centrode
