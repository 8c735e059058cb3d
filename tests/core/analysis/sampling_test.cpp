#include "core/analysis/contact.h"
#include "core/analysis/extremes.h"
#include "core/editing/drives.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

Statistics statistics(const Study& study, const std::string& quantity) {
    return ExtremeFinder(study).statistics(study.catalogue().find(quantity).value());
}

Mechanism crank_with(const Magnitude& magnitude) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    mechanism.drivers[0].speed = 10;
    mechanism.loads.emplace_back(Torque{"blow", "crank", magnitude});
    return mechanism;
}

TEST(Sampling, AShortLoadCountsInFullWhereverItFalls) {
    for (const double start : {0.0, 100.0, 100.3, 179.95, -0.07, 719.99}) {
        for (const double width : {0.01, 0.15, 0.6, 4.0, 33.3}) {
            SCOPED_TRACE(testing::Message() << start << " for " << width);
            const Study study = study_of(
                crank_with({.value = -1000, .active = Interval{start * degree, (start + width) * degree}}));
            const double share = width / 360;
            const Statistics effort = statistics(study, "drivers.0.effort");
            EXPECT_NEAR(effort.peak.y, 1000, 1e-6);
            EXPECT_NEAR(effort.mean / (1000 * share), 1, 1e-6);
            EXPECT_NEAR(effort.rms / (1000 * std::sqrt(share)), 1, 1e-6);
            const FlywheelNeed& need = study.flywheel().value();
            EXPECT_NEAR(need.mean_effort / (1000 * share), 1, 1e-6);
            EXPECT_NEAR(need.energy / (1000 * (1 - share) * width * degree), 1, 1e-6);
            EXPECT_EQ(need.pulses.size(), 2U);
        }
    }
}

TEST(Sampling, ACurveThatRunsOffAfterItsLastSampleHasNoExtremeThatWay) {
    // At a lock the fork's α grows as distance^-3/2, so inertia overtakes the weight: one way at each end.
    const Study study = study_of(load_case("drives/air-cylinder"));
    const Extremes effort = ExtremeFinder(study).of(study.catalogue().find("drivers.0.effort").value());
    EXPECT_FALSE(effort.least);
    EXPECT_FALSE(effort.greatest);
}

TEST(Sampling, AGapHidesOnlyTheExtremeThatTheCurvePasses) {
    const auto curve = [](double x) { return x < 6 ? std::sin(x) + 0.01 / std::sqrt(6 - x) : undefined; };
    std::vector<Vec2> samples;
    for (int i = 0; i <= 70; ++i) {
        samples.push_back({i / 10.0, curve(i / 10.0)});
    }
    EXPECT_FALSE(summit_of(samples, curve, 1));
    EXPECT_NEAR(summit_of(samples, curve, -1).value().y, -1 + 0.01 / std::sqrt(6 - 1.5 * pi), 1e-4);
}

TEST(Sampling, ACurveHasTheTrueEdgesOfALoad) {
    const Study study =
        study_of(crank_with({.value = -1, .active = Interval{100.3 * degree, 100.45 * degree}}));
    Interval high;
    for (const Vec2 point : study.detailed_curve(study.catalogue().find("drivers.0.effort").value())) {
        high.include(point.y > 0.5 ? point.x : undefined);
    }
    EXPECT_NEAR(high.from / degree, 100.3, 1e-9);
    EXPECT_NEAR(high.to / degree, 100.45, 1e-9);
}

TEST(Sampling, ASpikeInATableIsFound) {
    const Study study = study_of(crank_with(
        {.table = {{0, 0}, {50.1 * degree, 0}, {50.2 * degree, -90}, {50.5 * degree, 0}, {3, 0}}}));
    const Statistics effort = statistics(study, "drivers.0.effort");
    EXPECT_NEAR(effort.peak.y, 90, 1e-5);
    EXPECT_NEAR(effort.mean, 90 * 0.2 / 360, 1e-8);
    EXPECT_NEAR(effort.rms, 90 * std::sqrt(0.4 / 3 / 360), 1e-6);
}

