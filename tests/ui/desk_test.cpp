#include <QAbstractButton>
#include <QLabel>
#include <QMenuBar>
#include <QTranslator>

#include "core/io/document.h"
#include "tests/ui/window_fixture.h"
#include "ui/views/plot_view.h"
#include "ui/widgets/look.h"

namespace centrode {
namespace {

using testing::HasSubstr;

class TheDesk : public WindowTest {
protected:
    QRect place_of(const QWidget* widget) { return {widget->mapTo(&window, QPoint()), widget->size()}; }
    QDockWidget* dock(const QString& key) { return window.findChild<QDockWidget*>(key + " view"); }

    std::vector<std::string> views_in_sight() {
        QApplication::processEvents();
        std::vector<std::string> keys;
        for (const ResultView& view : window.results()) {
            if (view.panel->isVisible()) {
                keys.push_back(view.key);
            }
        }
        return keys;
    }

    const std::vector<std::string> first_screen{"centers", "velocity", "acceleration", "links", "plots"};
};

TEST_F(TheDesk, TheFirstScreenShowsEverythingAtOnceOnASmallScreen) {
    window.resize(1366, 720);
    window.show_welcome();
    EXPECT_EQ(views_in_sight(), first_screen);
    EXPECT_EQ(window.size(), QSize(1366, 720));
    EXPECT_TRUE(window.player().playing());
    EXPECT_EQ(std::ranges::count(window.canvas().marks(), Mark::Kind::Center, &Mark::kind), 6);
    for (const char* name :
         {"Canvas", "Velocity polygon", "Acceleration polygon", "Plot 1", "Plot 2", "Plot 3"}) {
        const QWidget* view = find(name);
        EXPECT_EQ(view->visibleRegion().boundingRect(), view->rect()) << name;
        EXPECT_GE(view->width(), 300) << name;
        EXPECT_GE(view->height(), QString(name).startsWith("Plot") ? 160 : 240) << name;
    }
    EXPECT_EQ(static_cast<PlotView*>(find("Plot 1"))->plot()->title, "crank: driving torque");
    EXPECT_EQ(static_cast<PlotView*>(find("Plot 2"))->plot()->curves.size(), 4U);
}

TEST_F(TheDesk, ABlankPageSaysInEachViewWhatComesNext) {
    const auto expect_advice = [this](const std::string& advice) {
        for (const std::string& key : first_screen) {
            EXPECT_THAT(find<QLabel>("Placeholder", dock(qt(key)))->text().toStdString(),
                        testing::AllOf(HasSubstr("will be here"), HasSubstr(advice)));
        }
    };
    expect_advice("ground pivots");
    click({0, 0});
    expect_advice("drag links");
}

TEST_F(TheDesk, LayoutsSwitchWithOneClickAndKeysFindAnyView) {
    open_four_bar();
    click(find<QAbstractButton>("Forces"));
    EXPECT_THAT(views_in_sight(), testing::ElementsAre("forces", "plots"));
    EXPECT_TRUE(document().overlays().forces && !document().overlays().centers);
    click(find<QAbstractButton>("Sketch"));
    EXPECT_THAT(views_in_sight(), testing::ElementsAre("cycle", "links"));
    const std::array keys{"working", "cycle",  "centers", "velocity", "acceleration",
                          "forces",  "effort", "polar",   "flywheel", "balance"};
    for (int digit = 0; digit < 10; ++digit) {
        key(static_cast<Qt::Key>(Qt::Key_0 + digit), Qt::ControlModifier);
        EXPECT_THAT(views_in_sight(), testing::Contains(keys[digit]));
    }
    for (const char* panel : keys) {
        Mechanism old = mechanism();
        old.view.panel = panel;
        document().reset(parse(write_document(old)));
        EXPECT_THAT(views_in_sight(), testing::Contains(panel));
    }
}

TEST_F(TheDesk, AViewIsEnlargedWithTheSliderAndBroughtBack) {
    open_four_bar();
    const QRect before = place_of(find("Velocity polygon"));
    click(find("Enlarge", dock("velocity")));
    EXPECT_THAT(views_in_sight(), testing::ElementsAre("velocity"));
    EXPECT_EQ(find("Velocity polygon")->width(), window.width());
    enter("Position", "120");
    EXPECT_NEAR(document().position(), 120 * degree, 1e-12);
    click(find("Bring back"));
    EXPECT_EQ(views_in_sight(), first_screen);
    EXPECT_EQ(place_of(find("Velocity polygon")), before);
}

TEST_F(TheDesk, TheUsersArrangementOutlastsLayoutsAndRestarts) {
    open_four_bar();
    option("velocity", "Add below/Pin loads", "Arrange");
    option("centers", "Add as a tab/Free bodies", "Arrange");
    option("acceleration", "Float", "Arrange");
    const std::vector<std::string> own{"velocity", "acceleration", "forces", "links", "pins", "plots"};
    EXPECT_EQ(views_in_sight(), own);
    EXPECT_GT(place_of(dock("pins")).top(), place_of(dock("velocity")).bottom());
    auto* header = static_cast<ViewHeader*>(find("forces header"));
    click(header, header->place_of("Centers").center());
    EXPECT_THAT(views_in_sight(), testing::Contains("centers"));
    command("Free bodies");

    const QRect place = place_of(dock("pins"));
    window.desk().use_layout(0);
    EXPECT_THAT(views_in_sight(), testing::ElementsAre("cycle", "links"));
    window.desk().use_layout(motion_layout);
    EXPECT_EQ(views_in_sight(), own);
    EXPECT_EQ(place_of(dock("pins")), place);

    ASSERT_TRUE(window.close());
    MainWindow next;
    next.show_on_screen();
    QApplication::processEvents();
    for (const ResultView& view : next.results()) {
        EXPECT_EQ(view.panel->isVisible(), std::ranges::count(own, view.key) > 0) << view.key;
    }
    EXPECT_TRUE(next.findChild<QDockWidget*>("acceleration view")->isFloating());
}

TEST_F(TheDesk, TheDarkAppearanceReachesEveryView) {
    window.files().open_example("four-bar");
    command("Dark");
    QApplication::processEvents();
    EXPECT_LT(window.grab()
                  .toImage()
                  .scaled(8, 8, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                  .convertToFormat(QImage::Format_Grayscale8)
                  .pixelColor(4, 7)
                  .value(),
              70);
    EXPECT_EQ(chosen_appearance(), Appearance::Dark);
    command("Light");
}

class Bracketer : public QTranslator {
    bool isEmpty() const override { return false; }
    QString translate(const char* context, const char* text, const char* /*comment*/,
                      int /*n*/) const override {
        return QByteArray(context) == "centrode::Text" ? "«" + QString(text) + "»" : QString();
    }
};

TEST(Translation, ReachesEveryCommandButtonAndLabelAndTheWindowStillWorks) {
    Bracketer translator;
    QCoreApplication::installTranslator(&translator);
    MainWindow window;
    window.show();
    window.files().open_example("four-bar");
    QApplication::processEvents();
    QStringList texts;
    for (const QAction* action : window.findChildren<QAction*>()) {
        texts << action->text();
    }
    for (const QAbstractButton* button : window.findChildren<QAbstractButton*>()) {
        texts << (button->isVisible() ? button->text() : QString());
    }
    for (const QLabel* label : window.findChild<QWidget*>("Inspector")->findChildren<QLabel*>()) {
        texts << label->text();
    }
    texts.removeAll("");
    EXPECT_GT(texts.size(), 150);
    for (const QString& text : texts) {
        EXPECT_THAT(text.toStdString(), HasSubstr("«"));
    }
    EXPECT_EQ(window.canvas().tool().description().name, "«Select»");
    QCoreApplication::removeTranslator(&translator);
}

TEST(Worker, AnExceptionBecomesAMessage) {
    Worker worker;
    std::string message;
    worker.start([](const Worker::Task&) { throw std::runtime_error("out of paper"); },
                 [&](const Problem& failure) { message = failure.message; });
    ASSERT_TRUE(QTest::qWaitFor([&] { return !message.empty(); }, 60000));
    EXPECT_THAT(message, HasSubstr("out of paper"));
}

using Searching = WindowTest;

TEST_F(Searching, OneBoxFindsAnyCommand) {
    open_four_bar();
    answer_picker("gas spring");
    command("Find a command");
    EXPECT_EQ(window.canvas().tool().description().name, "Gas spring");
    answer_picker("layout forces");
    command("Find a command");
    EXPECT_EQ(window.desk().layouts()[window.desk().layout_in_use()].title, "Forces");
    answer_picker("weld");
    command("Find a command");
    EXPECT_EQ(mechanism().links.size(), 4) << "nothing is selected";
}

}  // namespace
}  // namespace centrode
