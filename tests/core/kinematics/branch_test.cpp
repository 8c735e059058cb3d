#include "core/kinematics/assembly.h"
#include "core/kinematics/flip.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(ClosedForm, InLineSliderCrank) {
    const Study study = study_of(slider_crank(40, 120, 0, 0));
    for (double angle = 0; angle <= 360; angle += 15) {
        const double s = std::sin(angle * degree);
        const double c = std::cos(angle * degree);
        const double run = std::sqrt(120 * 120 - square(40 * s));
        EXPECT_NEAR(value_at(study, "joints.slider.position", angle), 40 * c + run, 1e-10);
        EXPECT_NEAR(value_at(study, "joints.slider.velocity", angle),
                    -full_turn * 40 * s * (1 + 40 * c / run), 1e-9);
    }
}

TEST(ClosedForm, LocksWhereCouplerAndRockerLineUp) {
    const Study study = study_of(four_bar(100, 55, 50, 60, 40));
    const double lock = std::acos((100.0 * 100 + 55 * 55 - 110 * 110) / (2 * 100 * 55));
    const Range range = study.motion().range();
    EXPECT_NEAR(range.cycle.to, lock, 1e-11);
    EXPECT_NEAR(range.cycle.from, -lock, 1e-11);
    const Vec2 pin = 55 * direction(lock);
    EXPECT_NEAR(value_at(study, "points.B.position.y", lock / degree), pin.y * 60 / 110, 1e-6);
    EXPECT_TRUE(std::isnan(value_at(study, "links.rocker.omega", lock / degree)));
    EXPECT_NEAR(value_at(study, "links.crank.omega", lock / degree), full_turn, 1e-12);
    EXPECT_THAT(study.motion().reach(pi).error().message, HasSubstr("out of reach"));
    EXPECT_NEAR(study.motion().reach(350 * degree).value(), -10 * degree, 1e-12);
}

TEST(Branch, BigStepsNeverFlip) {
    for (const bool crossed : {false, true}) {
        const Study study = study_of(four_bar(100, 40, 90, 50.001, 60, crossed));
        for (const double angle : {181.0, -170.0, 540.0, 3.0, 179.999, 1e4}) {
            const Pose pose = study.pose(angle * degree);
            const Vec2 a = pose.point(1).position;
            EXPECT_EQ(cross(pose.point(2).position - a, pose.point(3).position - a) < 0, crossed) << angle;
        }
    }
}

TEST(Branch, ParallelogramStaysParallelThroughChangePoints) {
    for (const double sketched : {60.0, 0.0, 180.0, 0.001, 179.9}) {
        Mechanism mechanism = four_bar(100, 40, 100, 40, 60);
        mechanism.position("A") = 40 * mm * direction(sketched * degree);
        mechanism.position("B") = mechanism.position("A") + mechanism.position("O4");
        const Study study = study_of(mechanism);
        EXPECT_NEAR(study.motion().track().period, full_turn, 1e-12);
        for (const double angle : {0.0, 1e-7, 0.5, 90.0, 179.99, 180.0, 181.0, 360.0, -720.0}) {
            EXPECT_NEAR(value_at(study, "links.rocker.omega", angle), full_turn, 1e-7)
                << sketched << " " << angle;
            EXPECT_NEAR(value_at(study, "links.coupler.alpha", angle), 0, 1e-5) << sketched << " " << angle;
        }
    }
}

TEST(Branch, IsoscelesSliderCrankPassesThroughItsPivot) {
    const Study study = study_of(slider_crank(50, 50, 0, 30));
    for (double angle = 0; angle <= 360; angle += 10) {
        EXPECT_NEAR(value_at(study, "points.B.position.x", angle), 100 * std::cos(angle * degree), 1e-8);
    }
}

TEST(Branch, KiteRepeatsAfterTwoTurns) {
    const Study study = study_of(four_bar(40, 40, 90, 90, 70));
    EXPECT_NEAR(study.motion().track().period, 2 * full_turn, 1e-12);
    for (double angle = 0; angle <= 720; angle += 20) {
        // B stays on the kite's axis, which halves the crank's angle.
        EXPECT_NEAR(cross(study.pose(angle * degree).point(3).position, direction(angle * degree / 2)), 0,
                    1e-10);
    }
}

TEST(Branch, StartsFromASketchAtALock) {
    Mechanism mechanism = four_bar(80, 60, 50, 50, 40);
    mechanism.position("A") = {0, 60 * mm};
    mechanism.position("B") = {40 * mm, 30 * mm};
    const Study study = study_of(mechanism);
    EXPECT_NEAR(study.motion().range().cycle.to, pi / 2, 1e-10);
    EXPECT_NEAR(value_at(study, "points.B.position.x", 90), 40, 1e-6);
}

