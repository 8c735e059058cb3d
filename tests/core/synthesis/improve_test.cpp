#include "core/synthesis/improve.h"

#include <gmock/gmock.h>

#include "core/io/document.h"
#include "core/synthesis/tolerance.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;

TEST(Parameters, ChangeOneThingAndHoldTheRest) {
    for (const char* name : {"forces/jansen", "forces/slider-crank", "forces/stephenson-triad"}) {
        const Study study = study_of(load_case(name));
        const std::vector<Parameter> before = parameters_of(study.linkage());
        for (Parameter changed : before) {
            changed.value += changed.dimension() == Dimension::Mass ? 0.01 : 1e-3 * study.linkage().size();
            const std::vector<Parameter> after =
                parameters_of(Linkage(with_values(study.linkage(), {&changed, 1}).value()));
            for (Index i = 0; i < before.size(); ++i) {
                if (before[i].is_geometry() || !changed.is_geometry()) {
                    EXPECT_NEAR(after.at(i).value,
                                before[i].id == changed.id ? changed.value : before[i].value, 1e-11)
                        << changed.id << " " << before[i].id;
                }
            }
        }
    }
}

TEST(Improve, FindsTheCounterweightThatBalancesACrank) {
    // 2 kg at 50 mm is balanced by 2.5 kg at 40 mm on the other side.
    Mechanism rotor = four_bar(100, 30, 90, 70, 60);
    Link& crank = rotor.link("crank");
    crank.mass = 2;
    crank.center = Vec2{50 * mm, 0};
    crank.lumps = {{"", 1, {-40 * mm, 15 * mm}}};
    rotor.design.improvement = {
        .freedoms = {{"links.crank.lumps.0.mass", 3}, {"links.crank.lumps.0.y", 30 * mm}},
        .measure = Measure::Rms,
        .quantity = "shaking_force.magnitude"};
    std::vector<double> seen;
    const Improvement result =
        improve(rotor, {}, [&](const Improvement& better) { seen.push_back(better.after); }).value();
    EXPECT_NEAR(result.mechanism.link("crank").lumps[0].mass, 2.5, 1e-3);
    EXPECT_NEAR(result.mechanism.link("crank").lumps[0].at.y, 0, 0.02 * mm);
    EXPECT_NEAR(result.before, square(full_turn) * std::hypot(0.06, 0.015), 1e-9);
    EXPECT_TRUE(seen.size() > 3 && std::ranges::is_sorted(seen, std::greater()));
    EXPECT_EQ(improve(rotor)->mechanism, result.mechanism);
    EXPECT_EQ(parse(write_document(rotor)).design, rotor.design);
}

TEST(Improve, GoesUpToItsLimitsAndNoFurther) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    mechanism.design.improvement = {.freedoms = {{"links.crank.O2.A.length", 25 * mm}},
                                    .measure = Measure::Range,
                                    .quantity = "links.rocker.angle",
                                    .maximise = true,
                                    .least_transmission = 40 * degree};
    // The transmission angle is least with the crank along the frame, where A is 100 − r from the rocker's
    // pivot.
    const double longest = 100 - std::sqrt(90 * 90 + 70 * 70 - 2 * 90 * 70 * std::cos(40 * degree));
    const Improvement result = improve(mechanism).value();
    EXPECT_NEAR(norm(result.mechanism.position("A")) / mm, longest, 0.01);
    EXPECT_GE(least_transmission(study_of(result.mechanism)), 40 * degree);

    mechanism.design.improvement.least_transmission = 88 * degree;
    EXPECT_THAT(improve(mechanism).error().message, HasSubstr("meets the limits"));
    EXPECT_TRUE(was_cancelled(improve(mechanism, [](double share) { return share < 0.05; }).error()));
    mechanism.design.improvement.freedoms.clear();
    EXPECT_THAT(improve(mechanism).error().message, HasSubstr("Tick"));
}

TEST(Improve, BringsASixBarBackToItsPath) {
    const Study source = study_of(load_case("motion/stephenson-triad"));
    std::vector<Parameter> rod = parameters_of(source.linkage());
    std::erase_if(rod, [](const Parameter& parameter) { return parameter.id != "links.rod.A.B.length"; });
    const double length = rod.at(0).value;
    rod[0].value += 2 * mm;
    Mechanism mechanism = with_values(source.linkage(), rod).value();
    for (Index i = 0; i < 360; i += 30) {
        mechanism.design.path.points.push_back(source.path(source.linkage().point_index("B"))[i]);
    }
    mechanism.design.improvement = {
        .freedoms = {{rod[0].id, 4 * mm}}, .measure = Measure::PathDistance, .point = "B"};
    EXPECT_NEAR(improve(mechanism)->parameters[0].value, length, 0.02 * mm);
}

TEST(Tolerances, FollowTheSliderCranksClosedForm) {
    // s = r cos θ + √(l² − r² sin² θ)
    constexpr double r = 30;
    constexpr double l = 100;
    Mechanism mechanism = slider_crank(r, l, 0, 40);
    mechanism.design.tolerance = {
        "points.B.position.x",
        0,
        {{"links.crank.O2.A.length", 0.2 * mm}, {"links.rod.A.B.length", 0.1 * mm}}};
    const ToleranceStudy result = study_tolerances(mechanism).value();
    ASSERT_EQ(result.influences[0].parameter.id, "links.crank.O2.A.length");
    for (const Index step : {0, 60, 200}) {
        const double theta = static_cast<double>(step) * degree;
        const double root = std::sqrt(l * l - square(r * std::sin(theta)));
        const double by_crank = std::cos(theta) - r * square(std::sin(theta)) / root;
        EXPECT_NEAR(result.influences[0].slopes[step], by_crank, 1e-6);
        EXPECT_NEAR(result.influences[1].slopes[step], l / root, 1e-6);
        EXPECT_NEAR(result.band[step].to / mm, 0.2 * std::abs(by_crank) + 0.1 * l / root, 1e-3);
        EXPECT_NEAR(result.root_sum_square[step] / mm, std::hypot(0.2 * by_crank, 0.1 * l / root), 1e-3);
    }
}

TEST(Tolerances, BandAPathAndSayWhereItLocks) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    mechanism.design.tolerance = {"points.A.position", 0, {{"links.crank.O2.A.length", 0.5 * mm}}};
    const ToleranceStudy circle = study_tolerances(mechanism).value();
    EXPECT_NEAR(circle.band[45].from, -0.5 * mm, 1e-12);
    EXPECT_NEAR(circle.band[45].to, 0.5 * mm, 1e-12);

    mechanism = four_bar(100, 30, 70, 60.2, 60);
    mechanism.design.tolerance = {"links.rocker.angle", 0.5 * mm};
    const ToleranceStudy tight = study_tolerances(mechanism).value();
    EXPECT_TRUE(std::isnan(tight.band[180].to));
    EXPECT_TRUE(std::isfinite(tight.band[60].to));
    EXPECT_TRUE(std::ranges::any_of(tight.influences, &Influence::locks));
}

}  // namespace
}  // namespace centrode
