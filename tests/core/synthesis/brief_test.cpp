#include "core/io/document.h"
#include "core/synthesis/cases.h"
#include "core/synthesis/judge.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

double figure_in(const Mechanism& mechanism, const std::string& quantity, CurveFigure figure) {
    const Study study = study_of(mechanism);
    return figure_of(study, study.catalogue().find(quantity).value(), figure);
}

TEST(Cases, CoverEachCombinationAndSayWhichCannotMove) {
    const CaseTable table =
        study_cases(load_case("formulas/parameters"),
                    {.variations = {{"crank", {30 * mm, 50 * mm}, 3}, {"ratio", {-1, 4}, 2}},
                     .quantities = {"points.B.position.x", "points.A.position.y"}})
            .value();
    ASSERT_EQ(table.cases.size(), 6U);
    for (const DesignCase& one : table.cases) {
        const double crank = one.values[0];
        ASSERT_EQ(one.error.empty(), one.values[1] == 4) << one.error;
        if (one.error.empty()) {
            EXPECT_NEAR(one.summaries[0].least, 3 * crank, 1e-10);
            EXPECT_NEAR(one.summaries[0].greatest, 5 * crank, 1e-10);
            EXPECT_NEAR(one.summaries[1].mean, 0, 1e-10);
            EXPECT_NEAR(one.summaries[1].rms, crank / std::sqrt(2.0), 1e-9);
        }
    }
}

TEST(Brief, AHeldTravelStopsTheCheapestWayToLessEffort) {
    Mechanism engine = load_case("formulas/parameters");
    ImprovementBrief& brief = engine.design.improvement;
    brief = {.freedoms = {{"parameters.crank", 20 * mm}, {"parameters.ratio", 1}},
             .quantity = "drivers.0.effort"};
    EXPECT_NEAR(improve(engine)->parameters[0].value, 25 * mm, 1e-6);

    brief.held_travel = output_travel(study_of(engine));
    const Improvement result = improve(engine).value();
    EXPECT_NEAR(figure_in(result.mechanism, "points.B.position.x", CurveFigure::Range), 90 * mm, 0.005 * mm);
    // The longest rod gives the least peak.
    EXPECT_NEAR(result.parameters[1].value, 4, 1e-4);
    EXPECT_EQ(result.at_bound, (std::vector{false, true}));
    EXPECT_EQ(result.mechanism.formulas, engine.formulas);
    ASSERT_EQ(result.comparisons.size(), 2U);
    EXPECT_NEAR(result.comparisons[0].before, 90 * mm, 1e-9);
    // The pins carry the gas force over the cosine of the rod's angle.
    EXPECT_NEAR(result.comparisons[1].before, 450 * pi * 3 / std::sqrt(8.0), 1e-3);
    EXPECT_NEAR(result.comparisons[1].after, 450 * pi * 4 / std::sqrt(15.0), 1e-2);
}

TEST(Brief, ABoundIsMetEvenWhereTheStartMissesIt) {
    Mechanism engine = load_case("formulas/parameters");
    engine.design.improvement = {.freedoms = {{"parameters.crank", 20 * mm}},
                                 .quantity = "drivers.0.effort",
                                 .limits = {{"points.B.position.x", CurveFigure::Greatest, LimitKind::AtLeast,
                                             200 * mm, Dimension::Length}}};
    EXPECT_NEAR(improve(engine)->parameters[0].value, 50 * mm, 0.002 * mm);
    engine.design.improvement.limits[0].bound = 1;
    EXPECT_THAT(improve(engine).error().message, testing::HasSubstr("the limit of 'B: position, x'"));
}

TEST(Brief, ATargetCurveGivesBackTheSpringThatMadeIt) {
    // A spring of no free length, from h above the pivot to a along the arm, needs −k a h cos θ.
    Mechanism arm = parse(R"({"format": "centrode", "version": 2,
        "points": {"O": [0, 0], "H": [0, 100], "A": [200, 0]},
        "links": [{"name": "ground", "points": ["O", "H"]}, {"name": "arm", "points": ["O", "A"]}],
        "drivers": [{"type": "rotary", "link": "arm", "speed": 0, "stroke": [-60, 60]}],
        "loads": [{"type": "spring", "name": "spring", "links": ["ground", "arm"], "points": ["H", "A"],
                   "stiffness": 1, "free_length": 20}]})");
    TargetCurve target{.dimensions = {Dimension::Angle, Dimension::Torque}};
    for (int at = -60; at <= 60; ++at) {
        target.points.push_back({at * degree, -1300 * 0.2 * 0.1 * std::cos(at * degree)});
    }
    arm.design.improvement = {
        .freedoms = {{"loads.spring.stiffness", 500}, {"loads.spring.free_length", 30 * mm}},
        .quantity = "drivers.0.effort",
        .target = target};
    const Improvement result = improve(parse(write_document(arm))).value();
    const auto& spring = std::get<Spring>(result.mechanism.loads[0]);
    EXPECT_NEAR(spring.stiffness, 1300, 2);
    EXPECT_NEAR(spring.free_length, 0, 0.2 * mm);
}

}  // namespace
}  // namespace centrode
