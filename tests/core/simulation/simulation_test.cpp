#include "core/simulation/simulation.h"

#include <gmock/gmock.h>

#include <ranges>

#include "core/analysis/extremes.h"
#include "core/analysis/run_figures.h"
#include "core/simulation/simulator.h"
#include "tests/support/fixtures.h"
#include "tests/support/printed_working.h"

namespace centrode {
namespace {

using testing::HasSubstr;

Study run(const Mechanism& mechanism, double duration, double tolerance = usual_run_tolerance) {
    const auto simulation = Simulation::of(mechanism, {duration, tolerance});
    if (!simulation) {
        throw std::runtime_error(simulation.error().message);
    }
    return Study(*simulation);
}

const Simulation& run_of(const Study& study) {
    return *as_simulation(study.source());
}

std::string ending_of(const Study& study) {
    return run_of(study).ending() != nullptr ? run_of(study).ending()->type() : "";
}

/// The largest error of the energy account, over its largest term.
double account_error(const Study& study) {
    double error = 0;
    double largest = 0;
    for (Index i = 0; i < study.cycle().size(); ++i) {
        const EnergyAccount energy = run_of(study).energy(study.cycle()[i]);
        error = std::isfinite(energy.error) ? std::max(error, std::abs(energy.error)) : infinity;
        largest = std::max({largest, energy.kinetic, std::abs(energy.potential), std::abs(energy.put_in)});
    }
    return error / largest;
}

double widest_joint(const Study& study) {
    double widest = 0;
    for (Index i = 0; i < study.cycle().size(); ++i) {
        for (Index point = 0; point < study.mechanism().points.size(); ++point) {
            for (const Anchor& anchor : study.linkage().anchors(point)) {
                widest = std::max(widest, distance(study.cycle()[i].timed[anchor.link].at(anchor.local),
                                                   study.cycle()[i].point(point).position));
            }
        }
    }
    return widest / study.linkage().size();
}

/// A stop that is never reached makes it take the links' own coordinates, in place of the crank's angle.
Mechanism in_own_coordinates(Mechanism mechanism) {
    mechanism.stops.push_back(
        {"far", {mechanism.links[1].name, mechanism.links[ground].name}, "", {-1e4, 1e4}});
    return mechanism;
}

TEST(FreeMotion, ARandomConservativeMechanismKeepsItsEnergy) {
    for (unsigned seed = 0; seed < 40; ++seed) {
        Mechanism mechanism = random_linkage(seed);
        mechanism.loads.clear();
        mechanism.drivers[0].motor.emplace();
        for (Joint& joint : mechanism.joints) {
            if (auto* slide = std::get_if<Slide>(&joint)) {
                slide->friction = 0;
            }
        }
        const Study study = run(mechanism, 0.6);
        EXPECT_EQ(ending_of(study), "") << seed;
        EXPECT_LT(account_error(study), 1e-5) << seed;
        EXPECT_LT(widest_joint(study), 1e-8) << seed;
        EXPECT_EQ(run_of(study).energy(study.pose(study.source().range().cycle.to)).put_in, 0) << seed;
    }
}

TEST(FreeMotion, PutBackThroughTheForceSolverGivesTheMotorsEffort) {
    int compared = 0;
    for (unsigned seed = 0; seed < 40; ++seed) {
        Mechanism mechanism = random_linkage(seed);
        const std::vector<Vec2> curve{{-50, 3}, {50, -1}};
        mechanism.drivers[0].motor =
            Motor{.kind = MotorKind::Table, .rows = curve, .reduction = 2, .inertia = 1e-3};
        if (seed % 2 == 0) {
            mechanism.pins.push_back({mechanism.links[1].points[0], 0.01, 0.1});
        }
        const Study study = run(mechanism, 0.03);
        const Drive drive = study.pose(study.source().range().cycle.to).driver(0);
        mechanism.drivers[0].speed = drive.first;
        mechanism.drivers[0].acceleration = drive.second;
        const Study driven = study_of(mechanism);
        // Some pass a lock of the crank, and end in another assembly.
        const auto is_turned_alike = [&](Index link) {
            return std::abs(driven.pose(drive.travel).angle(link) - study.pose(0.03).angle(link)) < 1e-6;
        };
        if (driven.motion().reaches(drive.travel) && run_of(study).events().empty() &&
            std::ranges::all_of(std::views::iota(Index{1}, mechanism.links.size()), is_turned_alike)) {
            const double motor =
                2 * (1 - 0.04 * std::clamp(2 * drive.first, -50.0, 50.0)) - 4e-3 * drive.second;
            EXPECT_NEAR(driven.forces(drive.travel).efforts[0], motor, 1e-6 * (1 + std::abs(motor))) << seed;
            EXPECT_NEAR(study.forces(0.03).efforts[0], motor, 1e-6 * (1 + std::abs(motor))) << seed;
            ++compared;
        }
    }
    EXPECT_GT(compared, 25);
}

TEST(FreeMotion, GoesThroughChangePointsAndSpareLinksInEitherCoordinates) {
    for (const Mechanism& example :
         {load_case("free-motion/double-four-bar"), load_example_file("coupled-wheels"),
          load_example_file("antiparallelogram"), load_example_file("geneva"),
          load_example_file("planetary-train")}) {
        Mechanism mechanism = example;
        mechanism.drivers[0].motor.emplace();
        for (Link& link : std::span(mechanism.links).subspan(1)) {
            link.mass = link.mass.value_or(1);
            link.inertia = link.inertia.value_or(1e-3);
        }
        mechanism.loads.clear();
        const double duration = 12 / std::abs(mechanism.drivers[0].speed);
        const Study by_crank = run(mechanism, duration);
        const Study by_links = run(in_own_coordinates(mechanism), duration);
        EXPECT_EQ(ending_of(by_links), "") << example.name;
        for (Index link = 1; link < mechanism.links.size(); ++link) {
            EXPECT_NEAR(by_links.pose(duration).angle(link), by_crank.pose(duration).angle(link), 2e-5)
                << example.name;
        }
        EXPECT_LT(account_error(by_links), 1e-6) << example.name;
        EXPECT_LT(widest_joint(by_links), 1e-8) << example.name;
    }
}

TEST(FreeMotion, EveryCaseKeepsItsAccountWithAMotor) {
    for (const std::string& name : case_names()) {
        Mechanism mechanism = load_case(name);
        for (Link& link : std::span(mechanism.links).subspan(1)) {
            link.mass = std::max(link.mass.value_or(1), 0.1);
            link.inertia = std::max(link.inertia.value_or(1e-3), 1e-4);
        }
        mechanism.drivers[0].motor = Motor{.kind = MotorKind::Constant, .effort = 0.5};
        const auto simulation = Simulation::of(mechanism, {0.1});
        ASSERT_TRUE(simulation) << name << ": " << simulation.error().message;
        const Study study(*simulation);
        EXPECT_EQ(ending_of(study), "") << name;
        if (run_of(study).record().way > 1e-6) {
            EXPECT_LT(account_error(study), 1e-5) << name;
        }
    }
}

TEST(FreeMotion, ABounceComesToRestWhenTheSeriesSaysSo) {
    const Mechanism ball =
        parse(R"({"format": "centrode", "version": 2, "units": {"length": "m"}, "gravity": [0, -10],
    "points": {"O": [0, 0], "U": [0, 2], "B": [0, 1.25]},
    "links": [{"name": "ground", "points": ["O", "U"]}, {"name": "ball", "points": ["B"], "mass": 2}],
    "joints": [{"type": "slider", "name": "way", "link": "ball", "point": "B", "guide": "ground", "line": ["O", "U"]},
               {"type": "stop", "name": "floor", "joint": "way", "range": [0, 2], "restitution": 0.8}]})");
    const Study study = run(ball, 6);
    const std::vector<RunEvent>& impacts = run_of(study).events();
    EXPECT_NEAR(impacts.front().time, 0.5, 1e-8);
    EXPECT_NEAR(impacts.front().speed, 5, 1e-7);
    EXPECT_NEAR(impacts.front().impulse, 2 * 5 * 1.8, 1e-6);
    EXPECT_NEAR(impacts.back().time, 0.5 + 0.8 / 0.2, 2e-3);
    EXPECT_NEAR(value_at(study, "stops.floor.force", 5), 20, 1e-6);
    EXPECT_NEAR(value_at(study, "energy.lost", 6), 25, 1e-6);
}

TEST(FreeMotion, APinSticksInsideItsFrictionCircle) {
    Mechanism pendulum =
        parse(R"({"format": "centrode", "version": 2, "units": {"length": "m"}, "gravity": [0, -10],
    "points": {"O": [0, 0], "A": [0.6, -0.8]}, "pins": {"O": {"diameter": 0.2, "friction": 0.75}},
    "links": [{"name": "ground", "points": ["O"]}, {"name": "bob", "points": ["O", "A"], "lumps": [{"point": "A", "mass": 1}]}]})");
    const Study study = run(pendulum, 12);
    EXPECT_EQ(run_of(study).events().back().kind, RunEvent::Kind::Stick);
    EXPECT_LE(std::abs(study.pose(12).point(1).position.x), 0.06);
    EXPECT_NEAR(study.pose(12).timed[1].first.angular, 0, 1e-9);
    EXPECT_NEAR(study.forces(12).couples[0], 10 * study.pose(12).point(1).position.x, 1e-7);
    EXPECT_LT(account_error(study), 1e-6);
}

