#include "core/io/document.h"
#include "core/io/path_reader.h"
#include "core/synthesis/chain_fit.h"
#include "core/synthesis/function.h"
#include "core/synthesis/guidance.h"
#include "core/synthesis/path.h"
#include "core/synthesis/pivot_choice.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;

PoseTableReading problem_table(const std::string& name) {
    return open_pose_table(source_path("tests/inputs/synthesis/" + name + ".csv")).value();
}

GuidanceBrief problem_poses(const std::string& name) {
    const PoseTableReading table = problem_table(name);
    return with_poses({}, table.points.rows, table.angles);
}

Chain some_chain(const ChainType& type, unsigned seed) {
    Dice dice(seed);
    Chain chain = random_chain(type, {0, full_turn}, 35 * degree, dice);
    chain.p = (type.hosts ? chain.c : chain.a) + Vec2{0.4, 0.5};
    return chain.mapped({0.1, 0}, {});
}

GuidanceBrief poses_along(const Chain& chain, const std::vector<double>& turns) {
    std::vector<Vec2> places;
    std::vector<double> angles;
    for (const double turn : turns) {
        const ChainMotion::State state = ChainMotion(chain).state(direction(turn * degree));
        places.push_back(state.p);
        angles.push_back(0.3 + angle_of(state.tracer_turn));
    }
    return with_poses({}, places, angles);
}

void expect_poses_met(const GuidanceBrief& brief, double tolerance) {
    const Guidance design = guide_body(brief).value();
    ASSERT_EQ(design.defect, Defect::None);
    const Study study = study_of(design.mechanism);
    const Index coupler = study.linkage().link_index("coupler");
    const double start = study.pose(design.positions[0]).angle(coupler) - brief.poses[0].angle;
    for (Index i = 0; i < brief.poses.size(); ++i) {
        const Pose pose = study.pose(design.positions[i]);
        EXPECT_LT(distance(pose.point(study.linkage().point_index("P")).position, brief.poses[i].at),
                  tolerance * extent_of(brief.poses));
        EXPECT_NEAR(wrap_angle(pose.angle(coupler) - start - brief.poses[i].angle), 0, tolerance);
    }
}

TEST(Chain, EveryTypeMovesAsTheOrdinarySolverSays) {
    for (const PathLinkage linkage : {PathLinkage::FourBar, PathLinkage::SliderCrank, PathLinkage::SixBar}) {
        for (const ChainType& type : chain_types(linkage)) {
            const Chain chain = ChainMotion(some_chain(type, 3)).posed(0.7);
            const Study study = study_of(mechanism_of_chain(chain, type.name()));
            for (const double turn : {0.5, 2.0, 4.5}) {
                const Pose pose = study.pose(study.motion().sketched_position() + turn);
                EXPECT_LT(distance(pose.point(study.linkage().point_index("P")).position,
                                   ChainMotion(chain).at(direction(turn))),
                          1e-10)
                    << type.name();
            }
        }
    }
}

TEST(Burmester, FindsEveryRealDyadOfPublishedPoses) {
    const auto expect = [](const std::string& name, Index count, const std::vector<Segment>& pins) {
        const std::vector<GuidingDyad> dyads = burmester_dyads(problem_poses(name).poses).value();
        EXPECT_EQ(dyads.size(), count);
        for (const Segment& pin : pins) {
            EXPECT_TRUE(std::ranges::any_of(dyads, [&](const GuidingDyad& dyad) {
                return distance(dyad.fixed / mm, pin[0]) + distance(dyad.moving / mm, pin[1]) < 1e-4;
            })) << name;
        }
        expect_poses_met(problem_poses(name), 1e-6);
        return dyads;
    };
    expect("poses-two-dyads", 2,
           {{{{-7.99711, 0.00095}, {-3.57943, -0.43562}}}, {{{7.98314, 0.02786}, {2.93207, -8.02388}}}});
    expect("poses-four-dyads", 4, {{}, {{{9, 0}, {5, 0}}}, {{{11.31148, 19.98026}, {4.16960, 9.40816}}}});
    const auto dyads = expect("poses-with-slider", 4, {{{{1.5, 2}, {-2, 0}}}});
    const auto slider = std::ranges::find(dyads, Closure::Slider, &GuidingDyad::kind);
    ASSERT_NE(slider, dyads.end());
    EXPECT_NEAR(angle_of(slider->direction), 60 * degree, 1e-6);
}