TEST(Sampling, ALoadThatReversesWithTheMotionDoesItsWholeWork) {
    Mechanism press = slider_crank(30, 100, 17, 40);
    const Slide& slide = std::get<Slide>(press.joints[0]);
    press.loads.emplace_back(Force{.name = "drag",
                                   .link = slide.links[0],
                                   .point = "B",
                                   .magnitude = {.value = 50, .with_motion = -200}});
    const double stroke = (std::sqrt(square(130) - square(17)) - std::sqrt(square(70) - square(17))) * mm;
    const Study study = study_of(press);
    EXPECT_NEAR(statistics(study, "drivers.0.effort").mean / (250 * stroke / full_turn), 1, 1e-6);
    EXPECT_NEAR(study.flywheel().value().mean_effort / (250 * stroke / full_turn), 1, 1e-6);
}

TEST(Sampling, TheFlywheelOfASineHasItsClosedForm) {
    // A weight on a crank: T = m g r cos θ, whose pulses have the area 2 m g r.
    Mechanism mechanism = crank_with({});
    mechanism.loads = {
        Force{.name = "weight", .link = "crank", .point = "A", .angle = -1.2345, .magnitude = {.value = 10}}};
    const FlywheelNeed need = study_of(mechanism).flywheel().value();
    EXPECT_NEAR(need.energy, 2 * 10 * 0.03, 1e-9);
    EXPECT_NEAR(std::abs(need.peak_effort), 10 * 0.03, 1e-9);
}

TEST(Sampling, AStrokeOfALawBetweenTwoSamplesIsSeen) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    mechanism.drivers[0].law = {{LawShape::Dwell, 3.301},
                                {LawShape::Cycloidal, 0.004, 0.5},
                                {LawShape::Cycloidal, 0.004, -0.5},
                                {LawShape::Dwell, 6.691}};
    const Study study = study_of(mechanism);
    const Statistics speed = statistics(study, "links.crank.omega");
    EXPECT_NEAR(std::abs(speed.peak.y) / (2 * 0.5 / 0.004), 1, 1e-6);
    EXPECT_NEAR(speed.rms / (0.5 / 0.004 * std::sqrt(1.5 * 0.008 / 10)), 1, 1e-6);
    const double swing =
        value_at(study, "links.rocker.angle", 3.305) - value_at(study, "links.rocker.angle", 0);
    EXPECT_NEAR(study.figures().outputs.at(0).travel / degree, std::abs(swing), 1e-6);
}

TEST(Sampling, ALawStopsWhereItReachesItsStrokeAndStartsAtTimeZero) {
    const Study study = study_of(load_input("law-past-stroke"));
    const Range& range = study.motion().range();
    EXPECT_EQ(range.cycle.from, 0);
    EXPECT_NEAR(range.cycle.to, 0.7 / pi * std::acos(1 - 2 * 200 / 200.2), 1e-8);
    EXPECT_EQ(range.stops[1], Stop::Stroke);
    EXPECT_TRUE(study.motion().reach(-0.5));
}

TEST(Sampling, AFollowerLiftsOffForJustAsLongAsItIsPulled) {
    Mechanism mechanism;
    ASSERT_TRUE(add_cam(mechanism, {{0, 0}}, {{0, 0.06}}));
    const Index joint = mechanism.joints.size() - 1;
    const Contact contact = std::get<Contact>(mechanism.joints[joint]);
    for (Link& link : mechanism.links) {
        link.shape.reset();
    }
    const Force hold{.name = "hold",
                     .link = contact.links[1],
                     .point = contact.profiles[1].points.at(0),
                     .angle = -pi / 2,
                     .magnitude = {.value = 10}};
    Force pull = hold;
    pull.name = "pull";
    pull.magnitude = {.value = -20, .active = Interval{91.2 * degree, 91.45 * degree}};
    mechanism.loads = {hold, pull};
    const std::vector<Interval> stretches = lift_off(study_of(mechanism), joint);
    ASSERT_EQ(stretches.size(), 1U);
    EXPECT_NEAR(stretches[0].from / degree, 91.2, 1e-6);
    EXPECT_NEAR(stretches[0].to / degree, 91.45, 1e-6);
}

}  // namespace

}  // namespace centrode
