#include <QDialog>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QPushButton>
#include <QSlider>

#include "core/io/document.h"
#include "tests/ui/window_fixture.h"
#include "ui/views/plot_view.h"
#include "ui/views/position_slider.h"

namespace centrode {
namespace {

using testing::HasSubstr;

class Asking : public WindowTest {
protected:
    void open_engine() {
        document().reset(load_case("formulas/parameters"));
        window.canvas().fit({{-0.08, 0.22}, {-0.08, 0.08}}, 20);
        window.desk().show_view("formulas");
    }

    void fill(const QString& line, const QString& text) {
        find<QLineEdit>(line)->clear();
        QTest::keyClicks(find(line), text);
    }

    void define(const QString& button, const QString& name, const QString& line, const QString& text) {
        on_dialog([=, this](QWidget& dialog) {
            fill("Name", name);
            fill(line, text);
            said = text_of("Verdict");
            QPushButton* ok = dialog.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok);
            ok->isEnabled() ? ok->click() : static_cast<QDialog&>(dialog).reject();
        });
        click(find(button));
    }

    static void drag_in(QWidget* widget, QPoint from, QPoint to) {
        QTest::mousePress(widget, Qt::LeftButton, {}, from);
        QTest::mouseMove(widget, (from + to) / 2);
        QTest::mouseMove(widget, to);
        QTest::mouseRelease(widget, Qt::LeftButton, {}, to);
    }

