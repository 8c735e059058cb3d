#include "core/editing/forms.h"

#include "core/analysis/cutting.h"
#include "core/editing/outline.h"
#include "core/editing/structure.h"
#include "core/io/document.h"
#include "tests/support/fixtures.h"

namespace centrode {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// A bell crank with square arms of 100 and 60 mm, listed so that its hull's order is not the bend's.
Mechanism bell_crank(const std::string& look) {
    return parse(R"({"format": "centrode", "version": 2, "points": {"O": [0, 0], "A": [100, 0], "B": [0, 60]},
        "links": [{"name": "ground", "points": ["O"]}, {"name": "bell", "points": ["O", "A", "B"], )" +
                 look + R"(}],
        "drivers": [{"type": "rotary", "link": "bell", "speed": 1}]})");
}

constexpr auto weighed =
    R"("shape": {"type": "bent", "width": 10, "thickness": 2, "density": "1000 kg/m^3"})";

/// Two strips, less the square where they overlap, with two half-round ends and a quarter-round elbow.
constexpr double bell_area = 160 * 10 - 25 + 1.25 * pi * 25;

TEST(Forms, ABentLinkIsWeighedAndCutAsItIsDrawn) {
    const Linkage linkage(bell_crank(weighed));
    EXPECT_THAT(bend_names(linkage.mechanism(), 1),
                testing::AnyOf(ElementsAre("A", "O", "B"), ElementsAre("B", "O", "A")));
    const MassProperties mass = mass_of(linkage, 1);
    EXPECT_NEAR(mass.mass, bell_area * 2e-6, 1e-4 * mass.mass);
    // The first moments of the same pieces about the y axis. A half disk's is 2r³/3 about its diameter.
    const double moment = 1000 * 50 - 25 * 2.5 + (12.5 * pi * 100 + 250.0 / 3) - 125.0 / 3;
    EXPECT_NEAR(mass.center.x / mm, moment / bell_area, 5e-3);

    const CutPart part = lay_out_parts(linkage, nullptr, {4 * mm, 20 * mm, 5 * mm, 1}).value().back();
    EXPECT_NEAR(moments_of(part.cuts).area / square(mm), bell_area - 3 * pi * 4, 0.2);
}

TEST(Forms, APartToCutSaysInWhichLayerItBelongs) {
    Mechanism stacked = bell_crank(weighed);
    stacked.links[1].layer = 3;
    const CuttingBrief brief{4 * mm, 20 * mm, 5 * mm, 1};
    const std::vector<CutPart> parts = lay_out_parts(Linkage(stacked), nullptr, brief).value();
    EXPECT_EQ(parts.front().name, "ground");
    EXPECT_EQ(parts.back().name, stacked.links[1].name + ", layer 3");
}

TEST(Forms, OnlyAWeighedBendNeedsTheSecondVersion) {
    const Mechanism heavy = bell_crank(weighed);
    EXPECT_THAT(write_document(heavy), HasSubstr("\"version\": 2"));
    EXPECT_NEAR(mass_of(Linkage(parse(write_document(heavy))), 1).mass, bell_area * 2e-6, 1e-6);

    const Mechanism light =
        bell_crank(R"("mass": 3, "form": {"type": "bent", "width": 10, "through": ["O", "A", "B"]})");
    EXPECT_THAT(write_document(light), HasSubstr("\"version\": 1"));
    EXPECT_EQ(parse(write_document(light)), light);
    const MassProperties mass = mass_of(Linkage(light), 1);
    EXPECT_EQ(mass.inertia, 0);
    EXPECT_NEAR(mass.center.x, 100 * mm / 3, 1e-12) << "the mean of its points, as with no form";
}

TEST(Forms, BadOnesAreRefusedByName) {
    const auto refusal = [](const std::string& look) -> std::string {
        try {
            bell_crank(look);
        } catch (const std::exception& error) {
            return error.what();
        }
        return "opened";
    };
    EXPECT_THAT(refusal(R"("form": {"type": "bent", "width": 0})"), HasSubstr("width"));
    EXPECT_THAT(refusal(R"("form": {"type": "bent", "width": 5, "through": ["A", "Z"]})"), HasSubstr("'Z'"));
    EXPECT_THAT(refusal(R"("form": {"type": "bent", "width": 5, "through": ["A", "A"]})"),
                HasSubstr("twice"));
    EXPECT_THAT(refusal(R"("form": {"type": "plate"})"), HasSubstr("neither bent nor an outline"));
    EXPECT_THAT(refusal(std::string(weighed) + R"(, "form": {"type": "bent", "width": 5})"),
                HasSubstr("Keep one"));
}

TEST(Forms, ABendAndTheOrderFollowRenamingAndDeleting) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    ASSERT_TRUE(set_form(mechanism, 2, LinkForm::Bent));
    send_to_back(mechanism, {"rocker"});
    ASSERT_TRUE(rename_part(mechanism, Part::point("B"), "K"));
    ASSERT_TRUE(rename_part(mechanism, Part::link("rocker"), "arm"));
    EXPECT_THAT(mechanism.links[2].shape->through, ElementsAre("A", "K"));
    EXPECT_THAT(drawing_order(parse(write_document(mechanism))), ElementsAre(3, 1, 2));
    remove_parts(mechanism, {Part::link("arm")});
    EXPECT_THAT(mechanism.view.order, ElementsAre("crank", "coupler"));
}

TEST(Forms, ABowedEdgeIsAnArcThatSplitsInPlace) {
    Contour square = polyline_contour(std::array{Vec2{0, 0}, Vec2{2, 0}, Vec2{2, 2}, Vec2{0, 2}}, true);
    square.vertices[0].bulge = bulge_through({0, 0}, Vec2{1, 0} + direction(-0.7), {2, 0});
    EXPECT_NEAR(moments_of(std::array{square}).area, 4 + pi / 2, 1e-12);
    EXPECT_NEAR(distance(middle_of_edge(square, 0), {1, -1}), 0, 1e-12);
    split_edge(square, 0);
    EXPECT_NEAR(moments_of(std::array{square}).area, 4 + pi / 2, 1e-12);
    ASSERT_TRUE(remove_corner(square, 1));
    EXPECT_NEAR(moments_of(std::array{square}).area, 4, 1e-12);
}

TEST(Forms, ATangledOutlineIsRefused) {
    Mechanism mechanism = four_bar(100, 30, 90, 70, 60);
    const Contour bow_tie =
        polyline_contour(std::array{Vec2{0, 0}, Vec2{3, 2}, Vec2{3, 0}, Vec2{0, 1}}, true);
    EXPECT_FALSE(draw_form(mechanism, 2, {bow_tie}));
    EXPECT_FALSE(draw_form(mechanism, 2, {circle_contour({}, 1), circle_contour({3, 0}, 0.5)}));
    ASSERT_TRUE(draw_form(mechanism, 2, {circle_contour({}, 1), circle_contour({0.2, 0}, 0.5)}));
    EXPECT_NEAR(moments_of(sketched_outline(mechanism, 2)).area, 0.75 * pi, 1e-12);
}

}  // namespace
}  // namespace centrode
