#include <QLineEdit>
#include <QWheelEvent>

#include "core/io/files.h"
#include "tests/ui/window_fixture.h"
#include "ui/views/plot_view.h"
#include "ui/views/position_slider.h"

namespace centrode {
namespace {

using testing::HasSubstr;
using Sketching = WindowTest;

/// The open rocker's angle in degrees, by the law of cosines, for a crank pivot at the origin.
double rocker_angle(double frame, double crank, double coupler, double rocker, double angle) {
    const Vec2 diagonal = crank * direction(angle * degree) - Vec2{frame, 0};
    const double opening = std::acos((dot(diagonal, diagonal) + square(rocker) - square(coupler)) /
                                     (2 * norm(diagonal) * rocker));
    return (modulo(angle_of(diagonal), full_turn) - opening) / degree;
}

TEST_F(Sketching, TheMainJobFromNothingToAnExportedPlot) {
    // Six gestures on the canvas. The first link on the ground gets the driver by itself.
    click({0, 0});
    click({100, 0});
    key(Qt::Key_L);
    drag({0, 0}, {0, 30});
    drag({0, 30}, {80, 70});
    drag({80, 70}, {100, 0});
    key(Qt::Key_T);
    click({30, 80});
    ASSERT_EQ(text_of("Summary"), "Crank-rocker · 1 degree of freedom · turns fully");
    EXPECT_EQ(document().history().count(), 6);
    EXPECT_THAT(traced_points(mechanism()), testing::ElementsAre("P"));
    EXPECT_TRUE(mechanism().link("coupler").has("P"));

    answer_picker("theta4");
    click(find("Choose what to plot"));
    auto* slider = static_cast<PositionSlider*>(find("Position slider"));
    auto* plot = static_cast<PlotView*>(find("Plot 1"));
    const auto on_slider = [&](int angle) {
        return slider->mapTo(&window,
                             QPoint(static_cast<int>(std::lround(slider->pixel_of(angle * degree))), 15));
    };
    QTest::mousePress(window.windowHandle(), Qt::LeftButton, {}, on_slider(0));
    for (int angle = 0; angle <= 360; angle += 30) {
        QTest::mouseMove(window.windowHandle(), on_slider(angle));
        const double reached = document().position() / degree;
        EXPECT_NEAR(reached, angle, 1.001);
        EXPECT_NEAR(plot->cursor_values().at(0),
                    rocker_angle(100, 30, std::hypot(80, 40), std::hypot(20, 70), reached), 1e-8);
    }
    QTest::mouseRelease(window.windowHandle(), Qt::LeftButton, {}, on_slider(360));

    enter("Position", "90");
    use("Select");
    press({100, 0});
    move({110, 0});
    const double live = rocker_angle(110, 30, std::hypot(80, 40), std::hypot(30, 70), 200);
    EXPECT_NEAR(plot->plot()->curves.at(0).points.at(200).y, live, 1e-8);
    EXPECT_TRUE(plot->plot()->curves.at(1).ghost);
    release({110, 0});

    for (const QString name : {"plot.csv", "plot.svg", "plot.pdf", "plot.png"}) {
        on_dialog([&, this](QWidget&) {
            answer_file_dialog(folder.filePath(name));
            click(find("Save"));
        });
        click(find("Export this plot", plot));
        EXPECT_GT(QFileInfo(folder.filePath(name)).size(), 2000) << name.toStdString();
    }
    const QStringList lines = qt(read_file(folder.filePath("plot.csv").toStdString()).value()).split('\n');
    EXPECT_THAT(read_file(folder.filePath("plot.csv").toStdString()).value(),
                testing::StartsWith("\xEF\xBB\xBF"));
    EXPECT_EQ(QString(lines[0]).remove(QChar::ByteOrderMark), "position (deg),links.rocker.angle (deg)");
    EXPECT_NEAR(lines[201].section(',', 1).toDouble(), live, 1e-8);
}

TEST_F(Sketching, ThePlotsCursorMovesTheSlider) {
    open_four_bar();
    auto* plot = static_cast<PlotView*>(find("Plot 2"));
    plot->repaint();
    click(plot, plot->frame().center().toPoint());
    EXPECT_NEAR(document().position() / degree, 180, 1.5);
}

TEST_F(Sketching, DraggingALinkTurnsTheCrankAndKeepsLengths) {
    open_four_bar();
    drag(between("O2", "A", 0.5), 15 * direction(150 * degree));
    EXPECT_NEAR(document().position() / degree, 150, 3);
    EXPECT_NEAR(length("A", "B"), 90, 1e-9);
    EXPECT_EQ(document().history().count(), 0);
}

TEST_F(Sketching, ARockerPlaysBetweenItsLimits) {
    document().reset(four_bar(100, 55, 50, 60, 40));
    Interval reached;
    for (int frame = 0; frame < 200; ++frame) {
        window.player().advance(0.05);
        reached.include(document().position());
    }
    EXPECT_EQ(reached, document().study()->motion().range().cycle);
}

TEST_F(Sketching, TheFirstStartMoves) {
    window.show_welcome();
    const double start = document().position();
    EXPECT_TRUE(QTest::qWaitFor([&] { return document().position() != start; }, 60000));
    key(Qt::Key_Space);
    EXPECT_FALSE(window.player().playing());
}

TEST_F(Sketching, SlidersAndSlotsOnFixedAndMovingGuides) {
    click({0, 40});
    click({0, -10});
    use("Link");
    drag({0, 40}, {20, 40});
    drag({0, -10}, {40, 90});
    use("Slot");
    drag({20, 40}, {32, 70});
    ASSERT_NE(document().study(), nullptr);
    EXPECT_NEAR(document().study()->figures().outputs.at(0).travel, 2 * std::asin(20.0 / 50), 1e-9);
    use("Link");
    drag({40, 90}, {100, 100});
    use("Slider");
    drag({100, 100}, {140, 100});
    ASSERT_NE(document().study(), nullptr);
    EXPECT_NEAR(value_at(*document().study(), "points.C.position.y", 123), 100, 1e-9);
    context_menu(between("O3", "B", 0.35), "Change to a slider");
    EXPECT_EQ(mechanism().links.size(), 6U);
}

TEST_F(Sketching, TypedLengthAndAngleFixALink) {
    use("Link");
    press({0, 0});
    move({50, 20});
    QTest::keyClicks(&window.canvas(), "2 5/16 in");
    QTest::keyClick(&window.canvas(), Qt::Key_Tab);
    type("37,5");
    release({50, 20});
    EXPECT_THAT(where("B"), IsNear(58.7375 * direction(37.5 * degree), 1e-9));
    EXPECT_EQ(mechanism().links.at(1).lengths.size(), 1U);
    EXPECT_EQ(document().history().count(), 1);
}

TEST_F(Sketching, SnapsUnlessAModifierIsHeld) {
    open_four_bar();
    const Vec2 off{2 * pixel_size(), -2 * pixel_size()};
    use("Ground pivot");
    click(Vec2{140, 100} + off);
    EXPECT_THAT(where("O6"), IsNear(Vec2{140, 100}, 1e-9));
    click(Vec2{where("A").x, 94.9} + off);
    EXPECT_NEAR(where("O8").x, where("A").x, 1e-9);
    click(between("O4", "B", 0.5) + off);
    EXPECT_NEAR(length("O4", "O10") + length("O10", "B"), 70, 1e-9);
    click(where("A") + off, Qt::ControlModifier);
    EXPECT_THAT(where("O12"), IsNear(where("A") + off, pixel_size()));
    use("Link");
    drag(where("O6"), where("O6") + 62 * direction(-74 * degree));
    EXPECT_NEAR(angle_of(where("C") - where("O6")) / degree, -75, 1e-9);
}

TEST_F(Sketching, EscapeAbortsAGesture) {
    open_four_bar();
    const Mechanism before = mechanism();
    press(where("B"));
    move({120, 90});
    EXPECT_NE(mechanism(), before);
    key(Qt::Key_Escape);
    release({120, 90});
    use("Link");
    press({130, 0});
    move({150, 50});
    key(Qt::Key_Escape);
    release({150, 50});
    EXPECT_EQ(mechanism(), before);
    EXPECT_EQ(document().history().count(), 0);
}

TEST_F(Sketching, ByKeyboardAlone) {
    move({0, 0});
    key(Qt::Key_Return);
    key(Qt::Key_L);
    key(Qt::Key_Return);
    for (int i = 0; i < 3; ++i) {
        key(Qt::Key_Up);
    }
    key(Qt::Key_Return);
    ASSERT_NE(document().study(), nullptr);
    EXPECT_NEAR(document().position(), pi / 2, 1e-12);
}

TEST_F(Sketching, ZoomHoldsThePlaceUnderThePointer) {
    open_four_bar();
    Canvas& canvas = window.canvas();
    const Viewport before = canvas.view();
    QWheelEvent wheel({100, 80}, {}, {}, {0, 240}, Qt::NoButton, {}, Qt::NoScrollPhase, false);
    QApplication::sendEvent(&canvas, &wheel);
    EXPECT_GT(canvas.view().scale, 1.3 * before.scale);
    EXPECT_THAT(canvas.view().world({100, 80}), IsNear(before.world({100, 80}), 1e-12));
    const QPoint start = in_window({50, 50});
    QTest::mousePress(window.windowHandle(), Qt::MiddleButton, {}, start);
    QTest::mouseMove(window.windowHandle(), start + QPoint(-40, 10));
    QTest::mouseRelease(window.windowHandle(), Qt::MiddleButton, {}, start + QPoint(-40, 10));
    EXPECT_EQ(in_window({50, 50}), start + QPoint(-40, 10));
    key(Qt::Key_F);
    EXPECT_TRUE(canvas.fitted());
}

TEST_F(Sketching, Measures) {
    open_four_bar();
    use("Measure");
    drag(where("A"), where("B"));
    EXPECT_THAT(text_of("Hint"), HasSubstr("Distance 90 mm"));
}

TEST_F(Sketching, TracesAScaledPicture) {
    QImage picture(40, 20, QImage::Format_RGB32);
    picture.fill(Qt::black);
    ASSERT_TRUE(picture.save(folder.filePath("p.png")));
    answer_file_dialog(folder.filePath("p.png"));
    command("Load picture");
    const double width = mechanism().view.backdrop.value().width;
    EXPECT_LT(window.canvas().grab().toImage().pixelColor(window.canvas().rect().center()).lightness(), 150);
    // Nothing snaps over a picture, so the distance is that of the two pixels.
    const double clicked = (in_window({50, 0}) - in_window({0, 0})).x() * pixel_size();
    click({0, 0});
    click({50, 0});
    window.activateWindow();
    enter("Question", "200");
    EXPECT_NEAR(mechanism().view.backdrop.value().width, 200 / clicked * width, 1e-12);
}

}  // namespace
}  // namespace centrode