TEST(FreeMotion, ManyPinsStickTogether) {
    Mechanism leg = load_case("strength/jansen-friction");
    leg.drivers[0].motor.emplace();
    for (Pin& pin : leg.pins) {
        pin.friction = 0.4;
    }
    const Study study = run(leg, 10);
    EXPECT_EQ(ending_of(study), "");
    EXPECT_NEAR(study.pose(10).driver(0).first, 0, 1e-8);
    EXPECT_LT(account_error(study), 1e-6);
}

TEST(FreeMotion, APressSettlesNearTheFlywheelsEstimate) {
    const Study press = run(load_example_file("punch-press"), 8);
    const SteadyRunning steady = steady_running(press).value();
    EXPECT_TRUE(steady.has_settled);
    EXPECT_THAT(steady.mean_speed * 12 * 60 / full_turn,
                testing::AllOf(testing::Gt(1400), testing::Lt(1500)));
    // The motor gives more as it slows, which the estimate leaves out.
    EXPECT_THAT(steady.fluctuation / steady.estimated_fluctuation,
                testing::AllOf(testing::Gt(0.6), testing::Lt(1.05)));
    EXPECT_LT(account_error(press), 1e-6);
}

TEST(Motor, FromADataSheetPassesThroughItsValues) {
    const double rated = 1440 * full_turn / 60;
    const std::vector<Vec2> induction =
        curve_at_driver({.kind = MotorKind::Induction, .speed = rated, .power = 1500, .reduction = 10});
    EXPECT_NEAR(effort_at(induction, rated / 10), 15000 / rated, 1e-9);
    EXPECT_NEAR(effort_at(induction, 150 * full_turn / 60), 0, 1e-9);
    EXPECT_NEAR(synchronous_speed(1750 * full_turn / 60), 30 * full_turn, 1e-9);
    const std::vector<Vec2> dc =
        curve_at_driver({.kind = MotorKind::Dc, .effort = 2, .speed = 100, .reduction = -4});
    EXPECT_NEAR(effort_at(dc, 0), -8, 1e-12);
    EXPECT_NEAR(effort_at(dc, -25), 0, 1e-12);
}

