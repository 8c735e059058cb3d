#include <QAbstractButton>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QTimer>

#include <random>

#include "core/io/document.h"
#include "tests/ui/window_fixture.h"
#include "ui/design/design_panel.h"
#include "ui/document/examples.h"
#include "ui/inspector/formulas_view.h"

namespace centrode {
namespace {

constexpr int gestures_per_round = 50;

class RandomGestures : public WindowTest {
protected:
    /// A click may open a dialog, which would wait for ever.
    void SetUp() override {
        WindowTest::SetUp();
        QObject::connect(&closer_, &QTimer::timeout, [] {
            if (QWidget* dialog = QApplication::activeModalWidget()) {
                dialog->close();
            }
        });
        closer_.start(20);
    }

    Index below(Index count) { return engine_() % count; }
    double share() { return static_cast<double>(below(1001)) / 1000; }

    template <class List>
    auto any_of(const List& list) {
        return *std::next(list.begin(), static_cast<std::ptrdiff_t>(below(static_cast<Index>(list.size()))));
    }

    /// Mostly on a point or a link, and always on the canvas.
    Vec2 any_place() {
        const Viewport view = window.canvas().view();
        const double unit = document().units().of(Dimension::Length).size;
        if (!mechanism().points.empty() && below(4) != 0) {
            const Vec2 place = between(any_of(mechanism().points).name, any_of(mechanism().points).name,
                                       below(2) == 0 ? 0 : share());
            if (box_of(view.rect.adjusted(5, 5, -5, -5)).contains(view.pixel(unit * place))) {
                return place;
            }
        }
        return view.world({5 + share() * (view.rect.width() - 10), 5 + share() * (view.rect.height() - 10)}) /
               unit;
    }

    void gesture_with_a_tool() {
        const auto& tools = window.canvas().tools();
        window.canvas().use_tool(tools[below(2) == 0 ? 0 : below(tools.size())]->description().name);
        const Qt::KeyboardModifiers modifiers = any_of(
            std::array<Qt::KeyboardModifiers, 5>{{{}, {}, {}, Qt::ShiftModifier, Qt::ControlModifier}});
        const Vec2 from = any_place();
        const Vec2 to = any_place();
        below(3) == 0 ? click(from, modifiers) : drag(from, to, modifiers);
    }

    void any_command() {
        const QStringList names{"Cut",
                                "Copy",
                                "Paste",
                                "Delete",
                                "Select all",
                                "Mirror left to right",
                                "Fix to the ground",
                                "Trace its path",
                                "Join the pivots",
                                "Make this the driver",
                                "Make this the ground",
                                "Weld the links",
                                "Flip to the other assembly",
                                "Change to a slot",
                                "Change to a slider",
                                "Dimensions",
                                "Instant centers",
                                "Force arrows",
                                "Acceleration arrows",
                                "Bend through its points",
                                "Bring to front",
                                "Send to back",
                                "Reset layout",
                                "Propose layers for cutting",
                                "Factors of safety",
                                "Measures",
                                "Measure from the other end",
                                "Number and name as textbooks do",
                                "Draw its outline",
                                "Remove the drawing",
                                "Driven or free motion",
                                "Sketch",
                                "Motion",
                                "Fit"};
        window.findChild<QAction*>(any_of(names))->trigger();
    }

    void any_edit_in(const QWidget* panel) {
        QList<QWidget*> editors = panel->findChildren<QWidget*>();
        editors.removeIf([](const QWidget* widget) {
            return !widget->isVisible() || widget->accessibleName().isEmpty() ||
                   widget->objectName().endsWith("…");
        });
        for (auto* button : panel->findChildren<QPushButton*>()) {
            if (button->isVisible() && !button->text().endsWith("…")) {
                editors << button;
            }
        }
        if (editors.isEmpty()) {
            return;
        }
        QWidget* editor = any_of(editors);
        if (auto* box = qobject_cast<QLineEdit*>(editor)) {
            box->selectAll();
            QTest::keyClicks(box, any_of(QStringList{"0", "-1", "2", "35", "80", "1e9", "1e-9", "0,5", "x",
                                                     "360", "=2*3"}));
            QTest::keyClick(box, Qt::Key_Return);
        } else if (auto* choice = qobject_cast<QComboBox*>(editor)) {
            QTest::keyClick(choice, below(2) == 0 ? Qt::Key_Up : Qt::Key_Down);
        } else if (auto* button = qobject_cast<QAbstractButton*>(editor)) {
            QTest::keyClick(button, Qt::Key_Space);
        }
    }

    void any_view() {
        const ResultView view = any_of(window.results());
        window.desk().show_view(view.key);
        for (QAction* action : view.panel->actions()) {
            if (action->isCheckable() && below(2) == 0) {
                action->toggle();
            }
        }
        for (auto* button : view.panel->findChildren<QAbstractButton*>()) {
            if (button->accessibleName() == "Next step") {
                button->click();
            }
        }
    }

    /// Types into the views that take values, and drags in those that take the mouse.
    void any_input_to_a_view() {
        const ResultView view = any_of(window.results());
        const bool is_formulas = below(4) == 0;
        window.desk().show_view(is_formulas ? "formulas" : view.key);
        QApplication::processEvents();
        const QWidget* panel =
            is_formulas ? static_cast<QWidget*>(window.findChild<FormulasView*>()) : view.panel;
        if (below(2) == 0) {
            any_edit_in(panel);
            return;
        }
        const QPoint at = QPointF(share() * panel->width(), share() * panel->height()).toPoint();
        if (QWidget* target = panel->childAt(at);
            target != nullptr && !target->inherits("QAbstractButton") && !target->inherits("QComboBox")) {
            QTest::mousePress(target, Qt::LeftButton, {}, target->mapFrom(panel, at));
            QTest::mouseRelease(target, Qt::LeftButton, {}, target->rect().center());
        }
    }

