#include "core/analysis/kennedy.h"
#include "core/analysis/working.h"
#include "core/model/text.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

/// The reference cases and seeded random linkages, at several positions each.
void for_many_poses(const std::function<void(const Study&, double)>& check) {
    std::vector<Mechanism> mechanisms;
    std::ranges::transform(case_names(), std::back_inserter(mechanisms), load_case);
    for (unsigned seed = 0; seed < 60; ++seed) {
        mechanisms.push_back(random_linkage(seed));
        mechanisms.back().name = "seed " + std::to_string(seed);
    }
    for (const Mechanism& mechanism : mechanisms) {
        SCOPED_TRACE(mechanism.name);
        const Study study = study_of(mechanism);
        for (const double position : tame_positions(study)) {
            check(study, position);
        }
    }
}

/// Unit homogeneous coordinates, which treat a center at infinity like any other.
std::array<double, 3> homogeneous(const Center& center, double size) {
    const Vec2 xy = center.finite() ? center.value / size : center.value;
    const double length = std::hypot(xy.x, xy.y, center.finite() ? 1 : 0);
    return {xy.x / length, xy.y / length, center.finite() ? 1 / length : 0};
}

TEST(Centers, EveryKennedyTripleIsCollinear) {
    int triples = 0;
    for_many_poses([&](const Study& study, double position) {
        const Pose pose = study.pose(position);
        for (const LinkPair pair : all_pairs(pose.geometry.size())) {
            for (Index third = pair[1] + 1; third < pose.geometry.size(); ++third) {
                const auto center = [&](Index i, Index j) {
                    return homogeneous(instant_center(pose, i, j), study.linkage().size());
                };
                const auto a = center(pair[0], pair[1]);
                const auto b = center(pair[0], third);
                const auto c = center(pair[1], third);
                const double volume = a[0] * (b[1] * c[2] - b[2] * c[1]) -
                                      a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
                if (std::isfinite(volume)) {  // Two links that move as one have no center.
                    EXPECT_NEAR(volume, 0, 1e-7);
                    ++triples;
                }
            }
        }
    });
    EXPECT_GT(triples, 5000);
}

TEST(Centers, ConstructionLinesPassThroughTheirCenter) {
    for_many_poses([](const Study& study, double position) {
        const Pose pose = study.pose(position);
        for (const auto& step : kennedy_construction(pose)) {
            const Center center = instant_center(pose, step.first[0], step.first[1]);
            for (const KennedyLine& line : step.second.lines) {
                if (line.line && center.finite()) {
                    EXPECT_LT(distance(line.line->nearest(center.value), center.value),
                              1e-6 * (study.linkage().size() + norm(center.value)));
                }
            }
        }
    });
}

TEST(Centers, CanCrusherHasFifteenAndAnAdvantageOf4645) {
    const Study study = study_of(load_case("forces/can-crusher"));
    const Sample sample = study.sample(40 * degree, true);
    EXPECT_EQ(kennedy_construction(sample.pose).size(), 15U);
    EXPECT_NEAR(advantage_by_centers(sample.pose, *sample.forces, 0).advantage, 4.645, 5e-4);
    EXPECT_LT(distance(instant_center(sample.pose, 0, 5).value / inch, {1235, 1038}), 1);
}

TEST(Centers, KennedyCannotReachTheDoubleButterfly) {
    const Study study = study_of(load_case("motion/double-butterfly"));
    const Pose pose = study.pose(2);
    EXPECT_FALSE(kennedy_construction(pose).contains({0, 4}));
    EXPECT_TRUE(instant_center(pose, 0, 4).finite());
}

TEST(Centers, CentrodesOfTheCrossedParallelogramAreEllipses) {
    const Study study = study_of(four_bar(60, 100, 60, 100, 50, true));
    for (const Index link : {Index{0}, Index{2}}) {
        const std::vector<Vec2>& foci = study.linkage().bodies()[link].locals;
        for (const Vec2 point : centrode_on(study.cycle(), {0, 2}, link)) {
            EXPECT_NEAR(distance(point, foci[0]) + distance(point, foci[1]), 100 * mm, 1e-8);
        }
    }
}

TEST(Centers, ACrankRockersCentrodeBreaksTwiceAtInfinity) {
    const Study study = study_of(four_bar(100, 30, 90, 70, 60));
    EXPECT_EQ(std::ranges::count_if(centrode_on(study.cycle(), {0, 2}, 0), std::not_fn(is_finite)), 2);
}

TEST(Advantage, IsTheSameByVelocitiesCentersAndStatics) {
    int by_centers = 0;
    for_many_poses([&](const Study& study, double position) {
        const Sample sample = study.sample(position, true);
        for (Index load = 0; load < sample.forces->loads.size(); ++load) {
            const double advantage = sample.forces->advantages[load];
            if (std::isinf(advantage)) {
                continue;
            }
            EXPECT_NEAR(static_advantage(sample.pose, load) / advantage, 1, 1e-7);
            if (const double other = advantage_by_centers(sample.pose, *sample.forces, load).advantage;
                std::isfinite(other)) {
                EXPECT_NEAR(other / advantage, 1, 1e-6);
                ++by_centers;
            }
        }
    });
    EXPECT_GT(by_centers, 350);
}