TEST(FreeMotion, SaysWhyItIsUndeterminedOrEnds) {
    Mechanism pendulum = load_example_file("double-pendulum");
    pendulum.link("lower").shape.reset();
    EXPECT_THAT(Simulation::of(pendulum, {1}).error().message, HasSubstr("'lower' can move with no inertia"));

    Mechanism wheels = load_example_file("coupled-wheels");
    wheels.pins.push_back({wheels.links[1].points[0], 0.01, 0.1});
    EXPECT_THAT(Simulation::of(wheels, {1}).error().message, HasSubstr("how spare joints share"));

    Mechanism lid = load_example_file("slamming-lid");
    lid.loads.emplace_back(Torque{"T", "lid", {.value = 1, .active = Interval{0, 1}}});
    EXPECT_THAT(Simulation::of(lid, {1}).error().message, HasSubstr("no driver"));
    lid.loads.clear();
    lid.drivers.push_back({.link = "lid", .speed = 1});
    const Study forced = run(lid, 1);
    EXPECT_EQ(ending_of(forced), "jam");
    EXPECT_NEAR(forced.source().range().cycle.to, 20 * degree, 1e-8);

    const Study locked = run(load_example_file("triple-rocker"), 100);
    EXPECT_EQ(ending_of(locked), "jam");

    lid.stops.clear();
    lid.drivers[0].motor = Motor{.kind = MotorKind::Dc, .effort = 3, .speed = 1};
    EXPECT_EQ(ending_of(run(lid, 200)), "stall");

    lid.drivers[0].motor = Motor{.kind = MotorKind::Constant, .effort = 1e12};
    EXPECT_EQ(ending_of(run(lid, 10)), "runaway");
}

