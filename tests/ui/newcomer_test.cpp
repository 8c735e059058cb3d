// Whole jobs, in the ways that a newcomer tries first.
#include <QDialog>
#include <QLineEdit>
#include <QPushButton>

#include <sstream>

#include "core/analysis/clashes.h"
#include "core/editing/formula_edits.h"
#include "core/editing/sketching.h"
#include "core/simulation/simulation.h"
#include "tests/ui/window_fixture.h"
#include "ui/design/design_panel.h"
#include "ui/figures/plots/plot_table.h"
#include "ui/views/plot_view.h"
#include "ui/widgets/number_box.h"

namespace centrode {
namespace {

using testing::Contains;
using testing::HasSubstr;

class Newcomer : public WindowTest {
protected:
    double value(const std::string& quantity, double position) {
        return value_at(*document().study(), quantity, position);
    }

    /// A lever on a pivot 60 mm below the crank's, and a crank of 30 mm that is pinned to its middle.
    void draw_pinned_shaper() {
        command("New");
        const auto add = [&](const std::function<Result<Part>(Mechanism&)>& step) {
            ASSERT_TRUE(document().add("", step));
        };
        const auto at = [&](Vec2 place) {
            const auto point = std::ranges::find(mechanism().points, mm * place, &Point::position);
            return Spot{mm * place, point != mechanism().points.end() ? point->name : ""};
        };
        add([&](Mechanism& m) { return add_ground_pivot(m, at({0, 0})); });
        add([&](Mechanism& m) { return add_ground_pivot(m, at({0, 60})); });
        add([&](Mechanism& m) { return add_link(m, at({0, 0}), at({60, 120})); });
        add([&](Mechanism& m) { return add_link(m, at({0, 60}), {mm * Vec2{30, 60}, "", m.links[1].name}); });
        ASSERT_EQ(document().study(), nullptr);
        command("Fit");
    }