TEST(Burmester, MeetsAnyNumberOfPosesOfARandomLinkage) {
    const std::vector<double> turns{0, 35, 80, 130, 190, 230, 270, 310};
    for (unsigned seed = 0; seed < 12; ++seed) {
        const Chain chain = some_chain({static_cast<Closure>(seed % 3)}, seed);
        for (const int count : {2, 3, 4, 5, 8}) {
            SCOPED_TRACE(testing::Message() << "seed " << seed << ", poses " << count);
            if (count >= 5 || chain.type.closure == Closure::Rocker) {
                expect_poses_met(poses_along(chain, {turns.begin(), turns.begin() + count}),
                                 count > 5 ? 2e-3 : 1e-6);
            }
        }
    }
}

TEST(Burmester, GivenGroundPivotsGiveTheMovingOnes) {
    const Chain chain = some_chain({}, 5);
    GuidanceBrief brief = poses_along(chain, {0, 50, 120});
    brief.ground_pivots = {chain.o2, chain.o4};
    const Guidance design = guide_body(brief).value();
    EXPECT_LT(
        distance(design.mechanism.position("A"), chain.a) + distance(design.mechanism.position("B"), chain.b),
        1e-9);
}

TEST(Burmester, TheMarkedStretchesOfFourPosesGiveNoDefect) {
    GuidanceBrief brief = poses_along(some_chain({}, 2), {0, 40, 90, 150});
    const std::vector<PivotCurvePiece> pieces = pivot_curves(brief, guide_body(brief)->dyads);
    int marked = 0;
    for (const PivotCurvePiece& piece : pieces) {
        brief.pivots[0] = brief.poses[0].local(piece.moving[0]);
        if (const Result<Guidance> design = guide_body(brief); piece.suits[0] && design) {
            EXPECT_EQ(design->defect, Defect::None);
            ++marked;
        }
    }
    EXPECT_GT(marked, 5);
    EXPECT_LT(marked, pieces.size());
}

TEST(Burmester, DegeneratePosesGetAResultOrTheirCause) {
    std::vector<Vec2> round;
    for (const double angle : {0.6, 0.9, 1.3, 1.8, 2.2}) {
        round.push_back(0.05 * direction(angle));
    }
    const std::vector<double> level(5, 0.0);
    expect_poses_met(with_poses({}, round, level), 1e-6);
    EXPECT_THAT(guide_body(with_poses({}, round, {0.6, 0.9, 1.3, 1.8, 2.2})).error().message,
                HasSubstr("turns about one point"));
    round[2].y += 0.01;
    EXPECT_THAT(guide_body(with_poses({}, round, level)).error().message, HasSubstr("keeps its angle"));
    round[3] = round[1];
    EXPECT_THAT(guide_body(with_poses({}, round, level)).error().message, HasSubstr("2 and 4 coincide"));
}

TEST(TimedPath, ReachesThePublishedErrors) {
    const auto sum_of_squares = [](const std::string& name, std::optional<double> angle, double size) {
        const PoseTableReading table = problem_table(name);
        const std::vector<Vec2>& points = table.points.rows;
        const PathBrief brief{.points = points,
                              .closed = looks_closed(points),
                              .max_size = size,
                              .least_transmission = angle,
                              .angles = table.angles};
        const PathCandidate best = synthesize_path(brief)->front();
        EXPECT_GE(best.least_transmission, angle.value_or(0));
        const Study study = study_of(best.mechanism);
        double sum = 0;
        for (Index i = 0; i < points.size(); ++i) {
            const Pose pose =
                study.pose(study.motion().sketched_position() + table.angles[i] - table.angles[0]);
            sum += square(distance(pose.point(study.linkage().point_index("P")).position, points[i]) / mm);
        }
        return sum;
    };
    EXPECT_LT(sum_of_squares("timed-5", {}, 0), 7.42e-7);
    EXPECT_LT(sum_of_squares("timed-18", {}, 0), 9.035e-3);
    EXPECT_LT(sum_of_squares("timed-18", 30 * degree, 0), 9.095e-3);
    EXPECT_LT(sum_of_squares("timed-arc", 30 * degree, 50 * mm), 3.9);
}

TEST(BuildablePath, RecoversSliderCranksAndASixBar) {
    const std::array types{ChainType{Closure::Slider}, ChainType{Closure::SwingingBlock},
                           chain_types(PathLinkage::SixBar)[0]};
    for (const ChainType& type : types) {
        const PathBrief brief{.points = traced_by(mechanism_of_chain(some_chain(type, 1), ""), 16),
                              .linkage = type.hosts ? PathLinkage::SixBar : PathLinkage::SliderCrank,
                              .least_transmission = 25 * degree};
        const PathCandidate best = synthesize_path(brief).value().front();
        EXPECT_EQ(best.mechanism.links.size(), type.hosts ? 6 : 4);
        EXPECT_LT(miss_of(best.mechanism, brief.points), 0.002) << type.name();
    }
}

