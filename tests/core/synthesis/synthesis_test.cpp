#include <gmock/gmock.h>

#include "core/io/document.h"
#include "core/numeric/dice.h"
#include "core/synthesis/function.h"
#include "core/synthesis/guidance.h"
#include "core/synthesis/path.h"
#include "core/synthesis/quick_return.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;

/// Through a file, as a user's document would go.
Study saved_study(const Mechanism& mechanism) {
    return study_of(parse(write_document(mechanism)));
}

Vec2 place_of(const Study& study, const std::string& point, double position) {
    return study.pose(study.motion().reach(position).value())
        .point(study.linkage().point_index(point))
        .position;
}

void expect_meets_poses(const Guidance& result, const GuidanceBrief& brief) {
    const Study study = saved_study(result.mechanism);
    for (Index i = 0; i < brief.poses.size(); ++i) {
        EXPECT_LT(distance(place_of(study, "P", result.positions[i]), brief.poses[i].at), 1e-6 * mm);
        const double turn = study.pose(study.motion().reach(result.positions[i]).value()).geometry[2].turn;
        EXPECT_NEAR(wrap_angle(turn - brief.poses[i].angle + brief.poses[0].angle), 0, 1e-6 * degree);
    }
}

/// Poses of a known four-bar's coupler.
GuidanceBrief poses_of(const std::vector<Mechanism>& sketches) {
    GuidanceBrief brief;
    for (const Mechanism& sketch : sketches) {
        const Line frame = frame_of(sketch, 2);
        brief.poses.push_back({frame.point + rotate({10 * mm, 20 * mm}, frame.along), angle_of(frame.along)});
    }
    brief.pivots = {brief.poses[0].local(sketches[0].position("A")),
                    brief.poses[0].local(sketches[0].position("B"))};
    return brief;
}

TEST(Guidance, FindsTheLinkageThatThePosesCameFrom) {
    const GuidanceBrief brief = poses_of(
        {four_bar(100, 30, 90, 70, 20), four_bar(100, 30, 90, 70, 60), four_bar(100, 30, 90, 70, 130)});
    const Guidance result = guide_body(brief).value();
    EXPECT_EQ(result.defect, Defect::None);
    EXPECT_TRUE(result.turns_fully);
    EXPECT_LT(norm(result.fixed_pivots[0]) + distance(result.fixed_pivots[1], {100 * mm, 0}), 1e-12);
    expect_meets_poses(result, brief);
}

TEST(Guidance, MeetsRandomPosesWithAndWithoutADyad) {
    Dice dice(3);
    int with_dyad = 0;
    for (int trial = 0; trial < 120; ++trial) {
        SCOPED_TRACE(trial);
        const auto place = [&] { return 40 * mm * Vec2{dice.between(-1, 1), dice.between(-1, 1)}; };
        GuidanceBrief brief{.pivots = {place(), place()}, .driving_dyad = trial % 4 >= 2};
        for (int pose = 0; pose < 2 + trial % 2; ++pose) {
            brief.poses.push_back({Vec2{60 * mm * pose, 0} + place(), 0.3 * pose + dice.between(-0.3, 0.3)});
        }
        if (const auto result = guide_body(brief); result && result->defect == Defect::None) {
            expect_meets_poses(*result, brief);
            if (result->mechanism.links.size() == 6) {
                EXPECT_TRUE(study_of(result->mechanism).motion().range().full_turn);
                ++with_dyad;
            }
        }
    }
    EXPECT_GT(with_dyad, 25);
}

TEST(Guidance, NamesItsDefects) {
    // A crank-rocker's two assemblies never meet.
    const auto crank_rocker = [](double angle, bool crossed) {
        return four_bar(100, 30, 90, 70, angle, crossed);
    };
    EXPECT_EQ(
        guide_body(poses_of({crank_rocker(20, false), crank_rocker(60, true), crank_rocker(130, false)}))
            ->defect,
        Defect::Branch);
    const auto rocker = [](double angle) { return four_bar(95, 50, 44, 50, angle); };
    EXPECT_EQ(guide_body(poses_of({rocker(35), rocker(65), rocker(50)}))->defect, Defect::Order);
    EXPECT_THAT(guide_body(poses_of({rocker(35), rocker(50), rocker(35)})).error().message,
                HasSubstr("Poses 1 and 3 coincide"));
    EXPECT_THAT(guide_body(poses_of({rocker(35)})).error().message, HasSubstr("two or three"));
    EXPECT_THAT(guide_body({{{{0, 0}}, {{1, 0}}, {{2, 0}}}, {Vec2{0, 1}, Vec2{1, 1}}}).error().message,
                HasSubstr("infinity"));
}

