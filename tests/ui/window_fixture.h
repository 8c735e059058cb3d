#pragma once

#include <QTemporaryDir>
#include <QTest>

#include "tests/support/fixtures.h"
#include "ui/window/main_window.h"

namespace centrode {

/// Drives the real window with mouse and key events. Places are in the document's length unit.
class WindowTest : public testing::Test {
protected:
    void SetUp() override;

    Document& document() { return window.document(); }
    const Mechanism& mechanism() { return document().mechanism(); }

    /// A pinned four-bar: ground 100, crank 30, coupler 90, rocker 70, at 60°.
    void open_four_bar();

    /// Where a point is now.
    Vec2 where(const std::string& point);
    Vec2 between(const std::string& a, const std::string& b, double share = 0.3) {
        return where(a) + share * (where(b) - where(a));
    }
    double length(const std::string& a, const std::string& b) { return distance(where(a), where(b)); }
    Vec2 mark_place(Mark::Kind kind);

    /// One pixel, in the document's length unit.
    double pixel_size();

    void press(Vec2 place, Qt::KeyboardModifiers modifiers = {});
    void move(Vec2 place, Qt::KeyboardModifiers modifiers = {});
    void release(Vec2 place, Qt::KeyboardModifiers modifiers = {});
    void click(Vec2 place, Qt::KeyboardModifiers modifiers = {});
    void drag(Vec2 from, Vec2 to, Qt::KeyboardModifiers modifiers = {});
    void double_click(Vec2 place);
    void click(QWidget* widget, std::optional<QPoint> at = {});
    void key(Qt::Key key, Qt::KeyboardModifiers modifiers = {});

    /// Into whatever has the keyboard, then Enter.
    static void type(const QString& text);

    void use(const QString& tool);
    void command(const QString& name);
    void select(const QString& listed, Qt::KeyboardModifiers modifiers = {});
    void enter(const QString& field, const QString& text);
    void choose(const QString& field, const QString& choice);

    /// Right-clicks, and clicks the entry; "Detach/rocker" goes through a submenu.
    void context_menu(Vec2 place, const QString& entry);

    void right_click(QWidget* widget, QPoint at, const QString& entry);

    /// Chooses an entry of a menu in a view's header.
    void option(const QString& view, const QString& entry, const QString& button = "Options");
    void answer_menu(const QString& entry);

    /// Handles the next dialog that opens.
    void on_dialog(const std::function<void(QWidget&)>& handle);
    void answer_picker(const QString& search, const QString& purpose = {});
    void answer_file_dialog(const QString& path);

    /// Clicks the button of this text in the next message box, and keeps what the box says in `said`.
    void answer(const QString& button);

    /// The visible widget of this object or accessible name.
    template <class Widget = QWidget>
    Widget* find(const QString& name, const QWidget* within = nullptr) {
        QApplication::processEvents();
        within = within != nullptr ? within : QApplication::activeModalWidget();
        for (Widget* widget : (within != nullptr ? within : &window)->findChildren<Widget*>()) {
            if (widget->isVisible() && (widget->objectName() == name || widget->accessibleName() == name)) {
                return widget;
            }
        }
        throw std::runtime_error("no widget " + name.toStdString());
    }

    /// A table's rows, with " | " between the cells.
    std::vector<std::string> rows(const QString& table);
    std::string text_of(const QString& label);
    QPoint in_window(Vec2 place);

    QTemporaryDir folder;
    MainWindow window;
    std::string said;
};

MATCHER_P2(IsNear, wanted, tolerance, "") {
    *result_listener << "(" << arg.x << ", " << arg.y << ") against (" << wanted.x << ", " << wanted.y << ")";
    return distance(arg, wanted) <= tolerance;
}

}  // namespace centrode