TEST(FreeMotion, AFollowerStopsBouncingOnItsCam) {
    // Each bounce keeps the restitution's share of the speed, so a few dozen bring it to rest.
    const Study study(shown_states_of(load_example_file("jumping-cam")).value());
    const std::vector<RunEvent>& events = run_of(study).events();
    const auto jumps = std::ranges::count(events, RunEvent::Kind::Release, &RunEvent::kind);
    EXPECT_GT(jumps, 0);
    EXPECT_LT(std::ranges::count(events, RunEvent::Kind::Impact, &RunEvent::kind), 50 * jumps);
}

TEST(FreeMotion, ALidAtRestHasNoMotionAtAll) {
    const Study study = run(load_example_file("slamming-lid"), 3);
    const PointState tip = study.pose(2.9).point(study.mechanism().points.size() - 1);
    EXPECT_EQ(norm(tip.first), 0);
    EXPECT_EQ(norm(tip.second), 0);
}

TEST(FreeMotion, CanBePausedAndCancelled) {
    const auto simulator = Simulator::start(load_example_file("double-pendulum"), {100}).value();
    EXPECT_FALSE(simulator->advance([](double share) { return share < 0.01; }));
    const Study part(simulator->so_far().value());
    EXPECT_EQ(part.source().range().planned.to, 100);
    EXPECT_NEAR(part.pose(0.9).angle(2), run(load_example_file("double-pendulum"), 1).pose(0.9).angle(2),
                1e-5);
    simulator->cancel();
    EXPECT_THAT(ending_text(*simulator->so_far().value()->ending()), HasSubstr("cancelled"));
}

TEST(FreeMotion, ItsWorkingCanBeReckonedAgain) {
    for (const char* name : {"punch-press", "slamming-lid", "jumping-cam", "double-pendulum", "trebuchet"}) {
        SCOPED_TRACE(name);
        const Study study(shown_states_of(load_example_file(name)).value());
        for (const double share : {0.0, 0.27, 0.61, 1.0}) {
            EXPECT_GT(expect_working_holds(study, share * study.source().range().cycle.to), 0);
        }
    }
}

}  // namespace
}  // namespace centrode
