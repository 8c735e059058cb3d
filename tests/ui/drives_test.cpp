#include <QDialog>

#include "core/io/document.h"
#include "tests/ui/window_fixture.h"
#include "ui/views/plot_view.h"

namespace centrode {
namespace {

using testing::HasSubstr;

class Drives : public WindowTest {
protected:
    double value(const std::string& quantity, double position) {
        if (document().study() == nullptr) {
            throw std::runtime_error(document().problem()->message);
        }
        return value_at(*document().study(), quantity, position);
    }

    /// Whatever was drawn shows in every view, and saves.
    void TearDown() override {
        for (const ResultView& page : window.results()) {
            window.desk().show_view(page.key);
            window.repaint();
        }
        EXPECT_EQ(problem_of(parse(write_document(mechanism()))), "");
    }

    void draw_arm(Vec2 pivot, Vec2 tip) {
        click(pivot);
        use("Link");
        drag(pivot, tip);
    }
};

TEST_F(Drives, APairOfGears) {
    click(find("Drives"));
    drag({20, 40}, {110, 40});
    enter("Ratio", "-40/10");
    EXPECT_NEAR(value("links.gear2.omega", 10), -4 * full_turn, 1e-9);
}

TEST_F(Drives, APlanetaryTrain) {
    draw_arm({50, 40}, {80, 40});
    key(Qt::Key_E);
    drag({50, 40}, {80, 40});
    drag({50, 40}, {80, 40}, Qt::ShiftModifier);
    EXPECT_NEAR(value("links.gear2.omega", 10), 1.5 * full_turn, 1e-9);
    EXPECT_THAT(text_of("Summary"), HasSubstr("repeats after 2 turns"));
}

TEST_F(Drives, ABeltAndAChain) {
    key(Qt::Key_B);
    drag({0, 40}, {60, 40});
    click(find("Crossed"));
    key(Qt::Key_B);
    drag({60, 40}, {140, 40}, Qt::ShiftModifier);
    EXPECT_NEAR(value("links.sprocket.omega", 10), -full_turn / 4, 1e-9);
}

TEST_F(Drives, ARackAndAWheel) {
    key(Qt::Key_R);
    drag({60, 60}, {60, 40});
    EXPECT_NEAR(value("points.B.velocity.x", 10), 20 * full_turn, 1e-9);
    key(Qt::Key_Z, Qt::ControlModifier);
    key(Qt::Key_I);
    drag({60, 60}, {60, 40});
    enter("Radius", "25");
    EXPECT_NEAR(value("points.A.velocity.x", 10), -25 * full_turn, 1e-9);
}

TEST_F(Drives, ACylinderTakesOverAndFollowsALaw) {
    draw_arm({0, 80}, {80, 80});
    key(Qt::Key_Y);
    drag({0, 20}, {80, 80});
    EXPECT_THAT(text_of("Summary"), HasSubstr("moves from 75 mm to 125 mm"));
    choose("Motion", "back and forth");
    enter("From", "80");
    enter("To", "120");
    EXPECT_NEAR(value("links.link4.angle", 0.5), 0, 1e-8);
    EXPECT_NEAR(value("joints.cylinder.velocity", 0.5), 20 * pi, 1e-8);
    choose("Motion", "rise, dwell, return");
    enter("2 lasts", "1");
    EXPECT_NEAR(value("joints.cylinder.position", 1.4), 120, 1e-8);
}

TEST_F(Drives, ASecondDriverIsHeldAndMovedByHand) {
    draw_arm({0, 0}, {60, 0});
    drag({60, 0}, {120, 0});
    use("Driver");
    drag({100, 0}, {40, 0}, Qt::ShiftModifier);
    EXPECT_NEAR(value("links.link3.omega", 10), 2 * full_turn, 1e-9);
    choose("Motion", "held still");
    use("Select");
    press({110, 0});
    for (const Vec2 place : {Vec2{100, 30}, Vec2{70, 49}, Vec2{60, 50}, Vec2{60, 50}}) {
        move(place);
    }
    release({60, 50});
    EXPECT_NEAR(value("links.link3.angle", 0), 90, 3);
    EXPECT_THAT(where("A"), IsNear(Vec2{60, 0}, 1e-9));
}

TEST_F(Drives, ACurvedSlot) {
    draw_arm({0, 0}, {0, 30});
    drag({0, 30}, {80, 70});
    key(Qt::Key_U);
    drag({80, 70}, {100, 0});
    EXPECT_NEAR(std::hypot(value("points.B.position.x", 200) - 100, value("points.B.position.y", 200)),
                std::hypot(20, 70), 1e-9);
}

TEST_F(Drives, ACamIsDrawnReshapedAndMadeFromALaw) {
    key(Qt::Key_C);
    drag({40, 10}, {40, 50});
    command("Cycle");
    EXPECT_THAT(rows("Contacts"), testing::Contains(HasSubstr("Pressure angle")));
    choose("Profile", "spline by hand");
    use("Select");
    const std::string handle = std::get<Contact>(mechanism().joints.back()).profiles[0].points[0];
    drag(where(handle), where(handle) + Vec2{8, 0});
    EXPECT_EQ(document().history().undoText(), "Move pivot");
    select("contact");
    on_dialog([this](QWidget& dialog) {
        enter("1 lasts", "100");
        EXPECT_THAT(text_of("Verdict"), HasSubstr("must fill 360°"));
        enter("2 lasts", "80");
        enter("1 travel", "10");
        enter("3 travel", "-10");
        static_cast<QDialog&>(dialog).accept();
    });
    click(find("Make from a motion law…"));
    const double start = document().position() / degree;
    EXPECT_NEAR(value("joints.slider.position", start + 50) - value("joints.slider.position", start), 5,
                1e-5);
}

TEST_F(Drives, APlotRunsAgainstTime) {
    open_four_bar();
    answer_picker("time", "Use as x axis");
    click(find("Choose what to plot"));
    const PlotData& plot = static_cast<PlotView*>(find("Plot 1"))->plot().value();
    EXPECT_EQ(plot.x.unit, "s");
    EXPECT_NEAR(plot.curves[0].points[90].x, 0.25, 1e-12);
}

}  // namespace
}  // namespace centrode
