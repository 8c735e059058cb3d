#include <QDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>

#include "core/dynamics/mass.h"
#include "core/editing/drives.h"
#include "core/editing/sketching.h"
#include "core/editing/structure.h"
#include "core/io/document.h"
#include "tests/ui/window_fixture.h"
#include "ui/figures/tables/motion_tables.h"

namespace centrode {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Meaning : public WindowTest {
protected:
    using Step = std::function<Result<Part>(Mechanism&)>;

    /// As the tools see a place in mm: the point that is there, if there is one.
    static Spot spot(const Mechanism& mechanism, Vec2 place) {
        for (const Point& point : mechanism.points) {
            if (distance(point.position, mm * place) < 1e-9 && !only_marks_a_rail(mechanism, point.name)) {
                return {point.position, point.name};
            }
        }
        return {mm * place};
    }

    static Step pivot(Vec2 at) {
        return [=](Mechanism& m) { return add_ground_pivot(m, spot(m, at)); };
    }

    static Step bar(Vec2 from, Vec2 to, bool reversed) {
        return [=](Mechanism& m) {
            return add_link(m, spot(m, reversed ? to : from), spot(m, reversed ? from : to));
        };
    }

    /// The table of links with the crank at 45°.
    static std::vector<std::vector<std::string>> table_of(const std::vector<Step>& steps,
                                                          const std::vector<Index>& order) {
        Document document;
        for (const Index step : order) {
            if (!document.add("", steps[step])) {
                return {};
            }
        }
        std::vector<std::vector<std::string>> table{{document.problem().value_or(Problem()).message}};
        for (const TableRow& row :
             document.study() != nullptr ? motion_rows(*document.study(), pi / 4) : TableRows()) {
            table.push_back(row.cells);
        }
        return table;
    }

    void open(const std::string& input) {
        document().reset(load_input(input));
        QApplication::processEvents();
    }

    double value(const std::string& quantity, double position) {
        return value_at(*document().study(), quantity, position);
    }