TEST(Polygons, EveryChainCloses) {
    for_many_poses([](const Study& study, double position) {
        for (const PolygonKind kind : {PolygonKind::Velocity, PolygonKind::Acceleration}) {
            const Polygon polygon = make_polygon(study.pose(position), kind);
            const double tolerance = 1e-9 * polygon_bounds(study.pose(position), kind).diagonal();
            for (Index i = 0; i < polygon.arrows.size(); ++i) {
                const PolygonArrow& arrow = polygon.arrows[i];
                const bool goes_on =
                    arrow.part == PolygonArrow::Part::Normal || arrow.part == PolygonArrow::Part::Coriolis;
                EXPECT_LE(
                    distance(arrow.to(), goes_on ? polygon.arrows[i + 1].from : polygon.images[arrow.tip].at),
                    tolerance);
            }
        }
    });
}

TEST(Polygons, QuickReturnHasItsCoriolisArrow) {
    const Study study = study_of(load_case("motion/quick-return"));
    const Polygon polygon = make_polygon(study.pose(150 * degree), PolygonKind::Acceleration);
    const Vec2 coriolis =
        std::ranges::find(polygon.arrows, PolygonArrow::Part::Coriolis, &PolygonArrow::part)->vector;
    EXPECT_NEAR(norm(coriolis) / mm, 4341, 0.5);
    // The block slips inward while the lever, at 115.28°, turns counter-clockwise.
    EXPECT_NEAR(angle_of(coriolis) / degree, 115.285 - 90, 1e-3);
}

TEST(Figures, CrankRockerMatchesTheLawOfCosines) {
    const Study study = study_of(four_bar(100, 30, 90, 70, 60));
    const CycleFigures& figures = study.figures();
    const auto opposite = [](double side, double a, double b) {
        return std::acos((a * a + b * b - side * side) / (2 * a * b));
    };
    const double extended = opposite(70, 120, 100);
    const double folded = pi + opposite(70, 60, 100);
    const Output& rocker = figures.outputs.at(0);
    EXPECT_THAT(rocker.limit_positions,
                testing::ElementsAre(testing::DoubleNear(extended, 1e-9), testing::DoubleNear(folded, 1e-9)));
    EXPECT_NEAR(rocker.travel, opposite(120, 70, 100) - opposite(60, 70, 100), 1e-10);
    EXPECT_NEAR(rocker.time_ratio, (folded - extended) / (full_turn - folded + extended), 1e-9);
    EXPECT_NEAR(figures.transmissions.at(0).least, opposite(70, 90, 70), 1e-10);
}

TEST(Figures, QuickReturnAndSliderCrank) {
    const double half_return = std::acos(38.1 / 50.8);
    EXPECT_NEAR(study_of(load_case("motion/quick-return")).figures().outputs.at(0).time_ratio,
                (pi - half_return) / half_return, 1e-8);
    const Study study = study_of(slider_crank(40, 120, 0, 10));
    EXPECT_NEAR(study.figures().outputs.at(0).travel, 80 * mm, 1e-12);
    EXPECT_THAT(study.figures().outputs.at(0).limit_positions,
                testing::ElementsAre(testing::DoubleNear(0, 1e-9), testing::DoubleNear(pi, 1e-9)));
}

TEST(Figures, GrashofClasses) {
    const auto name = [](const Mechanism& mechanism) {
        return grashof_class(Linkage(mechanism)).value().name;
    };
    EXPECT_EQ(name(four_bar(100, 30, 90, 70, 60)), "crank-rocker");
    EXPECT_EQ(name(four_bar(30, 70, 65, 80, 100)), "double crank");
    EXPECT_EQ(name(four_bar(80, 100, 40, 100, 60)), "double rocker");
    EXPECT_EQ(name(four_bar(100, 70, 90, 30, 60)), "rocker-crank");
    EXPECT_EQ(name(four_bar(100, 55, 50, 60, 40)), "triple rocker");
    EXPECT_FALSE(grashof_class(Linkage(slider_crank(40, 120, 0, 10))));
}

TEST(Working, EveryEquationSumsToZero) {
    int equations = 0;
    for_many_poses([&](const Study& study, double position) {
        for (const WorkingLine& line : working(study, position)) {
            if (line.kind == WorkingLine::Kind::Numbers) {
                EXPECT_LT(std::abs(line.sum), 1e-7) << plain_text(line.text());
                ++equations;
            }
        }
    });
    EXPECT_GT(equations, 5000);
}

TEST(Working, ReadsAsTheTextbookDoes) {
    const auto lines_of = [](const std::string& name) {
        const Study study = study_of(load_case(name));
        std::vector<std::string> lines;
        for (const WorkingLine& line : working(study, study.motion().sketched_position())) {
            lines.push_back(plain_text(line.text()));
        }
        return lines;
    };
    EXPECT_THAT(
        lines_of("motion/fourbar-velocity"),
        testing::IsSupersetOf({"R2 + R3 − R4 − R1 = 0", "−r2 ω2 sin θ2 − r3 ω3 sin θ3 + r4 ω4 sin θ4 = 0"}));
    EXPECT_THAT(lines_of("motion/quick-return"), testing::Contains(testing::HasSubstr("2 ṙ4 ω4 sin θ4")));
    EXPECT_THAT(lines_of("motion/jansen"),
                testing::AllOf(testing::Contains("Loop 3"), testing::Not(testing::Contains("Loop 4"))));
}

}  // namespace
}  // namespace centrode