TEST(QuickReturn, HasTheAskedSwingOrStrokeAndTimeRatio) {
    for (const bool slider : {false, true}) {
        for (const double ratio : {1.0, 1.1, 1.4, 2.0}) {
            for (const double swing : {20.0, 50.0, 100.0}) {
                const Study study =
                    saved_study(design_quick_return({slider, swing * degree, 80 * mm, ratio}).value());
                ASSERT_TRUE(study.motion().range().full_turn);
                const Output& output = study.figures().outputs.at(0);
                EXPECT_NEAR(output.travel, slider ? 80 * mm : swing * degree, 1e-9);
                EXPECT_NEAR(output.time_ratio, ratio, 1e-6);
            }
        }
    }
    EXPECT_THAT(design_quick_return({true, 1, 0.1, 3.5}).error().message, HasSubstr("Lower the ratio"));
    EXPECT_THAT(design_quick_return({false, 1, 0.1, 0.8}).error().message, HasSubstr("at least 1"));
}

TEST(QuickReturn, BeatsEveryOtherCrankRockerOfItsSwingAndRatio) {
    Dice dice(5);
    for (int compared = 0; compared < 40;) {
        const std::array lengths{dice.between(60, 120), dice.between(15, 35), dice.between(60, 110)};
        if (lengths[2] + 70 < lengths[0] + lengths[1] + 1 ||
            std::abs(lengths[2] - 70) > lengths[0] - lengths[1] - 1) {
            continue;
        }
        const Study other = study_of(four_bar(lengths[0], lengths[1], lengths[2], 70, 0));
        const Output& output = other.figures().outputs.at(0);
        const Study best =
            study_of(design_quick_return({false, output.travel, 70 * mm, output.time_ratio}).value());
        EXPECT_GE(least_transmission(best), least_transmission(other) - 1e-7);
        ++compared;
    }
}

TEST(Function, RecoversAFourBarFromItsOwnAngles) {
    const Study source = study_of(four_bar(100, 30, 90, 70, 60));
    for (const int count : {3, 7}) {
        for (const double turned : {0.0, 180.0}) {
            FunctionBrief brief;
            for (int i = 0; i < count; ++i) {
                const double input = 30 + 25.0 * i;
                brief.pairs.push_back(
                    degree * Vec2{input + turned, value_at(source, "links.rocker.angle", input) + turned});
            }
            const FunctionDesign result = design_function(brief).value();
            const Study study = saved_study(result.mechanism);
            for (const Vec2 pair : brief.pairs) {
                EXPECT_NEAR(
                    std::remainder(value_at(study, "links.rocker.angle", pair.x / degree) - pair.y / degree,
                                   360),
                    0, 1e-6);
            }
            EXPECT_NEAR(distance(result.mechanism.position("A"), result.mechanism.position("B")), 90 * mm,
                        1e-8);
            EXPECT_FALSE(result.poor);
        }
    }
}

TEST(Function, SaysWhenItIsPoorOrImpossible) {
    FunctionBrief zigzag;
    for (int i = 0; i < 8; ++i) {
        zigzag.pairs.push_back(degree * Vec2{30.0 + 15 * i, 90.0 + 30 * (i % 2)});
    }
    const FunctionDesign result = design_function(zigzag).value();
    EXPECT_TRUE(result.poor);
    const Vec2 pair = zigzag.pairs[3] / degree;
    EXPECT_NEAR(
        std::remainder(value_at(study_of(result.mechanism), "links.rocker.angle", pair.x) - pair.y, 360),
        result.errors[3].y / degree, 1e-6);
    EXPECT_THAT(design_function({{{0, 1}, {1, 2}}}).error().message, HasSubstr("three or more"));
    EXPECT_THAT(design_function({{{0, 1}, {1, 2}, {1, 3}}}).error().message, HasSubstr("same input"));
}