    void mend(const std::string& label) {
        EXPECT_THAT(find<QPushButton>("Remedy")->text().toStdString(), HasSubstr(label));
        click(find("Remedy"));
    }
};

TEST_F(Meaning, AFourBarDrawnInEveryOrderAndDirectionHasOneTable) {
    const Vec2 a{0, 30};
    const Vec2 b{80, 70};
    std::vector<std::vector<std::string>> first;
    for (unsigned ways = 0; ways < 8; ++ways) {
        const std::vector steps{pivot({0, 0}), pivot({100, 0}), bar({0, 0}, a, (ways & 1U) != 0),
                                bar(a, b, (ways & 2U) != 0), bar({100, 0}, b, (ways & 4U) != 0)};
        std::vector<Index> order{0, 1, 2, 3, 4};
        do {
            const auto table = table_of(steps, order);
            first = first.empty() ? table : first;
            ASSERT_EQ(table, first) << ways << testing::PrintToString(order);
        } while (std::ranges::next_permutation(order).found);
    }
    ASSERT_EQ(first.size(), 5U);
    EXPECT_THAT(first[2], ElementsAre("2  crank", "45.00°", HasSubstr("6.283"), testing::_));
    EXPECT_EQ(first[3][0], "3  coupler");
    EXPECT_EQ(first[4][0], "4  rocker");
}

TEST_F(Meaning, ASliderCrankDrawnInEveryOrderAndDirectionHasOneTable) {
    const Vec2 a{0, 30};
    const Vec2 b{90, 10};
    std::vector<std::vector<std::string>> first;
    for (unsigned ways = 0; ways < 8; ++ways) {
        const Step slider = [=](Mechanism& m) {
            return add_slide(m, SlideKind::Slider, spot(m, b),
                             {mm * (b + Vec2{(ways & 4U) != 0 ? -25.0 : 40.0, 0})});
        };
        const std::vector steps{pivot({0, 0}), bar({0, 0}, a, (ways & 1U) != 0), bar(a, b, (ways & 2U) != 0),
                                slider};
        std::vector<Index> order{0, 1, 2, 3};
        do {
            // A slider starts from the rod's end.
            if (std::ranges::find(order, 3) > std::ranges::find(order, 2)) {
                const auto table = table_of(steps, order);
                first = first.empty() ? table : first;
                ASSERT_EQ(table, first) << ways << testing::PrintToString(order);
            }
        } while (std::ranges::next_permutation(order).found);
    }
    ASSERT_EQ(first.size(), 7U);
    EXPECT_EQ(first[3][0], "3  rod");
    EXPECT_EQ(first[4][0], "4  block");
    const double pin = 30 * std::sqrt(0.5);
    EXPECT_NEAR(std::stod(first[6][1]), pin + std::sqrt(square(90) + square(20) - square(pin - 10)), 0.05);
}

TEST_F(Meaning, ARockerThatMissedItsPivotIsPointedOutAndThenMeasuredFromIt) {
    click({0, 0});
    click({100, 0});
    use("Link");
    drag({0, 0}, {0, 30});
    drag({0, 30}, {80, 70});
    drag({80, 70}, {100 + 16 * pixel_size(), 0});
    mend("Join them");
    EXPECT_NEAR(value("links.rocker.angle", 90), angle_of({-20, 70}) / degree, 1e-6);
    use("Select");
    context_menu(between("O4", "B"), "Measure from the other end");
    EXPECT_NEAR(value("links.rocker.angle", 90), angle_of({20, -70}) / degree, 1e-6);
}

TEST_F(Meaning, LinksAreRenumberedByDraggingInThePartsList) {
    open_four_bar();
    auto* list = find<QListWidget>("Parts");
    const auto row = [&](int number) { return list->visualItemRect(list->item(number)).center(); };
    QTest::mousePress(window.windowHandle(), Qt::LeftButton, {}, list->viewport()->mapTo(&window, row(4)));
    QTest::mouseMove(window.windowHandle(), list->viewport()->mapTo(&window, row(2)));
    QTest::mouseRelease(window.windowHandle(), Qt::LeftButton, {}, list->viewport()->mapTo(&window, row(2)));
    EXPECT_EQ(mechanism().links[1].name, "rocker");
    EXPECT_EQ(parse(write_document(mechanism())).links[1].name, "rocker");
    command("Number and name as textbooks do");
    EXPECT_EQ(mechanism().links[3].name, "rocker");
}

TEST_F(Meaning, ARailIsPlacedByItsOffsetAndAngleOrByItsPin) {
    document().reset(slider_crank(30, 100, 0, 90));
    EXPECT_THAT(text_of("Summary"), HasSubstr("lider-crank"));
    select("B");
    enter("y", "10");
    EXPECT_THAT(where("B"), IsNear(Vec2{std::sqrt(square(100) - square(20)), 10}, 1e-6));
    double_click(mark_place(Mark::Kind::RailOffset));
    enter("Question", "-20");
    EXPECT_THAT(where("B"), IsNear(Vec2{std::sqrt(square(100) - square(50)), -20}, 1e-6));
    select(qt(name_of(mechanism().joints[0])));
    enter("Angle", "90");
    EXPECT_THAT(where("B"), IsNear(Vec2{20, 30 + std::sqrt(square(100) - square(20))}, 1e-6));
}

TEST_F(Meaning, ALoadKeepsItsRangeWhenThePositionIsBeyondHalfATurn) {
    open("load-lost-on-edit");
    enter("Position", "190");
    const double effort = value("drivers.0.effort", 190);
    drag(where("O4"), where("O4") + Vec2{0, 8 * pixel_size()}, Qt::ControlModifier);
    EXPECT_NEAR(document().position() / degree, 190, 1e-6);
    const Study reopened = study_of(parse(write_document(mechanism())));
    EXPECT_NEAR(magnitude_of(reopened.mechanism().loads[0])->active.value().from / degree, 160, 1e-9);
    EXPECT_NEAR(value_at(reopened, "drivers.0.effort", 190), effort, 0.1 * std::abs(effort));
}

TEST_F(Meaning, ALoadKeepsItsTurnInACycleOfTwoTurns) {
    Mechanism gears = load_input("gear-ratio-changed");
    std::get<Gear>(gears.joints[0]).ratio = -0.5;
    gears.loads.emplace_back(
        Torque{"T", "gear2", {.value = 1, .active = Interval{400 * degree, 500 * degree}}});
    document().reset(gears);
    enter("Position", "450");
    const Vec2 mark = where("B");
    ASSERT_TRUE(document().edit("", Document::Scope::Geometry,
                                always([](Mechanism& m) { m.link("gear").mass = 1; })));
    EXPECT_NEAR(document().position() / degree, 450, 1e-6);
    EXPECT_THAT(where("B"), IsNear(mark, 1e-6));
    EXPECT_NEAR(value("drivers.0.effort", 450), 500, 1e-6);
    EXPECT_NEAR(value("drivers.0.effort", 90), 0, 1e-6);
}

TEST_F(Meaning, ALawKeepsItsEnds) {
    open("hatch-by-law");
    enter("Position", "25");
    drag(where("A"), where("A") + Vec2{40, -30});
    EXPECT_EQ(document().history().count(), 1);
    EXPECT_NEAR(value("links.link2.angle", 0), 0, 1e-6);
    EXPECT_NEAR(value("links.link2.angle", 50), 80, 1e-6);
    select("2  link2");
    enter("Name", "lid");
    EXPECT_THAT(write_document(mechanism()), HasSubstr("links.lid.O2.C.length"));
    command("Make this the ground");
    EXPECT_NEAR(value("links.frame.omega", 25), -40 * degree * pi / 50, 1e-9);
}

TEST_F(Meaning, ASketchOutsideItsStrokeMovesToTheEnd) {
    open("bike");
    enter("Position", "210");
    drag(where("O6"), where("O6") - Vec2{0, 15});
    ASSERT_NE(document().study(), nullptr);
    EXPECT_NEAR(length("O6", "C"), 210, 1e-6);
    EXPECT_LT(where("O6").y, 35);
}

TEST_F(Meaning, ASpeedKeepsItsUnitAndSpacePlaysAfterEnter) {
    open_four_bar();
    select("driver of crank");
    enter("Driver speed", "25 rad/s");
    EXPECT_EQ(find<QLineEdit>("Driver speed")->text(), "25 rad/s");
    EXPECT_EQ(find<QLineEdit>("Speed")->text(), "25 rad/s");
    enter("Speed", "90 deg/s");
    document().reset(parse(write_document(mechanism())));
    EXPECT_EQ(find<QLineEdit>("Driver speed")->text(), "90 deg/s");
    enter("Driver speed", "180");
    EXPECT_NEAR(mechanism().drivers[0].speed, pi, 1e-12);
    key(Qt::Key_Space);
    EXPECT_TRUE(window.player().playing());
}

TEST_F(Meaning, AGearsDiskFollowsItsPitchCircle) {
    key(Qt::Key_E);
    drag({0, 20}, {90, 20});
    enter("Ratio", "-5");
    EXPECT_NEAR(mechanism().links[1].shape.value().diameter, 150 * mm, 1e-12);
    EXPECT_NEAR(mechanism().links[2].shape.value().diameter, 30 * mm, 1e-12);
}

TEST_F(Meaning, ACamIsMadeAgainForAnotherRoller) {
    key(Qt::Key_C);
    drag({40, 0}, {40, 60});
    on_dialog([this](QWidget& dialog) {
        EXPECT_THAT(text_of("Verdict"),
                    testing::AllOf(HasSubstr("pressure angle"), HasSubstr("radius of curvature")));
        static_cast<QDialog&>(dialog).accept();
    });
    click(find("Make from a motion law…"));
    const std::string roller = std::get<Contact>(mechanism().joints.back()).profiles[1].points.at(0);
    const auto lift = [&] {
        return value("points." + roller + ".position.y", 70) - value("points." + roller + ".position.y", 0);
    };
    const double before = lift();
    enter("Roller radius", "2");
    EXPECT_NEAR(lift(), before, 1e-3);
    EXPECT_GT(mass_of(document().study()->linkage(), 1).mass, 0);
}

TEST_F(Meaning, ACylinderTakesOverFromTheAutomaticDriver) {
    click({0, 0});
    click({90, 0});
    use("Link");
    drag({0, 0}, {10, 25});
    drag({10, 25}, {80, 60});
    drag({80, 60}, {90, 0});
    key(Qt::Key_Y);
    drag({140, 0}, {85, 30});
    ASSERT_NE(document().study(), nullptr);
    ASSERT_EQ(mechanism().drivers.size(), 1U);
    EXPECT_FALSE(mechanism().drivers[0].rotary());
    EXPECT_NE(mechanism().drivers[0].speed, 0);
}

TEST_F(Meaning, ADiagnosisHasAButtonThatMendsIt) {
    open("cylinder-and-crank");
    mend("Remove the driver");
    EXPECT_NE(document().study(), nullptr);

    Mechanism unfinished = four_bar(100, 30, 90, 70, 60);
    std::erase(unfinished.links[ground].points, "O4");
    document().reset(unfinished);
    mend("Fix O4");
    EXPECT_NE(document().study(), nullptr);

    select("3  coupler");
    enter("A–B", "10");
    ASSERT_EQ(document().study(), nullptr);
    click(find("Remedy"));
    EXPECT_NE(document().study(), nullptr);
}

TEST_F(Meaning, MidpointsCrossingsAndAScissorsPin) {
    use("Link");
    drag({0, 0}, {100, 60});
    drag({0, 70}, {100, 0});
    use("Select");
    const Vec2 crossing{70 / 1.3, 42 / 1.3};
    context_menu(crossing + pixel_size() * Vec2{2, 1}, "Pin these links here");
    const std::string pin = document().selection().at(0).name;
    EXPECT_THAT(where(pin), IsNear(crossing, 1e-9));
    EXPECT_EQ(mechanism().links_at(pin).size(), 2U);

    open_four_bar();
    use("Tracer point");
    click(between("A", "B", 0.5) + pixel_size() * Vec2{3, 1});
    EXPECT_THAT(where("P"), IsNear(between("A", "B", 0.5), 1e-9));
}

TEST_F(Meaning, AGroundPivotsDistanceFromTheLastCanBeTyped) {
    click({10, 10});
    for (const Qt::Key digit : {Qt::Key_1, Qt::Key_2, Qt::Key_3, Qt::Key_Return}) {
        key(digit);
    }
    EXPECT_THAT(where("O4"), IsNear(Vec2{133, 10}, 1e-9));
}

TEST(FittingUnits, SuitTheSizeOfTheValue) {
    const Units metric;
    EXPECT_EQ(metric.fitted(48.2, Dimension::Acceleration), "48.2 m/s²");
    EXPECT_EQ(metric.fitted(0.5, Dimension::Acceleration), "500 mm/s²");
    EXPECT_EQ(metric.fitted(25, Dimension::Torque), "25 N·m");
    EXPECT_EQ(metric.fitted(12, Dimension::Power), "12 W");
    EXPECT_EQ(metric.fitted(1500, Dimension::Power), "1.5 kW");
    EXPECT_EQ((Units{"in", "lb", "lbf"}.fitted(745.69987, Dimension::Power)), "1 hp");
}

}  // namespace

}  // namespace centrode
