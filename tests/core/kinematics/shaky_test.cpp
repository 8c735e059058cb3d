#include "core/kinematics/assembly.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::HasSubstr;

void add_point(Mechanism& mechanism, const std::string& link, const std::string& name, Vec2 position) {
    mechanism.points.push_back({name, position});
    mechanism.link(link).points.push_back(name);
}

/// The carriage's pin B must move as that of a slider-crank with an offset of 10 mm does.
void expect_slider_crank(const Mechanism& mechanism) {
    ASSERT_EQ(problem_of(mechanism), "");
    const Study study = study_of(mechanism);
    EXPECT_TRUE(study.motion().range().full_turn);
    for (const double angle : {0.0, 77.0, 200.0, 300.0}) {
        const Vec2 pin = 30 * direction(angle * degree);
        EXPECT_NEAR(value_at(study, "points.B.position.x", angle),
                    pin.x + std::sqrt(square(110) - square(pin.y - 10)), 1e-6);
    }
}

TEST(Shaky, ACarriageRunsHoweverLittleItLeans) {
    for (const double lean : {0.0, 1e-12, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-3}) {
        SCOPED_TRACE(lean);
        Mechanism carriage = load_case("hard/carriage-on-two-rails");
        carriage.position("C").x += lean;
        expect_slider_crank(carriage);
    }
}

TEST(Shaky, ACarriageOnThreeRailsRuns) {
    Mechanism carriage = load_case("hard/carriage-on-two-rails");
    add_point(carriage, "carriage", "D", {carriage.position("B").x, -0.02});
    add_point(carriage, "ground", "M", {0, -0.02});
    add_point(carriage, "ground", "N", {0.1, -0.02});
    carriage.joints.emplace_back(Slide{"third", SlideKind::Slot, {"carriage", "ground"}, "D", {"M", "N"}});
    expect_slider_crank(carriage);
}

TEST(Shaky, ItsEffortIsKnownAndItsSlotsForcesAreNot) {
    Mechanism carriage = load_case("hard/carriage-on-two-rails");
    carriage.loads.emplace_back(
        Force{.name = "F", .link = "carriage", .point = "B", .magnitude = {.value = 100}});
    const Study study = study_of(carriage);
    EXPECT_NEAR(value_at(study, "drivers.0.effort", 90), 100 * 30, 1e-6);
    EXPECT_TRUE(std::isnan(value_at(study, "joints.upper.force.y", 90)));
    const Sample sample = study.sample(1, true);
    EXPECT_THAT(force_trouble(sample.pose, *sample.forces).value().message, HasSubstr("indeterminate"));
}

TEST(Shaky, AFlatTriangleOnACouplerIsRigid) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    const Study plain = study_of(mechanism);
    mechanism.points.push_back({"M", 0.3 * mechanism.position("A") + 0.7 * mechanism.position("B")});
    mechanism.links.push_back({"left", {"A", "M"}});
    mechanism.links.push_back({"right", {"M", "B"}});
    ASSERT_EQ(problem_of(mechanism), "");
    EXPECT_NEAR(value_at(study_of(mechanism), "links.left.alpha", 200),
                value_at(plain, "links.coupler.alpha", 200), 1e-6);
}

TEST(Shaky, ACarriageInConcentricSlotsTurnsAboutTheirCenter) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    const Study plain = study_of(mechanism);
    mechanism.link("rocker").points = {"B"};
    add_point(mechanism, "rocker", "C", (mechanism.position("B") + mechanism.position("O4")) / 2);
    mechanism.joints = {ArcSlot{"outer", {"rocker", "ground"}, "B", "O4"},
                        ArcSlot{"inner", {"rocker", "ground"}, "C", "O4"}};
    ASSERT_EQ(problem_of(mechanism), "");
    EXPECT_NEAR(value_at(study_of(mechanism), "links.rocker.omega", 200),
                value_at(plain, "links.rocker.omega", 200), 1e-8);
}

TEST(Shaky, OnlyTrueFreedomsAreCounted) {
    Mechanism carriage = load_case("hard/carriage-on-two-rails");
    carriage.links.push_back({"pendulum", {"C"}});
    add_point(carriage, "pendulum", "P", {0.15, 0.1});
    EXPECT_THAT(problem_of(carriage), HasSubstr("2 degrees of freedom and 1 driver, 'pendulum' can"));

    // Three parallel cranks are over-constrained too, but their freedom is real.
    Mechanism cranks = four_bar(100, 30, 100, 30, 60);
    add_point(cranks, "ground", "O6", {0.05, -0.04});
    add_point(cranks, "coupler", "C", cranks.position("O6") + cranks.position("A"));
    cranks.links.push_back({"third", {"O6", "C"}});
    cranks.drivers.clear();
    EXPECT_THAT(problem_of(cranks), HasSubstr("1 degree of freedom"));
}

}  // namespace

}  // namespace centrode