TEST(BuildablePath, KeepsItsLimitsFollowsAChangeAndSaysWhatTheyCost) {
    PathBrief brief{.max_size = 0.3, .least_transmission = 45 * degree};
    for (int step = 0; step < 24; ++step) {
        const Vec2 round = direction(full_turn * step / 24);
        brief.points.push_back({0.05 * round.x, 0.03 * std::max(0.0, round.y)});
    }
    const std::vector<PathCandidate> found = synthesize_path(brief).value();
    for (const PathCandidate& candidate : found) {
        EXPECT_GE(least_transmission(study_of(candidate.mechanism)), 44.99 * degree);
        EXPECT_LE(candidate.size, 0.3);
    }
    const PathTrade trade = path_trade(found, brief);
    ASSERT_GE(trade.designs.size(), 3);
    EXPECT_TRUE(std::ranges::is_sorted(trade.designs, std::greater(), &PathCandidate::error));

    std::ranges::transform(brief.points, brief.points.begin(),
                           [](Vec2 point) { return point + Vec2{2 * mm, 0}; });
    EXPECT_NEAR(refined(found[0], brief).value().error, found[0].error, 0.05 * found[0].error);
}

TEST(BuildablePath, APathThatFitsPoorlyStillGetsItsBestDesign) {
    PathBrief brief{.linkage = PathLinkage::SliderCrank};
    for (int step = 0; step < 10; ++step) {
        brief.points.push_back(0.05 * (step % 2 == 0 ? 1 : 0.5) * direction(full_turn * step / 10));
    }
    EXPECT_EQ(synthesize_path(brief).value().front().verdict(), "poor");
}

TEST(Dwell, ASixBarRestsWhereAFourBarCannot) {
    FunctionBrief brief;
    for (int input = 0; input < 360; input += 15) {
        const double rise = input < 270 ? square(std::sin(pi * input / 270)) : 0;
        brief.pairs.push_back(degree * Vec2{1.0 * input, 90 + 30 * rise});
    }
    const double four_bar_error = design_function(brief)
                                      .map([](const FunctionDesign& one) { return one.largest_error; })
                                      .value_or(infinity);
    brief.six_bar = true;
    const FunctionDesign design = design_function(brief).value();
    const Study study = study_of(design.mechanism);
    for (const Vec2 pair : brief.pairs) {
        EXPECT_NEAR(wrap_angle(study.pose(pair.x).angle(study.linkage().link_index("arm")) - pair.y), 0,
                    0.6 * degree);
    }
    EXPECT_GT(four_bar_error, 2 * degree);
    EXPECT_GE(design.least_transmission, 29.9 * degree);
}

TEST(DesignBrief, ItsNewerSettingsAreSaved) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 40);
    mechanism.design.guidance = problem_poses("poses-two-dyads");
    mechanism.design.guidance.pair = 1;
    mechanism.design.guidance.region = Box{{0, 1}, {0, 2}};
    mechanism.design.guidance.ground_pivots = {Vec2{1, 2}, Vec2{3, 4}};
    mechanism.design.function.six_bar = true;
    mechanism.design.path = {.points = {{0, 0}, {1, 0}},
                             .linkage = PathLinkage::SixBar,
                             .least_transmission = 0.5,
                             .angles = {0, 1}};
    const Mechanism back = parse(write_document(mechanism));
    EXPECT_EQ(write_document(back), write_document(mechanism));
    EXPECT_THAT(write_document(back), HasSubstr(R"("version": 2)"));
    EXPECT_EQ(back.design.guidance.ground_pivots, mechanism.design.guidance.ground_pivots);
    EXPECT_NEAR(back.design.path.angles.at(1), 1, 1e-12);
}

TEST(PoseTable, FindsItsAngleColumnAndUnits) {
    const PoseTableReading table = read_pose_table("angle (rad);y (in);x (in)\n0,5;1;2\n1;3;4\n", {}).value();
    EXPECT_THAT(table.angles, testing::ElementsAre(0.5, 1));
    EXPECT_LT(distance(table.points.rows.at(1), inch * Vec2{4, 3}), 1e-12);
    EXPECT_NEAR(read_pose_table("1 2 90\n3 4 180\n", {})->angles.at(1), pi, 1e-12);
    EXPECT_THAT(read_pose_table("x,y,z\n1,2,3\n4,5,6\n", {}).error().message, HasSubstr("x, y and angle"));
    EXPECT_FALSE(read_pose_table("x,y,angle\n1,2,3\n4,5\n7,8,9\n", {}));
}

}  // namespace
}  // namespace centrode
