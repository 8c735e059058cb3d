#include "ui/document/plots.h"

#include <QDialog>
#include <QLineEdit>
#include <QTableView>

#include "core/io/document.h"
#include "core/model/text.h"
#include "tests/support/spin_up.h"
#include "tests/ui/window_fixture.h"
#include "ui/figures/drawing/mechanism_drawing.h"
#include "ui/figures/tables/motion_tables.h"
#include "ui/views/plot_view.h"
#include "ui/views/polygon_view.h"

namespace centrode {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

class Plots : public WindowTest {
protected:
    PlotView* plot(Index number) { return static_cast<PlotView*>(find(QString("Plot %1").arg(number))); }
    double newest_value() { return plot(plots_of(document()).size())->cursor_values().at(0); }

    void plot_cell(const QString& name, int row, int column, const QString& id) {
        auto* table = find<QTableView>(name);
        right_click(table->viewport(), table->visualRect(table->model()->index(row, column)).center(), id);
    }
};

TEST_F(Plots, TheTableOfLinksHasTheTextbooksAnswers) {
    // The book's ω3 = −5.991 rad/s and ω4 = −3.992 rad/s, for a crank at 10 rad/s.
    document().reset(load_case("motion/fourbar-velocity"));
    const std::vector<std::string> links = rows("Links");
    EXPECT_EQ(links.at(0), "Link | θ | ω (rad/s) | α (rad/s²)");
    EXPECT_THAT(links.at(1), HasSubstr("| 10.00 ↺ |"));
    EXPECT_THAT(links.at(2), HasSubstr("| 5.991 ↻ |"));
    EXPECT_THAT(links.at(3), HasSubstr("| 3.992 ↻ |"));
    EXPECT_THAT(links.back(), HasSubstr("P |  | 40.78 |"));
    select("coupler");
    EXPECT_THAT(rows("Readings"), Contains("ω3 | 5.991 rad/s ↻"));

    // At 90° an in-line slider moves with the crank's pin.
    document().reset(slider_crank(40, 130, 0, 90));
    const double speed = -40 * mechanism().drivers[0].speed;
    EXPECT_THAT(rows("Links").back(), HasSubstr("| " + steady_number(speed) + " |"));
}

TEST_F(Plots, AnyNumberIsPlottedFromWhereItStandsWithoutSolvingAgain) {
    open_four_bar();
    const Study* study = document().study();
    plot_cell("Links", 1, 2, "links.crank.omega");
    EXPECT_NEAR(newest_value(), full_turn, 1e-9);
    plot_cell("Instant centers", 3, 1, "instant_centers.2-3.position.x");
    EXPECT_NEAR(newest_value(), 15, 1e-9);
    context_menu(where("A"), "Plot/points.A.velocity.magnitude");
    EXPECT_NEAR(newest_value(), 30 * full_turn, 1e-9);
    context_menu(between("A", "B"), "Plot/links.coupler.omega");
    const double omega = newest_value();

    auto* polygon = static_cast<PolygonView*>(find("Velocity polygon"));
    polygon->repaint();
    const PolygonArrow arrow = polygon->figure().polygon.arrows.back();
    right_click(polygon, to_qt(polygon->viewport().pixel(arrow.from + 0.5 * arrow.vector)).toPoint(),
                "links.coupler.from.A.to.B.velocity.magnitude");
    EXPECT_NEAR(newest_value(), 90 * std::abs(omega), 1e-9);
    EXPECT_EQ(plots_of(document()).size(), 7U);
    key(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(document().study(), study);
}

TEST_F(Plots, OutliveEditsThatStartFromTheStudy) {
    window.files().open_example("shaking-four-bar");
    add_plot(document(), {"links.coupler.alpha"});
    click(find("Apply the counterweights"));
    add_plot(document(), {"links.rocker.alpha"});
    select("rocker");
    command("Flip to the other assembly");
    add_plot(document(), {"links.crank.alpha"});
    window.canvas().fit_all();
    drag(where("O4"), where("O4") + Vec2{1, 0});
    EXPECT_EQ(document().history().count(), 6);
    EXPECT_EQ(plots_of(document()).size(), 5U);
}

TEST_F(Plots, EveryPinsForceHasItsCurveAndItsPeak) {
    // A bare crank with 2 kg at 30 mm and gravity: the pivot's load is greatest at the bottom, m (ω² r + g).
    Mechanism crank = parse(R"({"format": "centrode", "version": 1, "points": {"O": [0, 0], "A": [30, 0]},
        "links": [{"name": "ground", "points": ["O"]}, {"name": "crank", "points": ["O", "A"], "mass": 2, "center": [30, 0]}],
        "drivers": [{"type": "rotary", "link": "crank", "speed": 10}]})");
    crank.gravity = 10 * direction(250.4 * degree);
    document().reset(crank);
    command("Pin loads");
    EXPECT_THAT(rows("Pin loads"),
                ElementsAre("Pin | Force | Peak | at θ2", "O | F12 on crank | 26 N | 250.4°"));

    window.files().open_example("four-bar");
    answer_picker("all pin");
    click(find("Choose what to plot"));
    EXPECT_EQ(plot(1)->plot()->curves.size(), 4U);
    EXPECT_EQ(plot(1)->plot()->extremes.size(), 8U);
}

TEST_F(Plots, ATypedTitleIsShownSavedAndUndone) {
    open_four_bar();
    on_dialog([this](QWidget& dialog) {
        QTest::keyClicks(find("Title", &dialog), "Figure 3 <b>");
        QTest::keyClicks(find("y axis", &dialog), "swing");
        static_cast<QDialog&>(dialog).accept();
    });
    QTest::mouseDClick(window.windowHandle(), Qt::LeftButton, {}, plot(2)->mapTo(&window, QPoint(60, 10)));
    document().reset(parse(write_document(mechanism())));
    EXPECT_EQ(plot(2)->plot()->title, "Figure 3 <b>");
    EXPECT_EQ(plot(2)->plot()->y[0].title, "swing");
    right_click(plot(1), {100, 60}, "Remove this plot");
    EXPECT_EQ(plot(1)->plot()->title, "Figure 3 <b>");
    key(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(plot(1)->plot()->title, "rocker: angle");
}

TEST_F(Plots, TheCursorGivesAValueThatIsOffThePlot) {
    // 2000 lbf is held by 62.56 lbf at the hand.
    window.files().open_example("crimping-tool");
    plot(1)->repaint();
    EXPECT_THAT(plot(1)->cursor_labels(),
                ElementsAre(testing::Field(&PlacedLabel::text, "31.97, off the plot")));
    enter("Position", "0");
    plot(1)->repaint();
    EXPECT_THAT(plot(1)->cursor_labels(), testing::IsEmpty());
}

TEST_F(Plots, FiguresReadAnySourceOfStates) {
    const Study study(std::make_shared<SpinUp>());
    const PlotData plot = cycle_plot(study, {study.catalogue().find("links.arm.omega").value()});
    EXPECT_EQ(plot.x.unit, "s");
    EXPECT_THAT(plot.curves[0].points.back(), IsNear(Vec2{1, 8}, 1e-9));
    EXPECT_THAT(motion_rows(study, 0.5)[1].cells, Contains(HasSubstr("4.000")));

    QImage image(400, 400, QImage::Format_RGB32);
    const Theme theme = Theme::light();
    image.fill(theme.paper);
    QPainter painter(&image);
    Sheet sheet(painter, theme, {.rect = image.rect(), .scale = 100});
    draw_mechanism(sheet, Scene::of(study, 0.5));
    EXPECT_NE(image.pixelColor(to_qt(sheet.at(0.8 * direction(1))).toPoint()), theme.paper);
    EXPECT_EQ(image.pixelColor(to_qt(sheet.at(Vec2{0.8, 0})).toPoint()), theme.paper);
}

TEST_F(Plots, ANoteHasAllItsDigitsAgainAfterADrag) {
    open_four_bar();
    Mechanism loaded = mechanism();
    loaded.loads.push_back(Torque{"brake", "crank", {-12.345678}});
    document().reset(loaded);
    const auto note = [this] { return static_cast<PlotView*>(find("Plot 1"))->plot()->note; };
    const Vec2 pivot = where("O4");
    press(pivot);
    move(pivot + Vec2{3, 4}, Qt::ControlModifier);
    EXPECT_EQ(note(), "peak 12.3, mean 12.3, RMS 12.3");
    release(pivot + Vec2{3, 4}, Qt::ControlModifier);
    EXPECT_EQ(note(), "peak 12.35, mean 12.35, RMS 12.35");
}

}  // namespace
}  // namespace centrode
