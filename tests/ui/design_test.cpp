#include <QCheckBox>
#include <QDockWidget>
#include <QPushButton>

#include "core/io/document.h"
#include "core/io/files.h"
#include "core/synthesis/four_bar.h"
#include "tests/ui/window_fixture.h"
#include "ui/views/plot_view.h"

namespace centrode {
namespace {

using testing::HasSubstr;

class Designing : public WindowTest {
protected:
    void wait_for_search() {
        const auto* cancel = find("Cancel search");
        ASSERT_TRUE(QTest::qWaitFor([&] { return !cancel->isVisible(); }, 300000));
    }

    double peak_torque() {
        const Study& study = *document().study();
        return std::abs(
            statistics_of(study.curve(study.catalogue().find("drivers.0.effort").value())).peak.y);
    }
};

TEST_F(Designing, TheOilPumpsCounterweightLowersItsPeakTorque) {
    window.files().open_example("oil-pump");
    const Mechanism original = mechanism();
    const double before = peak_torque();
    command("Improve");
    click(find("crank: mass"));
    click(find("rocker: G along"));
    click(find("Start"));
    wait_for_search();
    EXPECT_LT(peak_torque(), 0.9 * before);
    EXPECT_THAT(text_of("Verdict"), HasSubstr("is now"));
    click(find("Discard"));
    EXPECT_EQ(mechanism().links, original.links);

    click(find("Start"));
    wait_for_search();
    const int steps = document().history().count();
    click(find("Keep"));
    EXPECT_EQ(document().history().count(), steps + 1);
    EXPECT_LT(peak_torque(), 0.9 * before);
    EXPECT_EQ(mechanism().points, original.points);
    EXPECT_EQ(rows("Changes").size(), 2);
    EXPECT_FALSE(find("Discard")->isEnabled());
    document().history().undo();
    EXPECT_EQ(peak_torque(), before);
    EXPECT_THAT(text_of("Verdict"), testing::Not(HasSubstr("is now")));
}

TEST_F(Designing, UntouchedTasksStartFromRoundSizesInTheDocumentsUnit) {
    open_four_bar();
    command("Quick return");
    enter("Time ratio", "1.4");
    choose("Units", "in, lb, lbf");
    EXPECT_DOUBLE_EQ(mechanism().design.quick_return.length, 100 * mm);
    EXPECT_DOUBLE_EQ(mechanism().design.function.frame, 4 * inch);
    EXPECT_DOUBLE_EQ(mechanism().design.tolerance.usual, 0.005 * inch);

    const std::string saved = write_document(mechanism());
    EXPECT_THAT(saved, testing::Not(HasSubstr("tolerances")));
    EXPECT_NEAR(parse(saved).design.quick_return.length, 100 * mm, 1e-12);
    EXPECT_DOUBLE_EQ(parse(saved).design.tolerance.usual, 0.005 * inch);
}

TEST_F(Designing, UndoWorksWhileANumberBoxHasTheKeyboard) {
    command("Quick return");
    enter("Time ratio", "1.4");
    QWidget* box = find("Time ratio");
    box->setFocus();
    QTest::keyClick(window.windowHandle(), Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(mechanism().design.quick_return, QuickReturnBrief());
}

TEST_F(Designing, ATrialIsKeptByASaveOrAnEditAndDroppedByANewGoal) {
    open_four_bar();
    const Mechanism original = mechanism();
    Mechanism trial = original;
    trial.link("coupler").mass = 2;
    const QString path = folder.filePath("trial.mech");
    const std::vector<std::function<void()>> keepers{
        [&] { window.files().save_to(path); }, [&] { drag(where("O4"), {110, -10}); },
        [&] { enter("Title", "Kept"); }, [&] { choose("Length", "in"); }};
    for (const auto& keep : keepers) {
        document().select({});
        document().try_out(trial, "Improve");
        keep();
        EXPECT_EQ(document().committed().link("coupler").mass, 2);
        EXPECT_EQ(document().history().text(0), "Improve");
        document().history().setIndex(0);
        EXPECT_EQ(mechanism(), original);
    }
    EXPECT_EQ(open_document(path.toStdString())->mechanism.link("coupler").mass, 2);

    command("Improve");
    document().try_out(trial, "Improve");
    choose("Make it", "greatest");
    EXPECT_EQ(mechanism().links, original.links);
}

TEST_F(Designing, ADraftPlaysAndAClickedPathsPointsMove) {
    command("Quick return");
    const double start = document().shown_position();
    command("Play");
    EXPECT_TRUE(QTest::qWaitFor([&] { return document().shown_position() != start; }, 60000));

    open_four_bar();
    command("Trace a path");
    window.canvas().fit({{-0.04, 0.16}, {-0.04, 0.11}}, 20);
    for (const Vec2 place : {Vec2{0, 50}, Vec2{20, 70}, Vec2{50, 80}, Vec2{0, 50}}) {
        click(place);
    }
    drag({20, 70}, {20, 90});
    ASSERT_EQ(mechanism().design.path.points.size(), 3);
    EXPECT_TRUE(mechanism().design.path.closed);
    EXPECT_THAT(mechanism().design.path.points[1] / mm, IsNear(Vec2{20, 90}, 2 * pixel_size()));
}

TEST_F(Designing, TheSliderMovesADraftAndTheOldPlotsWait) {
    open_four_bar();
    command("Quick return");
    EXPECT_THROW(find("Plot 1"), std::runtime_error);
    EXPECT_THAT(text_of("Summary"), testing::StartsWith("Draft: Crank-rocker"));
    QWidget* slider = find("Position slider");
    click(slider, slider->rect().center());
    EXPECT_NEAR(document().shown_position(), pi, 2 * degree);
    EXPECT_NEAR(document().position(), 60 * degree, 1e-9);

    window.findChild<QDockWidget*>("design view")->setFloating(true);
    find<QPushButton>("Apply")->click();
    EXPECT_FALSE(document().has_draft());
    EXPECT_NO_THROW(find("Plot 1"));
}

TEST_F(Designing, ThreePosesByMouseBecomeASixBar) {
    open_four_bar();
    command("Guide a body");
    drag({0, 60}, {20, 60});
    EXPECT_THAT(text_of("Verdict"), HasSubstr("two or three"));
    drag({50, 80}, {70, 76});
    EXPECT_THAT(text_of("Verdict"), HasSubstr("No defect"));
    drag({100, 70}, {120, 60});
    const GuidanceBrief brief = mechanism().design.guidance;
    ASSERT_EQ(brief.poses.size(), 3);

    const Vec2 fixed = document().design_overlay().fixed_pivots.at(0);
    const Vec2 handle = brief.poses[0].world(brief.pivots[0]) / mm;
    press(handle);
    move(handle + Vec2{-8, -5});
    EXPECT_GT(distance(document().design_overlay().fixed_pivots.at(0), fixed), 1 * mm) << "it follows live";
    release(handle + Vec2{-8, -5});

    ASSERT_THAT(text_of("Verdict"), HasSubstr("No defect"));
    click(find("Add a driving dyad"));
    click(find("Apply"));
    EXPECT_EQ(text_of("Summary"), "6 links · 1 degree of freedom · turns fully");
    EXPECT_THAT(where("P"), IsNear(brief.poses[0].at / mm, 1e-6));
    EXPECT_EQ(window.canvas().tool().description().name, "Select");
    EXPECT_EQ(write_document(parse(write_document(mechanism()))), write_document(mechanism()));
    document().history().undo();
    EXPECT_EQ(mechanism().links.size(), 4);
}

TEST_F(Designing, AQuickReturnAFunctionAndACognateApplyAsOneStep) {
    command("Quick return");
    enter("Time ratio", "1.4");
    enter("Swing", "45");
    const int steps = document().history().count();
    click(find("Apply"));
    EXPECT_EQ(document().history().count(), steps + 1);
    command("Cycle");
    EXPECT_THAT(rows("Cycle figures"),
                testing::IsSupersetOf({"rocker: swing | 45°", "rocker: time ratio | 1.4"}));

    command("Follow a function");
    enter("Output 2", "115");
    EXPECT_THAT(text_of("Verdict"), HasSubstr("Every pair is met"));
    click(find("Apply"));
    EXPECT_NEAR(value_at(*document().study(), "links.rocker.angle", 100), 115, 1e-6);

    command("Cognates");
    EXPECT_THAT(text_of("Verdict"), HasSubstr("tracer"));
    EXPECT_FALSE(find("Apply")->isEnabled());
    window.files().open_example("four-bar");
    const Vec2 tracer = where("P");
    choose("Cognate", "second");
    click(find("Apply"));
    EXPECT_THAT(where("P"), IsNear(tracer, 1e-9));
    EXPECT_GT(norm(where("O2")), 10);
}

TEST_F(Designing, ADrawnPathGetsCandidatesAndASearchCanBeCancelled) {
    open_four_bar();
    command("Trace a path");
    click(find("Search"));
    ASSERT_TRUE(
        QTest::qWaitFor([this] { return text_of("Verdict").find("five different") != std::string::npos; }));

    const auto at = [](int step) {
        return Vec2{60 + 50 * std::cos(step * pi / 15), 40 + 22 * std::sin(step * pi / 15)};
    };
    press(at(0));
    for (int step = 1; step < 30; ++step) {
        move(at(step));
    }
    release(at(29));
    EXPECT_TRUE(mechanism().design.path.closed);
    find<QPushButton>("Search")->click();
    window.findChild<QWidget*>("Candidates")
        ->parentWidget()
        ->findChild<QPushButton*>("Cancel search")
        ->click();
    QTest::qWait(200);
    EXPECT_FALSE(find("Apply")->isEnabled());

    click(find("Search"));
    wait_for_search();
    EXPECT_GE(rows("Candidates").size(), 3);
    click(find("Apply"));
    EXPECT_LT(miss_of(mechanism(), mechanism().design.path.points), 0.01);
}

TEST_F(Designing, TheChosenDesignFollowsADraggedPointOfThePath) {
    open_four_bar();
    command("Trace a path");
    const std::vector<Vec2> corners{{10, 30}, {40, 20}, {80, 20}, {110, 30},
                                    {90, 60}, {60, 70}, {30, 60}, {10, 30}};
    for (const Vec2 corner : corners) {
        press(corner);
        release(corner);
    }
    click(find("Search"));
    wait_for_search();
    EXPECT_GE(least_transmission(*document().shown()), 29.99 * degree);
    EXPECT_TRUE(find("Draft's transmission angle")->isVisible());

    const Vec2 top = mechanism().design.path.points.at(5) / mm;
    press(top);
    move(top + Vec2{0, 15});
    ASSERT_TRUE(document().has_draft());
    EXPECT_GT(mechanism().design.path.points[5].y / mm, top.y + 5);
    EXPECT_LT(miss_of(document().shown()->mechanism(), mechanism().design.path.points), 0.03);
    release(top + Vec2{0, 15});
    EXPECT_TRUE(QTest::qWaitFor([this] { return rows("Candidates").size() > 1; }, 60000));
}

TEST_F(Designing, TolerancesListEachLengthAndDrawABand) {
    window.files().open_example("four-bar");
    command("Tolerances");
    choose("Output", "the path of A");
    enter("Usual tolerance ±", "0.25");
    ASSERT_TRUE(
        QTest::qWaitFor([this] { return text_of("Verdict").find("0.604 mm") != std::string::npos; }, 60000))
        << "the crank's 0.25, and its pivot's 0.25 √2: " << text_of("Verdict");
    EXPECT_THAT(rows("Influences"), testing::Contains("crank: O2A | 1 mm / mm | 0.25 mm"));
    EXPECT_EQ(document().design_overlay().band[0].size(), 361);
    command("Cycle");
    QApplication::processEvents();
    EXPECT_TRUE(document().design_overlay().band[0].empty());
}

}  // namespace
}  // namespace centrode