    void wait_for(const QString& name) {
        ASSERT_TRUE(QTest::qWaitFor([&] { return window.findChild<QWidget*>(name)->isVisible(); }, 300000));
    }
};

TEST_F(Asking, TheMeasureToolKeepsADistanceAndAnAngle) {
    open_four_bar();
    use("Measure");
    drag(where("A"), where("O4"));
    click(find("Keep distance"));
    drag(where("B"), where("A"));
    drag(where("B"), where("O4"));
    click(find("Keep angle from B→A"));
    document().set_position(0);
    // The diagonal is then 70, in a triangle with 90 and 70.
    EXPECT_THAT(rows("Measures"), testing::ElementsAre("distance | 70.00 mm", "angle | 49.99°"));
    document().history().undo();
    EXPECT_EQ(mechanism().measures.size(), 1U);
    drag(where("B"), where("A"));
    use("Select");
    EXPECT_THROW(find("Keep distance"), std::runtime_error);
}

TEST_F(Asking, ATypedMeasureIsCheckedBeforeItIsTaken) {
    open_engine();
    define("Add a measure", "gap", "Formula", "distance(O2, B) + 3 N");
    EXPECT_THAT(said, HasSubstr("a length and a force are unlike"));
    EXPECT_TRUE(mechanism().measures.empty());
    define("Add a measure", "gap", "Formula", "distance(O2, B)");
    EXPECT_THAT(said, HasSubstr("from 90 mm to 180 mm"));
    EXPECT_EQ(parse(write_document(mechanism())).measures.size(), 1U);
}

TEST_F(Asking, ABoxTakesAFormulaAndADragLeavesIt) {
    open_four_bar();
    window.desk().show_view("formulas");
    define("Add a parameter", "arm", "Value", "25 mm");
    document().select({Part::link("crank")});
    enter("O2–A", "=arm + 1 cm");
    EXPECT_NEAR(length("O2", "A"), 35, 1e-9);
    drag(where("A"), where("A") + Vec2{8, 14});
    EXPECT_NEAR(length("O2", "A"), 35, 1e-9);
    enter("arm value", "20");
    EXPECT_NEAR(length("O2", "A"), 30, 1e-9);
    enter("arm value", "=2 * arm");
    EXPECT_THAT(find("arm value")->toolTip().toStdString(), HasSubstr("circle"));
    EXPECT_EQ(mechanism().parameters[0].text, "20 mm");
    document().select({Part::link("crank")});
    enter("O2–A", "28");
    EXPECT_TRUE(mechanism().formulas.empty());
}

TEST_F(Asking, APivotThatAFormulaSetsSaysSoWhenItIsDragged) {
    window.files().open_example("scissor-lift");
    const Vec2 mount = where("M");
    drag(mount, mount + Vec2{-100, -50});
    EXPECT_THAT(where("M"), IsNear(mount, 1e-9));
    EXPECT_THAT(text_of("Hint"), HasSubstr("=mount"));
}

TEST_F(Asking, AParametersSliderIsOneUndoStep) {
    open_engine();
    auto* slider = find<QSlider>("crank slider");
    drag_in(slider, slider->rect().center(), {slider->width() + 20, slider->height() / 2});
    EXPECT_NEAR(length("A", "B"), 3 * 67.5, 1e-9);
    EXPECT_EQ(document().history().count(), 1);
    document().history().undo();
    EXPECT_NEAR(length("A", "B"), 135, 1e-9);
}

TEST_F(Asking, TheSlidersBracketsSetAWorkingRange) {
    open_four_bar();
    auto* slider = static_cast<PositionSlider*>(find("Position slider"));
    const auto at = [&](double x) { return QPoint(static_cast<int>(std::lround(x)), 12); };
    drag_in(slider, at(slider->bracket_pixel(1)), at(slider->pixel_of(120 * degree)));
    EXPECT_NEAR(mechanism().working_range().value().to / degree, 120, 12);
    EXPECT_EQ(document().study()->cycle().positions(), mechanism().working_range());
    document().history().undo();
    EXPECT_TRUE(document().study()->source().range().full_turn);
}

TEST_F(Asking, AStudyListsItsCasesAndItsMapGivesADesign) {
    Mechanism engine = load_case("formulas/parameters");
    engine.view.plots = {{"joints.slide.position"}};
    document().reset(engine);
    command("Study");
    choose("Vary", "crank");
    enter("from", "30");
    enter("to", "50");
    enter("values", "3");
    wait_for("Cases");
    ASSERT_TRUE(QTest::qWaitFor([&] { return rows("Cases").size() == 4; }, 300000));
    EXPECT_THAT(rows("Cases").at(3), testing::StartsWith("50 mm | 100.0 | 200.0"));
    choose("And", "ratio");
    wait_for("Map");
    QWidget* map = find("Map");
    click(map, QPoint(map->width() / 5, map->height() / 2));
    EXPECT_NEAR(length("O2", "A"), 30, 1e-9);
}

TEST_F(Asking, AReferencesCurveStaysWhileTheDesignChanges) {
    Mechanism engine = load_case("formulas/parameters");
    engine.view.plots = {{"joints.slide.position"}};
    document().reset(engine);
    on_dialog([this](QWidget& menu) {
        menu.close();
        on_dialog([](QWidget& dialog) { static_cast<QDialog&>(dialog).accept(); });
        menu.actions().front()->trigger();
    });
    click(find("References", find("plots header")));
    window.desk().show_view("formulas");
    enter("crank value", "50");
    std::vector<double> starts;
    for (const auto& curve : static_cast<PlotView*>(find("Plot 1"))->plot()->curves) {
        starts.push_back(std::round(curve.points.front().y));
    }
    EXPECT_THAT(starts, testing::IsSupersetOf({200.0, 180.0}));
}

TEST_F(Asking, ImproveLowersTheLiftsForceAndHoldsItsLift) {
    window.files().open_example("scissor-lift");
    const auto at_top = [&](const char* id) { return value_at(*document().study(), id, 800); };
    const double lift = at_top("measures.lift");
    const double force = value_at(*document().study(), "drivers.0.effort", 450);
    command("Improve");
    click(find("Start"));
    ASSERT_TRUE(QTest::qWaitFor([&] { return find("Start")->isEnabled(); }, 300000));
    EXPECT_THAT(rows("Figures"), testing::Contains(HasSubstr("peak pin force")));
    click(find("Keep"));
    EXPECT_NEAR(at_top("measures.lift"), lift, 1e-4 * lift);
    EXPECT_LT(value_at(*document().study(), "drivers.0.effort", 450), 0.95 * force);
}

}  // namespace
}  // namespace centrode