TEST(Branch, DoubleButterflyReallyLocksAtItsLimit) {
    // Only at a fold do speeds grow as one over the root of the distance.
    const Study study = study_of(load_case("motion/double-butterfly"));
    const double limit = study.motion().range().cycle.to / degree;
    EXPECT_NEAR(
        value_at(study, "links.c.omega", limit - 1e-6) / value_at(study, "links.c.omega", limit - 1e-4), 10,
        0.05);
}

TEST(Branch, ThreeJointsInLineOnOneLink) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    mechanism.points.push_back({"M", (mechanism.position("A") + mechanism.position("B")) / 2});
    mechanism.link("coupler").points = {"A", "M", "B"};
    const Study study = study_of(mechanism);
    EXPECT_NEAR(2 * value_at(study, "points.M.velocity.x", 200),
                value_at(study, "points.A.velocity.x", 200) + value_at(study, "points.B.velocity.x", 200),
                1e-9);
}

TEST(Branch, FlipGivesTheCrossedAssembly) {
    const Study study = study_of(load_case("motion/fourbar-velocity"));
    const Mechanism other = flipped(study.pose(study.motion().sketched_position()), 3).value();
    const Mechanism crossed = load_case("motion/fourbar-crossed");
    for (const Point& point : crossed.points) {
        EXPECT_LT(distance(other.position(point.name), point.position), 1e-12) << point.name;
    }
    EXPECT_FALSE(can_flip(study.pose(0), 1));
}

TEST(Plan, SplitsIntoTheSmallestGroups) {
    const auto sizes = [](const std::string& name) {
        const Study study = study_of(load_case(name));
        std::vector<Index> found;
        for (const auto& group : study.motion().plan().groups) {
            found.push_back(group->links().size());
        }
        return found;
    };
    EXPECT_THAT(sizes("motion/jansen"), testing::ElementsAre(1, 2, 2, 2));
    EXPECT_THAT(sizes("motion/stephenson-triad"), testing::ElementsAre(1, 4));
    EXPECT_THAT(sizes("motion/double-butterfly"), testing::ElementsAre(1, 6));
}

TEST(Diagnosis, NamesThePartsAndTheMend) {
    const Mechanism sound = four_bar(100, 30, 90, 70, 60);
    const auto after = [&](const std::function<void(Mechanism&)>& change) {
        Mechanism mechanism = sound;
        change(mechanism);
        return problem_of(mechanism);
    };
    EXPECT_THAT(after([](Mechanism& m) { m.drivers.clear(); }),
                AllOf(HasSubstr("no driver"), HasSubstr("1 degree")));
    EXPECT_THAT(after([](Mechanism& m) { m.links[ground].points.pop_back(); }),
                AllOf(HasSubstr("Too few"), HasSubstr("free end of 'rocker'")));
    EXPECT_THAT(after([](Mechanism& m) { m.links.push_back({"brace", {"O2", "B"}}); }),
                AllOf(HasSubstr("Too many"), HasSubstr("'brace'")));
    EXPECT_THAT(after([](Mechanism& m) { m.drivers.push_back({.link = "rocker", .speed = 1}); }),
                AllOf(HasSubstr("Too many"), HasSubstr("'rocker'")));
    EXPECT_THAT(after([](Mechanism& m) { m.link("coupler").lengths = {{{"A", "B"}, 0.5}}; }),
                AllOf(HasSubstr("cannot close"), HasSubstr("'coupler'")));
    EXPECT_THAT(after([](Mechanism& m) { m.position("B") = m.position("A"); }),
                HasSubstr("lie on each other"));
    EXPECT_THAT(after([](Mechanism& m) {
                    m.points.insert(m.points.end(), {{"X", {1, 1}}, {"Y", {1, 2}}});
                    m.links.push_back({"stray", {"X", "Y"}});
                }),
                HasSubstr("'stray' is loose"));
}

TEST(Diagnosis, ASpareBarMustMatch) {
    Mechanism mechanism = load_case("motion/three-parallel-cranks");
    mechanism.position("C").x += 1e-3 * mm;
    EXPECT_THAT(problem_of(mechanism), HasSubstr("Too many constraints"));
}

TEST(Diagnosis, AnUndrivenRedundantLinkageIsTooFree) {
    Mechanism mechanism = load_case("motion/three-parallel-cranks");
    mechanism.drivers.clear();
    EXPECT_THAT(problem_of(mechanism), HasSubstr("1 degree of freedom"));
}

TEST(Diagnosis, GearCentersMustKeepTheirDistance) {
    Mechanism mechanism = load_case("drives/geared-fivebar");
    std::get<Gear>(mechanism.joints[0]).centers[0] = "A";
    EXPECT_THAT(problem_of(mechanism), AllOf(HasSubstr("'mesh'"), HasSubstr("distance between its centers")));
}

}  // namespace
}  // namespace centrode
