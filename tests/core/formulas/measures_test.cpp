#include "core/analysis/extremes.h"
#include "core/io/document.h"
#include "core/synthesis/cases.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;

double measured(Mechanism mechanism, const std::string& formula, double position) {
    mechanism.measures = {{"m", formula}};
    return value_at(study_of(mechanism), "measures.m", position);
}

/// An in-line slider-crank of 45 and 135 mm: the piston's place and its first three derivatives.
std::array<double, 4> piston_at(double degrees) {
    const double t = degrees * degree;
    const double r = 45;
    const double root = std::sqrt(square(135.0) - square(r * std::sin(t)));
    const double first = -r * r * std::sin(2 * t) / 2 / root;
    const double second = (-r * r * std::cos(2 * t) - square(first)) / root;
    const double third = (2 * r * r * std::sin(2 * t) - 3 * first * second) / root;
    return {r * std::cos(t) + root, -r * std::sin(t) + first, -r * std::cos(t) + second,
            r * std::sin(t) + third};
}

TEST(Measures, RatesAreExactAlsoAtRest) {
    Mechanism engine = load_case("formulas/parameters");
    for (const double speed : {10.0, 0.0}) {
        engine.drivers[0].speed = speed;
        for (const double at : {0.0, 37.0, 180.0, 251.0}) {
            const std::array<double, 4> x = piston_at(at);
            const std::string slope = "rate(distance(O2, B), position / 1 rad)";
            EXPECT_NEAR(measured(engine, slope, at), x[1], 1e-11);
            EXPECT_NEAR(measured(engine, "rate(" + slope + ", links.crank.angle / 1 rad)", at), x[2], 1e-10);
            EXPECT_NEAR(measured(engine, "travel(points.B.position.x)", at), x[0] - 180, 1e-10);
        }
    }
}

TEST(Measures, ARateThatTheSolverLacksComesFromDifferences) {
    const Mechanism engine = load_case("formulas/parameters");
    for (const double at : {0.0, 37.0, 251.0, 360.0}) {
        const std::array<double, 4> x = piston_at(at);
        EXPECT_NEAR(measured(engine, "rate(points.B.acceleration.x, position / 1 rad)", at), 100 * x[3],
                    1e-5);
        // The torque is the gas force times the piston's rate.
        EXPECT_NEAR(measured(engine, "rate(drivers.0.effort, position / 1 rad)", at), 450 * pi * x[2], 1e-4);
    }
}

TEST(Measures, EveryFunctionsRateAgreesWithItsValues) {
    for (const char* formula :
         {"sin(links.rocker.angle)", "tan(links.coupler.angle)", "acos(distance(O4, A) / 1 m)",
          "atan(points.A.position.x / 9 mm)", "exp(cos(position)) ^ sin(position)", "ln(2 + sin(position))",
          "sqrt(distance(O2, B) * distance(A, O4))", "abs(points.A.position.y)", "angle(A, B, O4, B)",
          "atan2(points.B.position.y, points.A.position.x)", "points.B.velocity.magnitude",
          "max(points.A.position.x, points.A.position.y)", "center(ground, coupler).y"}) {
        const Mechanism linkage = four_bar(100, 30, 90, 70, 60);
        const double step = 1e-3;
        const double slope =
            (measured(linkage, formula, 200 + step) - measured(linkage, formula, 200 - step)) / (2 * step);
        EXPECT_NEAR(measured(linkage, "rate(" + std::string(formula) + ", position / 1 deg)", 200), slope,
                    1e-7 * std::abs(slope))
            << formula;
    }
}

TEST(Measures, ARateAtALockIsThatOfTheLinksThatStillMove) {
    // The coupler and the rocker lie in line there, so they turn in the inverse ratio of their lengths.
    const Mechanism locking = four_bar(100, 60, 50, 70, 30);
    const double lock = study_of(locking).motion().range().cycle.to / degree;
    EXPECT_NEAR(measured(locking, "rate(links.rocker.angle, links.coupler.angle)", lock), -50.0 / 70, 1e-6);
    EXPECT_TRUE(std::isnan(measured(locking, "rate(links.rocker.angle, position)", lock)));
}

TEST(Measures, AFaultyOneLeavesTheOthers) {
    Mechanism linkage = four_bar(100, 30, 90, 70, 60);
    linkage.measures = {{"good", "distance(O2, O4)"},
                        {"typo", "links.roker.omega"},
                        {"heir", "2 * typo"},
                        {"lost", "distance(A, Z)"},
                        {"a", "b"},
                        {"b", "measures.a"},
                        {"arrow", "points.A.velocity"}};
    const Study study = study_of(linkage);
    EXPECT_NEAR(value_at(study, "measures.good", 0), 100, 1e-12);
    const auto fault = [&](const std::string& name) {
        return study.catalogue().find("measures." + name).error().message;
    };
    EXPECT_THAT(fault("typo"), testing::AllOf(HasSubstr("measure 'typo'"), HasSubstr("links.rocker.omega")));
    EXPECT_THAT(fault("heir"), HasSubstr("See measure 'typo'"));
    EXPECT_THAT(fault("lost"), HasSubstr("no point 'Z'"));
    EXPECT_THAT(fault("a"), HasSubstr("circle"));
    EXPECT_THAT(fault("arrow"), HasSubstr("add .x"));
}

TEST(WorkingRange, IsAllThatTheCycleAndItsFiguresCover) {
    Mechanism engine = load_case("formulas/parameters");
    engine.measures = {{"way", "travel(points.B.position.x)"}};
    for (const double speed : {10.0, 0.0}) {
        engine.drivers[0].speed = speed;
        engine.drivers[0].stroke = Interval{90 * degree, 150 * degree};  // The sketch is at 60°.
        const Study study = study_of(parse(write_document(engine)));
        EXPECT_FALSE(study.motion().range().full_turn);
        EXPECT_NEAR(study.cycle().positions().from, 90 * degree, 1e-12);
        EXPECT_NEAR(study.cycle().positions().to, 150 * degree, 1e-12);
        const double stroke = piston_at(90)[0] - piston_at(150)[0];
        EXPECT_NEAR(study.figures().outputs.at(0).travel, stroke * mm, 1e-12);
        EXPECT_NEAR(value_at(study, "measures.way", 150), -stroke, 1e-9);
        // The work done, over the angle.
        EXPECT_NEAR(summary_of(study, study.catalogue().find("drivers.0.effort").value()).mean,
                    -450 * pi * stroke * mm / (60 * degree), 1e-6);
    }
}

TEST(WorkingRange, EndsAtALockThatLiesWithinIt) {
    Mechanism locking = four_bar(100, 60, 50, 70, 30);
    locking.drivers[0].stroke = Interval{10 * degree, 170 * degree};
    const Range range = study_of(locking).motion().range();
    EXPECT_NEAR(range.cycle.from, 10 * degree, 1e-12);
    EXPECT_NEAR(range.cycle.to, std::acos((100.0 * 100 + 60 * 60 - 120 * 120) / (2 * 100 * 60)), 1e-9);
    EXPECT_EQ(range.stops, (std::array{Stop::Stroke, Stop::Lock}));
}

}  // namespace
}  // namespace centrode