TEST(Cognates, TraceTheSameCurve) {
    const Study study = study_of(load_case("motion/fourbar-velocity"));
    const FourBar bar = four_bar_of(study.mechanism()).value();
    const std::array both = cognates(bar).value();
    // The second's crank turns with the original's, so the two agree position by position.
    const Study timed = saved_study(mechanism_of(both[1], ""));
    for (const double turn : {0.5, 2.0, 4.0}) {
        EXPECT_LT(distance(place_of(timed, "P", timed.motion().sketched_position() + turn),
                           place_of(study, "P", study.motion().sketched_position() + turn)),
                  1e-9);
    }
    const Study rocking = saved_study(mechanism_of(both[0], ""));
    EXPECT_GT(distance(both[0].o4, bar.o4), 10 * mm);
    EXPECT_LT(miss_of(study.mechanism(), rocking.path(rocking.linkage().point_index("P"))), 1e-6);
    EXPECT_FALSE(four_bar_of(load_case("motion/jansen")));
    EXPECT_THAT(cognates(four_bar_of(four_bar(100, 30, 90, 70, 60)).value()).error().message,
                HasSubstr("tracer"));
}

void expect_runs_in_order(const PathCandidate& candidate, const PathBrief& brief) {
    const Study study = saved_study(candidate.mechanism);
    EXPECT_TRUE(!brief.closed || study.motion().range().full_turn);
    EXPECT_TRUE(std::ranges::is_sorted(candidate.positions) ||
                std::ranges::is_sorted(candidate.positions, std::greater()));
    EXPECT_LE(std::abs(candidate.positions.back() - candidate.positions.front()), full_turn + 1e-9);
    double sum = 0;
    for (Index i = 0; i < brief.points.size(); ++i) {
        ASSERT_TRUE(study.motion().reaches(candidate.positions[i]));
        sum += square(distance(place_of(study, "P", candidate.positions[i]), brief.points[i]));
    }
    EXPECT_NEAR(std::sqrt(sum / static_cast<double>(brief.points.size())), candidate.error, 1e-9);
}

TEST(Path, RecoversCouplerCurvesOpenAndClosed) {
    for (const bool closed : {true, false}) {
        const PathBrief brief{random_coupler_points(77, closed ? 130 : 20, true, closed ? 1 : 0.5), closed};
        EXPECT_EQ(looks_closed(brief.points), closed);
        const std::vector<PathCandidate> found = synthesize_path(brief).value();
        EXPECT_GE(found.size(), 3);
        EXPECT_LT(miss_of(found[0].mechanism, brief.points), 0.005);
        for (const PathCandidate& candidate : found) {
            expect_runs_in_order(candidate, brief);
        }
    }
}

TEST(Path, KeepsItsBoundsAndIsRepeatable) {
    PathBrief brief{.max_size = 150 * mm, .region = Box{{-100 * mm, 100 * mm}, {-120 * mm, -50 * mm}}};
    for (int i = 0; i < 16; ++i) {
        brief.points.push_back({40 * mm * std::cos(i * pi / 8), 15 * mm * std::sin(i * pi / 8)});
    }
    const std::vector<PathCandidate> found = synthesize_path(brief).value();
    for (const PathCandidate& candidate : found) {
        const Mechanism& mechanism = candidate.mechanism;
        EXPECT_TRUE(brief.region->contains(mechanism.position("O2")) &&
                    brief.region->contains(mechanism.position("O4")));
        for (const Link& link : mechanism.links) {
            const Segment ends = farthest_pair(mechanism.positions(link));
            EXPECT_LE(distance(ends[0], ends[1]), 150 * mm);
        }
        expect_runs_in_order(candidate, brief);
    }
    EXPECT_EQ(synthesize_path(brief)->front().mechanism, found[0].mechanism);
}

TEST(Path, SaysWhatCannotBeDone) {
    EXPECT_THAT(synthesize_path({{{0, 0}, {1, 0}, {1, 0}, {1, 0}, {1, 1}}}).error().message,
                HasSubstr("this has 3"));
    PathBrief star;
    for (int i = 0; i < 20; ++i) {
        star.points.push_back((i % 2 == 0 ? 0.1 : 0.05) * direction(i * pi / 10));
    }
    EXPECT_EQ(synthesize_path(star)->front().verdict(), "poor");
    EXPECT_TRUE(was_cancelled(synthesize_path(star, [](double share) { return share < 0.1; }).error()));
    star.max_size = 1 * mm;
    star.region = Box{{5, 6}, {5, 6}};
    const auto hopeless = synthesize_path(star);
    EXPECT_TRUE(!hopeless || hopeless->front().verdict() == "poor");
}

}  // namespace
}  // namespace centrode
