// Free motion beside Simbody, each at the loosest tolerance that keeps the same error: ./dev bench free

#include <fmt/format.h>

#include <chrono>

#include "core/simulation/simulation.h"
#include "tests/bench/contender.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

/// Of the last point at the end of the run, as a share of the mechanism's size.
constexpr double allowed_error = 1e-6;

FreeRunner centrode_running_free(const Mechanism& mechanism) {
    return [mechanism](double duration, double tolerance) {
        const auto run = Simulation::of(mechanism, {duration, tolerance}).value();
        return run->reader(Pace::AsGiven)->solve(duration).point(mechanism.points.size() - 1).position;
    };
}

/// The median of seven.
double milliseconds_of(const FreeRunner& run, double duration, double tolerance) {
    std::array<double, 7> times{};
    for (double& time : times) {
        const auto start = std::chrono::steady_clock::now();
        run(duration, tolerance);
        time = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    }
    std::ranges::sort(times);
    return times[3];
}

double race(const std::string& name, const FreeRunner& run, double duration, Vec2 right, double size) {
    double tolerance = 1e-4;
    double error = infinity;
    // One that never gets so close is timed where it comes closest.
    for (int step = 8; step <= 24 && error > allowed_error; ++step) {
        const double tried = std::pow(10, -step / 2.0);
        if (const double miss = distance(run(duration, tried), right) / size; miss < error) {
            error = miss;
            tolerance = tried;
        }
    }
    const double time = milliseconds_of(run, duration, tolerance);
    fmt::print("  {:9} tolerance {:.0e}, error {:.1e}, {:.2f} ms\n", name, tolerance, error, time);
    return time;
}

void compare(const std::string& name, const Mechanism& mechanism, double duration) {
    const Study study = study_of(mechanism);
    const FreeRunner ours = centrode_running_free(mechanism);
    const Vec2 right = ours(duration, run_tolerances.from);
    const double size = study.linkage().size();
    fmt::print("{}, {} s\n", name, duration);
    const double our_time = race("Centrode", ours, duration, right, size);
    const double peer_time = race("Simbody", simbody_running_free(study.linkage()), duration, right, size);
    fmt::print("  {:.1f} times as fast\n", peer_time / our_time);
}

Mechanism legs_with_a_motor(Index count) {
    Mechanism legs = jansen_legs(count);
    const double stall_torque = 5 * static_cast<double>(count);
    legs.drivers[0].motor =
        Motor{.kind = MotorKind::Table, .rows = {{-100, 11 * stall_torque}, {100, -9 * stall_torque}}};
    legs.link(legs.drivers[0].link).inertia = stall_torque / 50;  // A flywheel, for a time constant of 0.2 s.
    return legs;
}

void run_all() {
    compare("Double four-bar", load_case("free-motion/double-four-bar"), 10);
    compare("Andrews' squeezer", load_case("free-motion/andrews"), 0.03);
    compare("Jansen leg with a motor", legs_with_a_motor(1), 10);

    Mechanism coasting = load_example_file("four-bar");
    coasting.loads.clear();
    coasting.drivers[0].speed = full_turn;
    coasting.drivers[0].motor = Motor{};
    fmt::print("Four-bar coasting from 60 rpm, 10 s: {:.2f} ms\n",
               milliseconds_of(centrode_running_free(coasting), 10, usual_run_tolerance));
    for (const Index count : {1U, 2U, 4U, 8U, 16U}) {
        fmt::print("{:2} legs with a motor, 10 s: {:.2f} ms\n", count,
                   milliseconds_of(centrode_running_free(legs_with_a_motor(count)), 10, usual_run_tolerance));
    }
}

}  // namespace
}  // namespace centrode

int main() {
    try {
        centrode::run_all();
    } catch (const std::exception& error) {
        std::puts(error.what());
        return 1;
    }
}