    /// Half of them lie on a drawing, whose outlines can be made links.
    void open_any_example() {
        Mechanism example = load_example(any_of(example_names()));
        example.view.duration = std::min(example.view.duration, 0.25);
        if (const Box box = example.bounds(); below(2) == 0) {
            const std::vector<Vec2> holes{example.points.front().position, box.center()};
            example.view.drawing = std::make_shared<const std::vector<Contour>>(std::vector{
                rounded_contour(holes, box.diagonal() / 4), circle_contour(holes[0], box.diagonal() / 50),
                circle_contour(holes[1], box.diagonal() / 50)});
        }
        document().reset(example);
    }

    void any_gesture() {
        window.setUpdatesEnabled(++gestures_ % painted_every_ == 0);
        const Index kind = below(13);
        if (below(40) == 0) {
            click(find("Driven or free"));
        } else if (kind < 5) {
            gesture_with_a_tool();
        } else if (kind < 7) {
            any_command();
        } else if (kind < 9) {
            window.desk().show_view("parts");
            auto* list = find<QListWidget>("Parts");
            list->setCurrentRow(static_cast<int>(below(static_cast<Index>(list->count()))),
                                QItemSelectionModel::ClearAndSelect);
            any_edit_in(find("Inspector"));
        } else if (kind == 9) {
            any_view();
        } else if (kind == 10) {
            any_input_to_a_view();
        } else if (document().study() != nullptr) {
            const Interval range = document().study()->source().range().cycle;
            document().set_position(range.from + range.span() * (1.2 * share() - 0.1));
        }
    }

    void cancel_work() {
        for (auto* button : window.findChildren<QAbstractButton*>()) {
            if (button->isVisible() && button->objectName().startsWith("Cancel ")) {
                button->click();
            }
        }
    }

    /// Waits for work on other threads, so that every run makes the same gestures.
    void check_document() {
        const auto at_rest = [this] {
            return !document().solving() && !document().running() &&
                   std::ranges::none_of(window.findChildren<QWidget*>("Cancel search"), &QWidget::isVisible);
        };
        if (patience_ > 0 && !QTest::qWaitFor(at_rest, patience_)) {
            cancel_work();
        }
        ASSERT_TRUE(QTest::qWaitFor(at_rest, 600000));
        const Scene scene = document().scene();
        for (const Point& point : mechanism().points) {
            ASSERT_TRUE(is_finite(scene.point(point.name))) << write_document(mechanism());
        }
        const auto again = read_document(write_document(mechanism()));
        ASSERT_TRUE(again) << again.error().message;
    }

private:
    QTimer closer_;
    Index gestures_ = 0;
    int patience_ = qEnvironmentVariableIntValue("CENTRODE_PATIENCE");
    Index painted_every_ = std::max(1, qEnvironmentVariableIntValue("CENTRODE_PAINT_EVERY"));
    std::mt19937 engine_{qEnvironmentVariable("CENTRODE_SEED", "2026").toUInt()};
};

/// CENTRODE_GESTURES sets the number of gestures: ./dev sanitize runs 2,000. CENTRODE_SEED gives other ones.
TEST_F(RandomGestures, NeverBreakTheDocumentAndUndoToTheSameBytes) {
    const int count = qEnvironmentVariable("CENTRODE_GESTURES", "400").toInt();
    int steps = 0;
    for (int round = 0; round < count / gestures_per_round; ++round) {
        open_any_example();
        const std::string original = write_document(mechanism());
        QUndoStack& history = document().history();
        for (int gesture = 0; gesture < gestures_per_round; ++gesture) {
            SCOPED_TRACE(testing::Message() << "round " << round << ", gesture " << gesture);
            const int before = history.index();
            any_gesture();
            QApplication::processEvents();
            ASSERT_NO_FATAL_FAILURE(check_document());
            ASSERT_LE(history.index(), before + 1);
            ASSERT_TRUE(history.index() == 0 || !history.undoText().isEmpty());
            steps += history.index() - before;
            // Most random edits stop the linkage. Going back now and then keeps the results in play.
            while (document().study() == nullptr && gesture % 10 == 5 && history.canUndo()) {
                history.undo();
            }
        }
        const std::string edited = write_document(mechanism());
        const int top = history.index();
        history.setIndex(0);
        ASSERT_EQ(write_document(mechanism()), original);
        history.setIndex(top);
        ASSERT_EQ(write_document(mechanism()), edited);
    }
    EXPECT_GT(steps, count / 6);
}

TEST_F(RandomGestures, InTheDesignPanelNeverBreakTheDocument) {
    const int count = qEnvironmentVariable("CENTRODE_GESTURES", "400").toInt();
    const auto* panel = window.findChild<DesignPanel*>();
    for (int round = 0; round < count / gestures_per_round; ++round) {
        open_any_example();
        const std::string original = write_document(mechanism());
        for (int gesture = 0; gesture < gestures_per_round; ++gesture) {
            SCOPED_TRACE(testing::Message() << "round " << round << ", gesture " << gesture);
            if (gesture % 12 == 0) {
                command(any_of(panel->tasks()));
            }
            window.desk().show_view("design");
            below(4) == 0 ? any_gesture() : any_edit_in(panel);
            QApplication::processEvents();
            ASSERT_NO_FATAL_FAILURE(check_document());
        }
        document().cancel_preview();
        document().history().setIndex(0);
        ASSERT_EQ(write_document(mechanism()), original);
    }
}

}  // namespace
}  // namespace centrode
