#include <QDialog>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QTableView>

#include "core/io/document.h"
#include "tests/ui/window_fixture.h"
#include "ui/views/plot_view.h"

namespace centrode {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;

class Panels : public WindowTest {
protected:
    void click_row(const QString& name, int row) {
        auto* table = find<QTableView>(name);
        const QModelIndex cell = table->model()->index(row, 0);
        table->scrollTo(cell);
        click(table->viewport(), table->visualRect(cell).center());
    }

    void enter_link(const QString& link, const QString& pair, const QStringList& values) {
        select(link);
        enter(pair, values[0]);
        choose("From", "typed values");
        const QStringList fields{"Mass m", "Inertia IG", "G distance", "G angle"};
        for (int i = 0; i < fields.size(); ++i) {
            enter(fields[i], values[i + 1]);
        }
    }
};

TEST_F(Panels, TheTextbookFourBarEnteredByHandNeeds166Point3) {
    choose("Units", "in, blob, lbf");
    click({0, 0});
    click({5, 0});
    use("Link");
    drag({0, 0}, {1, 1});
    drag({1, 1}, {4.5, 3});
    drag({4.5, 3}, {5, 0});
    select("O4");
    enter("x", "15");
    enter_link("crank", "O2–A", {"4", "0.002", "0.1", "2", "0"});
    enter_link("coupler", "A–B", {"12", "0.02", "0.2", "5", "0"});
    enter_link("rocker", "O4–B", {"8", "0.1", "0.5", "4", "30"});
    select("driver of crank");
    enter("Speed", "20 rad/s");
    enter("Acceleration", "20");
    enter("Position", "45");
    command("Fit");
    use("Force");
    drag(where("B"), where("B") + Vec2{3, -1});
    enter("Magnitude", "40");
    enter("Angle", "-30");
    use("Torque");
    click(between("A", "B"));
    enter("Magnitude", "-15");
    click(between("O4", "B"));
    enter("Magnitude", "25");
    command("Free bodies");
    EXPECT_THAT(rows("Forces"), AllOf(Contains("T12 | driving torque | 166.3 lbf·in"),
                                      Contains("Tvw | by virtual work | 166.3 lbf·in")));

    use("Select");
    key(Qt::Key_Escape);
    choose("Units", "m, kg, N");
    EXPECT_THAT(rows("Forces"), Contains("T12 | driving torque | 18.79 N·m"));
}

TEST_F(Panels, TheCanCrusherShowsItsCentersAndAdvantage) {
    window.files().open_example("can-crusher");
    EXPECT_EQ(rows("Instant centers").size(), 15U);
    EXPECT_EQ(std::ranges::count(window.canvas().marks(), Mark::Kind::Center, &Mark::kind), 15);
    click_row("Instant centers", 1);
    EXPECT_THAT(text_of("Explanation"), HasSubstr("I13 is where I12I23 (blue) meets I14I34 (red)"));
    command("Cycle");
    const auto advantage = testing::EndsWith("| 4.645");
    const auto effort = testing::EndsWith("| 21.53 lbf");
    EXPECT_THAT(rows("Advantage three ways"),
                testing::ElementsAre(advantage, advantage, advantage, effort, effort));
    const PlotData& plot = static_cast<PlotView*>(find("Mechanical advantage"))->plot().value();
    EXPECT_THAT(plot.markers, Contains(testing::Field(&PlotMarker::text, "toggle")));
    EXPECT_LT(plot.y[0].range.to, 50);
}

TEST_F(Panels, CentersGiveSpeedsAndRatios) {
    document().reset(load_case("motion/fourbar-velocity"));
    command("Centers");
    click_row("Instant centers", 4);
    option("centers", "Speed of P");
    EXPECT_THAT(text_of("Explanation"),
                AllOf(HasSubstr("= −0.3992"), HasSubstr("5.991 rad/s"), HasSubstr("= 40.78 cm/s")));
    window.files().open_example("double-butterfly");
    click_row("Instant centers", 3);
    EXPECT_THAT(text_of("Explanation"), HasSubstr("cannot reach I15"));
}

TEST_F(Panels, PolygonsFollowTheSliderAndLightLinks) {
    window.files().open_example("quick-return");
    option("acceleration", "Table of vectors");
    option("acceleration", "One scale for the whole cycle");
    EXPECT_THAT(rows("Acceleration vectors"), Contains("aDcor | Coriolis | 4341 mm/s² | 25.28°"));
    const auto* view = static_cast<ZoomView*>(find("Acceleration polygon"));
    const double scale = view->viewport().scale;
    view->parentWidget()->repaint();
    const Vec2 on_crank_arrow = view->viewport().pixel(0.7 * Vec2{8.1413, -4.7004});
    QTest::mouseMove(window.windowHandle(), view->mapTo(&window, to_qt(on_crank_arrow).toPoint()));
    EXPECT_EQ(document().emphasis().lit_link(), 1U);
    move(between("O4", "C"));
    EXPECT_EQ(document().emphasis().lit_link(), 3U);
    enter("Position", "90");
    EXPECT_THAT(rows("Acceleration vectors"), Contains(HasSubstr("Coriolis | 0 mm/s²")));
    EXPECT_EQ(view->viewport().scale, scale);
}

TEST_F(Panels, BalancingIsOneUndoStep) {
    window.files().open_example("shaking-four-bar");
    const Mechanism before = mechanism();
    EXPECT_THAT(rows("Counterweights"), Contains(HasSubstr(" 0 lbf after")));
    click(find("Apply the counterweights"));
    EXPECT_NEAR(value_at(*document().study(), "shaking_force.magnitude", 123), 40,
                1e-7);  // The outside load alone.
    EXPECT_EQ(parse(write_document(mechanism())).links[3].lumps.size(), 1U);
    key(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(mechanism(), before);
}

TEST_F(Panels, TheFlywheelFollowsItsCoefficient) {
    document().reset(load_case("forces/fourbar"));
    command("Flywheel");
    EXPECT_THAT(rows("Flywheel need"),
                AllOf(Contains(HasSubstr("256.6 lbf·in")), Contains(HasSubstr("12.83 blob·in²"))));
    enter("Coefficient of fluctuation K", "0,1");
    EXPECT_THAT(rows("Flywheel need"), Contains(HasSubstr("6.416 blob·in²")));
    enter("Largest radius", "9 in");
    EXPECT_THAT(rows("Flywheel size"), Contains("Radius | 9 in"));
}

TEST_F(Panels, LoadsAreShapedByMouseAndInspector) {
    open_four_bar();
    use("Force");
    drag(where("B"), where("B") + Vec2{40, 0});
    use("Select");
    drag(mark_place(Mark::Kind::ForceTip), where("B") + Vec2{0, 25});
    EXPECT_NEAR(std::get<Force>(mechanism().loads.at(0)).angle, pi / 2, 1e-12);
    on_dialog([this](QWidget& dialog) {
        find<QPlainTextEdit>("Table", &dialog)->setPlainText("deg\tforce (kN)\n0\t0\n120\t0,6\n");
        static_cast<QDialog&>(dialog).accept();
    });
    click(find("Paste a table…"));
    EXPECT_NEAR(value_at(*document().study(), "loads.F.magnitude", 60), 300, 1e-9);
    click(find("Acts only over a range"));
    enter("To", "50");
    EXPECT_EQ(value_at(*document().study(), "loads.F.magnitude", 60), 0);

    use("Spring");
    drag(where("B"), {140, 90});
    enter("Stiffness", "2 N/mm");
    enter("Free length", "10");
    EXPECT_NEAR(value_at(*document().study(), "loads.spring.magnitude", 60),
                2 * (distance(where("B"), {140, 90}) - 10), 1e-9);
    use("Hand force");
    drag(where("A"), where("A") + 30 * direction(150 * degree));
    EXPECT_EQ(mechanism().drivers[0].hand, (Hand{"A", pi / 2, Frame::Link}));
}

TEST_F(Panels, AMassComesFromAShapeAndItsCenterCanBeDragged) {
    open_four_bar();
    select("rocker");
    choose("From", "rod");
    enter("Diameter", "10");
    choose("Material", "aluminium");
    EXPECT_NEAR(value_at(*document().study(), "links.rocker.mass", 60), 2700 * pi * square(0.005) * 0.07,
                1e-12);
    drag(mark_place(Mark::Kind::MassCenter), {130, 40});
    EXPECT_NEAR(value_at(*document().study(), "links.rocker.center.position.x", 60), 130, pixel_size());
}

TEST_F(Panels, AnyQuantityCanBePlotted) {
    open_four_bar();
    answer_picker("points.A speed");
    click(find("Choose what to plot"));
    EXPECT_NEAR(static_cast<PlotView*>(find("Plot 1"))->cursor_values().at(0), 30 * full_turn, 1e-9);
}

}  // namespace
}  // namespace centrode
