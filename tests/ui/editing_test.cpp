#include <QAbstractButton>
#include <QAccessible>
#include <QDialog>
#include <QLineEdit>
#include <QListWidget>

#include "tests/ui/window_fixture.h"
#include "ui/document/examples.h"
#include "ui/document/plots.h"

namespace centrode {
namespace {

using testing::HasSubstr;

class Editing : public WindowTest {
protected:
    void SetUp() override {
        WindowTest::SetUp();
        open_four_bar();
    }
};

TEST_F(Editing, ATypedDimensionIsLockedAndKept) {
    enter("Position", "200");
    click(between("A", "B", 0.7));
    double_click(mark_place(Mark::Kind::Dimension));
    type("4*25.4");
    EXPECT_NEAR(length("A", "B"), 101.6, 1e-9);
    EXPECT_NEAR(document().position() / degree, 200, 1e-9);
    EXPECT_EQ(document().history().undoText(), "Set length");
    EXPECT_TRUE(find<QAbstractButton>("Lock A–B")->isChecked());
    drag(where("B"), {90, 90});
    EXPECT_NEAR(length("A", "B"), 101.6, 1e-9);
    EXPECT_GT(std::abs(length("O4", "B") - 70), 1);
    click(between("A", "B"));
    click(find("Lock A–B"));
    drag(where("B"), {90, 90});
    EXPECT_THAT(where("B"), IsNear(Vec2{90, 90}, 1e-9));
}

TEST_F(Editing, AValueThatCannotAssembleIsKept) {
    select("coupler");
    enter("A–B", "400");
    EXPECT_THAT(document().problem().value().message, HasSubstr("cannot close"));
    EXPECT_EQ(find<QLineEdit>("A–B")->text(), "400 mm");
    select("rocker");
    enter("O4–B", "380");
    EXPECT_NEAR(length("A", "B"), 400, 1e-8);
}

TEST_F(Editing, BadValuesAreRefusedNotClamped) {
    select("coupler");
    const Mechanism before = mechanism();
    enter("Mass m", "-2");
    EXPECT_THAT(text_of("Hint"), HasSubstr("negative 'mass'"));
    EXPECT_EQ(find<QLineEdit>("Mass m")->text(), "-2");
    enter("A–B", "3 kg");
    EXPECT_THAT(text_of("Hint"), HasSubstr("wrong kind of unit"));
    EXPECT_EQ(mechanism(), before);
}

TEST_F(Editing, WorksWhileItPlays) {
    key(Qt::Key_Space);
    window.player().advance(1.3);
    drag({100, 0}, {110, 0});
    EXPECT_TRUE(window.player().playing());
    EXPECT_THAT(where("O4"), IsNear(Vec2{110, 0}, 1e-9));
    EXPECT_NEAR(length("A", "B"), 90, 1e-9);
}

TEST_F(Editing, AddsAPointAndPlacesItInPolarForm) {
    context_menu(between("A", "B"), "Add a point here");
    enter("C distance", "60");
    enter("C angle", "30");
    EXPECT_THAT(
        where("C"),
        IsNear(where("A") + rotate(60 * direction(30 * degree), unit(where("B") - where("A"))), 1e-9));
}

TEST_F(Editing, DetachesAndJoinsAgain) {
    context_menu(where("B"), "Detach/rocker");
    EXPECT_THAT(document().problem().value().message, HasSubstr("Too few"));
    drag(where("C"), where("B"));
    EXPECT_EQ(document().history().undoText(), "Join pivots");
    ASSERT_NE(document().study(), nullptr);
    EXPECT_NEAR(length("O4", "B"), 70, 1e-9);
}

TEST_F(Editing, WeldsLinksIntoAPlate) {
    use("Link");
    drag(where("A"), {30, 90});
    use("Select");
    click(between("A", "B", 0.6), Qt::ShiftModifier);
    context_menu(between("A", "B", 0.6), "Weld the links");
    EXPECT_THAT(mechanism().link("coupler").points, testing::ElementsAre("A", "B", "C"));
    EXPECT_NE(document().study(), nullptr);
}

TEST_F(Editing, ChangesDriverGroundAndAssembly) {
    context_menu(where("B"), "Flip to the other assembly");
    EXPECT_THAT(where("B"), IsNear(four_bar(100, 30, 90, 70, 60, true).position("B") / mm, 1e-9));
    key(Qt::Key_Z, Qt::ControlModifier);
    context_menu(between("O4", "B"), "Make this the driver");
    EXPECT_THAT(text_of("Summary"), HasSubstr("Rocker-crank"));
    use("Driver");
    click(between("O2", "A", 0.5));
    context_menu(between("O2", "A", 0.5), "Make this the ground");
    EXPECT_THAT(text_of("Summary"), HasSubstr("Double crank"));
}

TEST_F(Editing, MovesRotatesMirrorsAndScalesABoxSelection) {
    const Vec2 b = where("B");
    drag({-30, 100}, {130, -30});
    ASSERT_EQ(document().selection().size(), 7U);
    drag(where("B"), where("B") + Vec2{10, 20});
    EXPECT_THAT(where("O2"), IsNear(Vec2{10, 20}, 1e-9));
    key(Qt::Key_R, Qt::ControlModifier);
    type("90");
    command("Scale");
    type("1/2");
    EXPECT_THAT(where("B") - where("O2"), IsNear(perp(b) / 2, 1e-9));
    key(Qt::Key_M, Qt::ControlModifier);
    EXPECT_THAT(where("B") - where("O2"), IsNear(Vec2{b.y, b.x} / 2, 1e-9));
    EXPECT_EQ(document().history().count(), 4);
}

TEST_F(Editing, CopiesIntoAnotherWindow) {
    key(Qt::Key_A, Qt::ControlModifier);
    key(Qt::Key_C, Qt::ControlModifier);
    MainWindow other;
    other.findChild<QAction*>("Paste")->trigger();
    ASSERT_NE(other.document().study(), nullptr);
    EXPECT_THAT(other.document().mechanism().position("B") / mm, IsNear(where("B"), 1e-9));
    key(Qt::Key_V, Qt::ControlModifier);
    EXPECT_THAT(text_of("Summary"), HasSubstr("7 links · 2 degrees of freedom"));
}

TEST_F(Editing, RenamesDeletesAndUndoes) {
    const Mechanism before = mechanism();
    add_plot(document(), {"links.rocker.alpha"});
    click(between("O4", "B"));
    key(Qt::Key_F2);
    type("<b>arm");
    EXPECT_EQ(plots_of(document()).back().ids.front(), "links.<b>arm.alpha");
    click(between("O4", "B"));
    key(Qt::Key_Delete);
    EXPECT_EQ(mechanism().links.size(), 3U);
    for (int i = 0; i < 3; ++i) {
        key(Qt::Key_Z, Qt::ControlModifier);
    }
    EXPECT_EQ(mechanism(), before);
    key(Qt::Key_Y, Qt::ControlModifier);
    EXPECT_EQ(plots_of(document()).size(), 3U);
}

TEST_F(Editing, NewFromDimensions) {
    on_dialog([this](QWidget& dialog) {
        choose("Linkage", "Slider-crank");
        enter("Offset", "-20");
        enter("Rod A–B", "10");
        EXPECT_THAT(text_of("Verdict"), HasSubstr("cannot reach"));
        enter("Rod A–B", "120");
        static_cast<QDialog&>(dialog).accept();
    });
    command("New from dimensions");
    EXPECT_THAT(where("B"), IsNear(load_case("motion/offset-slider-crank").position("B") / mm, 1e-9));
    EXPECT_TRUE(window.isWindowModified());
}

TEST_F(Editing, TheGalleryOpensAnExample) {
    on_dialog([this](QWidget& dialog) {
        auto* list = find<QListWidget>("Examples", &dialog);
        EXPECT_GE(list->count(), 20);
        QTest::keyClicks(find("Search", &dialog), "walking foot");
        static_cast<QDialog&>(dialog).accept();
    });
    command("Examples");
    EXPECT_EQ(mechanism().name, "Jansen leg");
}

TEST_F(Editing, EveryExampleOpensOnAViewThatHasSomethingToShow) {
    for (const QString& name : example_names()) {
        SCOPED_TRACE(name.toStdString());
        window.files().open_example(name);
        const std::string key = window.desk().current_view();
        EXPECT_TRUE(mechanism().view.panel.empty() || key == mechanism().view.panel);
        const Panel* panel = std::ranges::find(window.results(), key, &ResultView::key)->panel;
        EXPECT_TRUE(panel->isVisible() && panel->ready());
        View view;
        store_plots(view, plots_of(document()));
        EXPECT_TRUE(mechanism().view.plots.empty() || view.plots == mechanism().view.plots);
        for (const ResultView& page : window.results()) {
            window.desk().show_view(page.key);
            window.repaint();
        }
    }
}

TEST_F(Editing, EveryControlHasAnAccessibleName) {
    select("coupler");
    for (QWidget* widget : window.findChildren<QWidget*>()) {
        const bool is_ours = !widget->objectName().startsWith("qt_") && !widget->inherits("QTabBar") &&
                             !widget->inherits("QScrollArea");
        if (widget->isVisible() && (widget->focusPolicy() & Qt::TabFocus) != 0 && is_ours) {
            EXPECT_FALSE(QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty())
                << widget->metaObject()->className();
        }
    }
}

}  // namespace
}  // namespace centrode
