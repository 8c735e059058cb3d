#include "core/editing/outline.h"
#include "core/io/document.h"
#include "tests/ui/window_fixture.h"

namespace centrode {
namespace {

class LinkForms : public WindowTest {
protected:
    double area() { return moments_of(sketched_outline(mechanism(), 2)).area / square(mm); }
};

TEST_F(LinkForms, AnOutlineIsDrawnWithLinesAndArcsDraggedAndWeighed) {
    open_four_bar();
    context_menu(between("A", "B"), "Draw its outline");
    click({0, 20});
    click({100, 20});
    drag({100, 80}, {130, 50});
    click({0, 80});
    click({0, 20});
    const double rim = 200 * pixel_size();  // What the mouse's whole pixels can add.
    EXPECT_NEAR(area(), 100 * 60 + pi * 30 * 30 / 2, rim);
    EXPECT_EQ(document().history().count(), 1);

    const double before = area();
    drag({0, 80}, {0, 100});
    EXPECT_NEAR(area(), before + 100 * 20 / 2.0, 1e-6);
    double_click({50, 20});
    drag({50, 20}, {50, 0});
    EXPECT_NEAR(area(), before + 2000, 1e-6);
    drag({50, 0}, {50, 105});
    EXPECT_EQ(sketched_outline(mechanism(), 2).size(), 1U);
    EXPECT_LT(sketched_outline(mechanism(), 2)[0].vertices[1].at.y, 90 * mm)
        << "it cannot cross the far edge";

    EXPECT_FALSE(document().study()->force_model().loaded());
    choose("From", "its outline");
    enter("Thickness", "2");
    choose("Material", "aluminium");
    EXPECT_NEAR(value_at(*document().study(), "links.coupler.mass", 60), 2700 * 2e-9 * area(), 1e-12);
    choose("From", "none");
    EXPECT_EQ(parse(write_document(mechanism())).links[2].shape->outline.size(), 1U);
}

TEST_F(LinkForms, ABentLinkIsPickedOnlyOnItsBarAndTheFrontOneWins) {
    window.files().open_example("four-bar");
    const Vec2 inside = (where("A") + where("B") + where("P")) / 3;
    context_menu(inside, "Bend through its points");
    enter("Through", "A, B, P");
    EXPECT_THAT(mechanism().links[2].shape->through, testing::ElementsAre("A", "B", "P"));
    click(inside);
    EXPECT_TRUE(document().selection().empty());

    select("rocker");
    choose("Form", "bent bar");
    enter("Width", "40");
    const Vec2 shared = between("B", "A", 0.15);
    context_menu(shared, "Send to back");
    EXPECT_EQ(document().selection().at(0), Part::link("rocker"));
    key(Qt::Key_Escape);
    click(shared);
    EXPECT_EQ(document().selection().at(0), Part::link("coupler"));
}

TEST_F(LinkForms, ARailSpansItsSlidersTravel) {
    document().reset(slider_crank(40, 130, 0, 50));
    const std::vector<Mark>& marks = window.canvas().marks();
    const auto rail =
        std::ranges::find(marks, Part::Kind::Joint, [](const Mark& mark) { return mark.part.kind; });
    ASSERT_NE(rail, marks.end());
    EXPECT_NEAR(window.canvas().view().world(rail->at[0]).x / mm, 90, 1e-6);
    EXPECT_NEAR(window.canvas().view().world(rail->at[1]).x / mm, 170, 1e-6);
}

}  // namespace
}  // namespace centrode
