#include "core/editing/clipboard.h"
#include "core/editing/dimensions.h"
#include "core/editing/sketching.h"
#include "core/editing/structure.h"
#include "core/editing/templates.h"
#include "core/kinematics/assembly.h"
#include "core/model/validate.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

double length_of(const Mechanism& mechanism, const std::string& a, const std::string& b) {
    return distance(mechanism.position(a), mechanism.position(b)) / mm;
}

TEST(Dimensions, ATypedLengthReassemblesOnTheSameBranch) {
    for (const bool crossed : {false, true}) {
        Mechanism mechanism = four_bar(100, 30, 90, 70, 60, crossed);
        ASSERT_TRUE(set_length(mechanism, "coupler", {"A", "B"}, 150 * mm));
        EXPECT_LT(distance(mechanism.position("B"), four_bar(100, 30, 150, 70, 60, crossed).position("B")),
                  1e-12);
    }
}

TEST(Dimensions, AValueThatCannotAssembleIsKept) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    ASSERT_TRUE(set_length(mechanism, "coupler", {"A", "B"}, 400 * mm));
    EXPECT_THAT(problem_of(mechanism), testing::HasSubstr("cannot close"));
    ASSERT_TRUE(set_length(mechanism, "rocker", {"O4", "B"}, 380 * mm));
    EXPECT_LT(distance(mechanism.position("B"), four_bar(100, 30, 400, 380, 60).position("B")), 1e-12);
}

TEST(Dimensions, LocksHoldWhileAPivotIsDragged) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    mechanism.link("rocker").lengths = {{{"O4", "B"}, 70 * mm}};
    const Mechanism pivot_moved = reshaped(mechanism, {{"O4", {0.12, -0.01}}}).value();
    EXPECT_EQ(pivot_moved.position("O4"), (Vec2{0.12, -0.01}));
    EXPECT_NEAR(length_of(pivot_moved, "O4", "B"), 70, 1e-9);
    const Mechanism pin_moved = reshaped(mechanism, {{"B", {0.1, 0.2}}}).value();
    EXPECT_LT(distance(pin_moved.position("B"), {0.1, 0.07}), 1e-9);
}

TEST(Dimensions, PolarPointsAreInTheLinksFrame) {
    Mechanism mechanism = four_bar(60, 20, 70, 90, 30);
    add_link_point(mechanism, "coupler", {0, 0.1}, true);
    ASSERT_TRUE(set_polar(mechanism, "coupler", "P", {60 * mm, 30 * degree}));
    EXPECT_LT(distance(mechanism.position("P"), load_case("motion/fourbar-velocity").position("P")), 1e-12);
}

TEST(Dimensions, AStraightLinkStaysStraight) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    add_link_point(mechanism, "coupler", {0.1, 0.1}, true);
    ASSERT_TRUE(set_polar(mechanism, "coupler", "P", {150 * mm, 0}));
    ASSERT_TRUE(set_length(mechanism, "coupler", {"A", "B"}, 100 * mm));
    const Mechanism dragged = reshaped(mechanism, {{"P", {0.12, 0.15}}}).value();
    EXPECT_NEAR(length_of(dragged, "B", "P"), 50, 1e-9);
    EXPECT_NEAR(polar_in_link(dragged, "coupler", "P").angle, 0, 1e-10);
}

TEST(Structure, InversionTurnsACrankRockerIntoADoubleCrank) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    ASSERT_TRUE(make_ground(mechanism, "crank"));
    EXPECT_EQ(describe_motion(study_of(mechanism).motion()),
              "Double crank · 1 degree of freedom · turns fully");
}

TEST(Structure, SliderAndSlotMoveAlike) {
    Mechanism mechanism = load_case("motion/quick-return");
    for (const SlideKind kind : {SlideKind::Slot, SlideKind::Slider}) {
        change_slide_kind(mechanism, "slide", kind);
        EXPECT_EQ(mechanism.links.size(), kind == SlideKind::Slot ? 3U : 4U);
        EXPECT_NEAR(value_at(study_of(mechanism), "links.lever.alpha", 150), -13.11131416, 1e-7);
    }
}

TEST(Structure, WeldingKeepsMassAndInertia) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    mechanism.link("coupler").lumps = {{"A", 1}};
    mechanism.link("rocker").lumps = {{"B", 2}};
    ASSERT_TRUE(weld_links(mechanism, {"rocker", "coupler"}));
    const MassProperties mass = mass_of(Linkage(mechanism), 2);
    EXPECT_DOUBLE_EQ(mass.mass, 3);
    EXPECT_NEAR(mass.inertia, 2.0 / 3 * square(0.09), 1e-15);
    EXPECT_NEAR(norm(mass.center), 0.06, 1e-15);
}

TEST(Structure, RemovingOrRenamingAnyPartLeavesAValidDocument) {
    for (const std::string& name : case_names()) {
        const Mechanism original = load_case(name);
        Selection parts;
        std::ranges::transform(original.points, std::back_inserter(parts),
                               [](const Point& point) { return Part::point(point.name); });
        std::ranges::transform(original.links, std::back_inserter(parts),
                               [](const Link& link) { return Part::link(link.name); });
        std::ranges::transform(original.joints, std::back_inserter(parts),
                               [](const Joint& joint) { return Part::joint(name_of(joint)); });
        for (const Part& part : parts) {
            Mechanism changed = original;
            ASSERT_TRUE(rename_part(changed, part, "new name"));
            EXPECT_TRUE(validate(changed) && problem_of(changed).empty()) << name << " " << part.name;
            remove_parts(changed, {{part.kind, "new name"}});
            EXPECT_TRUE(validate(changed)) << name << " " << part.name;
        }
    }
}

TEST(Structure, APastedCopyMovesLikeItsOriginal) {
    Mechanism mechanism = load_case("motion/offset-slider-crank");
    const Mechanism copy =
        copy_parts(mechanism, {Part::link("crank"), Part::link("rod"), Part::link("block")});
    paste_parts(mechanism, copy, {0, 0.2});
    ASSERT_TRUE(validate(mechanism));
    const Study study = study_of(mechanism);
    EXPECT_NEAR(value_at(study, "joints.slide2.velocity", 60), 1346, 0.5);
}

TEST(Templates, EachBuildsInEveryAssembly) {
    for (const LinkageTemplate& family : linkage_templates()) {
        std::vector<double> values;
        std::ranges::transform(family.values, std::back_inserter(values), &TemplateValue::value);
        std::vector<bool> crossed(family.assemblies.size(), false);
        const Mechanism open = family.build(values, crossed).value();
        crossed.back() = true;
        const Mechanism other = family.build(values, crossed).value();
        EXPECT_TRUE(study_of(open).motion().range().full_turn) << family.name;
        EXPECT_EQ(problem_of(other), "") << family.name;
        EXPECT_NE(open.points, other.points) << family.name;
    }
}

TEST(Templates, InvertedSliderCrankHasItsOffsetAndAngle) {
    const Mechanism mechanism =
        linkage_templates()[2].build({0.06, 0, 0.02, 0.04, 75 * degree, 30 * degree}, {false}).value();
    const Vec2 arm = mechanism.position("B") - mechanism.position("O4");
    EXPECT_NEAR(norm(arm), 0.04, 1e-15);
    EXPECT_NEAR(angle_of(unrotate(mechanism.position("A") - mechanism.position("B"), arm)), 75 * degree,
                1e-12);
}

}  // namespace
}  // namespace centrode