    /// With the crank level, the pin slides at v cos γ and the lever turns at v sin γ / r.
    void expect_a_shaper() {
        ASSERT_NE(document().study(), nullptr);
        EXPECT_TRUE(document().study()->source().range().full_turn);
        const double r = std::hypot(30, 60);
        const double v = 30 * full_turn;
        const double coriolis = 2 * (v * 60 / r) * (v * 30 / r / r);
        EXPECT_NEAR(value("joints.slider.coriolis.magnitude", 0), coriolis, 1e-6);
    }
};

TEST_F(Newcomer, TypesAFourBarsLengthsAngleAndSpeedInOneRunOfTabs) {
    on_dialog([](QWidget& dialog) {
        dialog.activateWindow();
        ASSERT_TRUE(QTest::qWaitFor([&] { return dialog.isAncestorOf(QApplication::focusWidget()); }));
        for (const char* text : {"120", "40", "110", "90", "50", "15 rad/s"}) {
            QTest::keyClicks(QApplication::focusWidget(), text);
            QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab);
        }
        static_cast<QDialog&>(dialog).accept();
    });
    command("New from dimensions");
    EXPECT_THAT(where("A"), IsNear(40 * direction(50 * degree), 1e-9));
    EXPECT_THAT(where("O4"), IsNear(Vec2{120, 0}, 1e-9));
    EXPECT_NEAR(length("A", "B"), 110, 1e-9);
    EXPECT_NEAR(length("O4", "B"), 90, 1e-9);
    EXPECT_DOUBLE_EQ(mechanism().drivers.at(0).speed, 15);
    EXPECT_EQ(mechanism().points.size(), 4U);
}

TEST_F(Newcomer, DragsASliderFromAPinAlongTheLeverThatItIsOn) {
    draw_pinned_shaper();
    use("Slider");
    drag({30, 60}, {45, 90});
    expect_a_shaper();
    EXPECT_THAT(rows("Links"), Contains(HasSubstr("Coriolis")));
}

TEST_F(Newcomer, TakesTheNotesOfferToLetThePinSlide) {
    draw_pinned_shaper();
    EXPECT_THAT(find<QPushButton>("Remedy")->text().toStdString(), HasSubstr("slide along"));
    click(find("Remedy"));
    expect_a_shaper();
}

TEST_F(Newcomer, GivesALooseChainAFrame) {
    Mechanism chain{.points = {{"A", {0, 0}}, {"B", {0, 0.03}}, {"C", {0.08, 0.07}}, {"D", {0.1, 0}}}};
    for (Index i = 0; i < 4; ++i) {
        chain.links.push_back(
            {"link" + std::to_string(i + 2), {chain.points[i].name, chain.points[(i + 1) % 4].name}});
    }
    mark_as_automatic({}, chain);
    document().reset(chain);
    click(find("Remedy"));
    ASSERT_NE(document().study(), nullptr);
    std::vector<std::string> names;
    std::ranges::transform(mechanism().links, std::back_inserter(names), &Link::name);
    EXPECT_THAT(names, testing::ElementsAre("ground", "crank", "coupler", "rocker"));
    EXPECT_NEAR(length("O2", "O4"), 100, 1e-9);
}

TEST_F(Newcomer, PutsAHandOnTheHandleWhicheverLinkHadTheDriver) {
    command("New");
    use("Ground pivot");
    click({0, 0});
    click({100, 0});
    use("Link");
    drag({0, 0}, {0, 30});
    drag({0, 30}, {80, 70});
    drag({80, 70}, {100, 0});
    use("Hand force");
    const Vec2 grip = between("O4", "B", 0.7);
    drag(grip, grip + Vec2{30, 0});
    ASSERT_TRUE(mechanism().drivers.at(0).hand);
    EXPECT_NEAR(mechanism().position(ground_pivot_of(mechanism(), mechanism().drivers[0].link).value()).x,
                0.1, 1e-9);
    EXPECT_EQ(mechanism().drivers[0].speed, 0);
}

TEST_F(Newcomer, TracesAPinWhereThePictureHasIt) {
    Mechanism traced;
    traced.view.backdrop = Backdrop{std::make_shared<const std::string>("AAAA"), {}, 0.2};
    document().reset(traced);
    use("Ground pivot");
    click({0, 0});
    const Vec2 beside_the_axis{60, 3 * pixel_size()};
    click(beside_the_axis);
    EXPECT_THAT(where("O4"), IsNear(beside_the_axis, pixel_size()));
}

TEST_F(Newcomer, AddsAFlywheelWithItsInertiaAndItsMass) {
    open_four_bar();
    document().edit("", Document::Scope::Values,
                    always([](Mechanism& m) { m.loads = {Torque{"T", "rocker", {1}}}; }));
    window.desk().show_view("flywheel");
    const FlywheelNeed need = document().study()->flywheel().value();
    click(find("Add this flywheel to the crank"));
    EXPECT_NEAR(document().study()->flywheel()->own_inertia, need.inertia, 1e-9 * need.inertia);
    const double radius = lightest_flywheel(need, mechanism().flywheel).radius;
    EXPECT_NEAR(mechanism().link("crank").lumps.at(0).mass, 2 * need.added_inertia() / square(radius), 1e-9);
}

TEST_F(Newcomer, ClicksAnImpactAndReadsTheSpeedOfTheBlow) {
    window.files().open_example("slamming-lid");
    ASSERT_TRUE(
        QTest::qWaitFor([&] { return !document().running() && document().study() != nullptr; }, 60000));
    const Simulation& run = *as_simulation(document().study()->source());
    const RunEvent impact = *std::ranges::find(run.events(), RunEvent::Kind::Impact, &RunEvent::kind);
    QWidget* slider = find("Position slider");
    const double x = 16 + (slider->width() - 32) * impact.time / mechanism().view.duration;
    click(slider, QPoint(static_cast<int>(x) + 2, 5));
    EXPECT_NEAR(document().position(), impact.time, 1e-8);
    const double omega = value("links." + mechanism().links[1].name + ".omega", document().position());
    EXPECT_NEAR(std::abs(omega), std::abs(impact.speed), 1e-5);
}

TEST_F(Newcomer, CountsTravelFromWhereABackwardMotionStarts) {
    Mechanism lever = load_case("formulas/parameters");
    lever.drivers[0].stroke = Interval{0, pi / 2};
    lever.drivers[0].speed = -1;
    lever.measures = {{"rise", "travel(points.A.position.y)"}};
    document().reset(lever);
    EXPECT_NEAR(value("measures.rise", 90), 0, 1e-9);
    EXPECT_NEAR(value("measures.rise", 0), -length("O2", "A"), 1e-9);
}

TEST_F(Newcomer, ComparesTwoNamedDesignsOnAPlotAndInItsTable) {
    Mechanism engine = load_case("formulas/parameters");
    engine.view.plots = {{"joints.slide.position"}};
    ASSERT_TRUE(keep_reference(engine, "short"));
    document().reset(engine);
    const auto plot = [&] { return static_cast<PlotView*>(find("Plot 1"))->plot(); };
    EXPECT_EQ(plot()->design, "short");
    EXPECT_EQ(plot()->curves.size(), 1U);
    window.desk().show_view("formulas");
    enter("crank value", "50");
    EXPECT_EQ(plot()->design, "present design");
    std::ostringstream table;
    write_plot_table(table, *document().study(), engine.view.plots[0], document().references(), {});
    EXPECT_THAT(table.str(), testing::StartsWith("design,"));
    EXPECT_THAT(table.str(), HasSubstr("\npresent design,0,200\n"));
    EXPECT_THAT(table.str(), HasSubstr("\nshort,0,180\n"));
}

TEST_F(Newcomer, OpensEveryTaskAndViewOnMechanismsWithNoDriver) {
    for (const char* example : {"truss", "double-pendulum"}) {
        window.files().open_example(example);
        ASSERT_TRUE(QTest::qWaitFor([&] { return !document().running(); }, 60000));
        const Mechanism before = mechanism();
        ASSERT_TRUE(before.drivers.empty());
        for (const QString& task : window.findChild<DesignPanel*>()->tasks()) {
            command(task);
            window.repaint();
        }
        for (const ResultView& view : window.results()) {
            window.desk().show_view(view.key);
            QApplication::processEvents();
        }
        EXPECT_EQ(mechanism(), before);
    }
}

TEST_F(Newcomer, CannotChooseTheCenterOfALinkThatIsGone) {
    open_four_bar();
    document().emphasis().change_overlays([](Overlays& overlays) { overlays.center.pair = LinkPair{2, 4}; });
    EXPECT_FALSE(document().overlays().center.pair);
}

TEST_F(Newcomer, AlwaysSeesTheUnitInANumberBox) {
    NumberBox box(&window);
    box.setFixedWidth(100);
    box.show();
    for (const double inertia : {3.303542, 13.4585, 1.23456e-5}) {
        box.show_value(inertia, Dimension::Inertia, {});
        EXPECT_LT(box.fontMetrics().horizontalAdvance(box.text()), 90) << box.text().toStdString();
        EXPECT_TRUE(box.text().endsWith("²"));
    }
}

TEST_F(Newcomer, GetsASixBarForAFootThatCanBeCutInLayers) {
    Mechanism blank;
    blank.design.path.linkage = PathLinkage::SixBar;
    for (int i = 0; i < 16; ++i) {
        const double angle = full_turn * i / 16;
        blank.design.path.points.push_back(mm *
                                           Vec2{46 * std::cos(angle), 29 * std::max(0.0, std::sin(angle))});
    }
    document().reset(blank);
    command("Trace a path");
    click(find("Search"));
    ASSERT_TRUE(QTest::qWaitFor([&] { return find("Search")->isEnabled(); }, 600000));
    click(find("Apply"));
    ASSERT_EQ(mechanism().links.size(), 6U);
    command("Propose layers for cutting");
    EXPECT_GT(mechanism().links[1].layer, 0U);
    EXPECT_TRUE(find_clashes(*document().study()).empty());
}

}  // namespace
}  // namespace centrode
