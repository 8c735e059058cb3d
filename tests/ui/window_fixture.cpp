#include "tests/ui/window_fixture.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QScrollArea>
#include <QSettings>
#include <QTableView>
#include <QToolBar>

namespace centrode {
namespace {

void scroll_to(QWidget* widget) {
    for (QWidget* parent = widget; parent != nullptr; parent = parent->parentWidget()) {
        if (auto* area = qobject_cast<QScrollArea*>(parent)) {
            area->ensureWidgetVisible(widget);
        }
    }
}

}  // namespace

void WindowTest::SetUp() {
    QSettings().clear();
    window.resize(1800, 1000);
    window.show();
    window.activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(&window));
}

void WindowTest::open_four_bar() {
    document().reset(four_bar(100, 30, 90, 70, 60));
    window.canvas().fit({{-0.04, 0.16}, {-0.04, 0.11}}, 20);
}

Vec2 WindowTest::where(const std::string& point) {
    return document().scene().point(point) / document().units().of(Dimension::Length).size;
}

double WindowTest::pixel_size() {
    return document().units().from_si(1 / window.canvas().view().scale, Dimension::Length);
}

Vec2 WindowTest::mark_place(Mark::Kind kind) {
    for (const Mark& mark : window.canvas().marks()) {
        if (mark.kind == kind) {
            return window.canvas().view().world(mean_of(mark.at)) /
                   document().units().of(Dimension::Length).size;
        }
    }
    throw std::runtime_error("no such mark");
}

QPoint WindowTest::in_window(Vec2 place) {
    const Vec2 pixel = window.canvas().view().pixel(document().units().of(Dimension::Length).size * place);
    return window.canvas().mapTo(&window, to_qt(pixel).toPoint());
}

void WindowTest::press(Vec2 place, Qt::KeyboardModifiers modifiers) {
    QTest::mousePress(window.windowHandle(), Qt::LeftButton, modifiers, in_window(place));
}

void WindowTest::move(Vec2 place, Qt::KeyboardModifiers modifiers) {
    QTest::mouseEvent(QTest::MouseMove, window.windowHandle(), Qt::NoButton, modifiers, in_window(place));
}

void WindowTest::release(Vec2 place, Qt::KeyboardModifiers modifiers) {
    QTest::mouseRelease(window.windowHandle(), Qt::LeftButton, modifiers, in_window(place));
}

void WindowTest::click(Vec2 place, Qt::KeyboardModifiers modifiers) {
    press(place, modifiers);
    release(place, modifiers);
}

void WindowTest::drag(Vec2 from, Vec2 to, Qt::KeyboardModifiers modifiers) {
    press(from, modifiers);
    move((from + to) / 2, modifiers);
    move(to, modifiers);
    release(to, modifiers);
}

void WindowTest::double_click(Vec2 place) {
    QTest::mouseDClick(window.windowHandle(), Qt::LeftButton, {}, in_window(place));
}

void WindowTest::click(QWidget* widget, std::optional<QPoint> at) {
    scroll_to(widget);
    const QPoint middle(widget->inherits("QCheckBox") ? 8 : widget->width() / 2, widget->height() / 2);
    QTest::mouseClick(widget->window()->windowHandle(), Qt::LeftButton, {},
                      widget->mapTo(widget->window(), at.value_or(middle)));
    QApplication::processEvents();
}

void WindowTest::key(Qt::Key key, Qt::KeyboardModifiers modifiers) {
    window.activateWindow();
    QApplication::processEvents();
    QTest::keyClick(window.windowHandle(), key, modifiers);
}

void WindowTest::type(const QString& text) {
    QTest::keyClicks(QApplication::focusWidget(), text);
    QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
}

void WindowTest::use(const QString& tool) {
    QWidget* button = find<QToolBar>("Tools")->widgetForAction(window.findChild<QAction*>(tool));
    button != nullptr ? click(button) : command(tool);  // The others are in a button's menu.
}

void WindowTest::command(const QString& name) {
    auto* action = window.findChild<QAction*>(name);
    ASSERT_TRUE(action != nullptr && action->isEnabled()) << name.toStdString();
    action->trigger();
}

void WindowTest::select(const QString& listed, Qt::KeyboardModifiers modifiers) {
    auto* list = find<QListWidget>("Parts");
    QListWidgetItem* item = list->findItems(listed, Qt::MatchEndsWith | Qt::MatchCaseSensitive).value(0);
    ASSERT_NE(item, nullptr) << listed.toStdString();
    list->scrollToItem(item);
    QTest::mouseClick(window.windowHandle(), Qt::LeftButton, modifiers,
                      list->viewport()->mapTo(&window, list->visualItemRect(item).center()));
}

void WindowTest::enter(const QString& field, const QString& text) {
    auto* box = find<QLineEdit>(field);
    box->window()->activateWindow();
    click(box);
    QTest::keyClick(box, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(box, text);
    QTest::keyClick(box, Qt::Key_Return);
}

void WindowTest::choose(const QString& field, const QString& choice) {
    auto* box = find<QComboBox>(field);
    ASSERT_GE(box->findText(choice), 0) << choice.toStdString();
    box->showPopup();
    box->view()->setCurrentIndex(box->model()->index(box->findText(choice), 0));
    QTest::keyClick(box->view(), Qt::Key_Return);
    QApplication::processEvents();
}

void WindowTest::context_menu(Vec2 place, const QString& entry) {
    answer_menu(entry);
    QTest::mouseClick(window.windowHandle(), Qt::RightButton, {}, in_window(place));
}

void WindowTest::answer_menu(const QString& entry) {
    on_dialog([entry](QWidget& popup) {
        auto* menu = qobject_cast<QMenu*>(&popup);
        for (const QString& step : entry.split('/')) {
            const QList<QAction*> actions = menu->actions();
            const auto action = std::ranges::find_if(actions, [&](const QAction* each) {
                return each->text().remove('&') == step || each->objectName() == step;
            });
            if (action == actions.end()) {
                ADD_FAILURE() << "no entry " << step.toStdString();
                popup.close();
                return;
            }
            menu->setActiveAction(*action);
            QTest::keyClick(menu, Qt::Key_Return);
            menu = (*action)->menu();
        }
    });
}

void WindowTest::option(const QString& view, const QString& entry, const QString& button) {
    answer_menu(entry);
    click(find(button, find(view + " header")));
}

void WindowTest::right_click(QWidget* widget, QPoint at, const QString& entry) {
    answer_menu(entry);
    QTest::mouseClick(widget->window()->windowHandle(), Qt::RightButton, {},
                      widget->mapTo(widget->window(), at));
}

void WindowTest::on_dialog(const std::function<void(QWidget&)>& handle) {
    auto* timer = new QTimer(&window);
    QObject::connect(timer, &QTimer::timeout, timer, [timer, handle] {
        QWidget* dialog = QApplication::activePopupWidget() != nullptr ? QApplication::activePopupWidget()
                                                                       : QApplication::activeModalWidget();
        if (dialog != nullptr) {
            timer->stop();
            handle(*dialog);
        }
    });
    timer->start(5);
}

void WindowTest::answer_picker(const QString& search, const QString& purpose) {
    on_dialog([=, this](QWidget& picker) {
        if (!purpose.isEmpty()) {
            find<QAbstractButton>(purpose, &picker)->click();
        }
        QTest::keyClicks(picker.focusWidget(), search);
        QTest::keyClick(picker.focusWidget(), Qt::Key_Return);
    });
}

void WindowTest::answer_file_dialog(const QString& path) {
    on_dialog([path](QWidget& dialog) {
        dialog.findChild<QLineEdit*>("fileNameEdit")->setText(path);
        static_cast<QDialog&>(dialog).accept();
    });
}

void WindowTest::answer(const QString& button) {
    on_dialog([this, button](QWidget& dialog) {
        const auto& box = static_cast<QMessageBox&>(dialog);
        said = box.text().toStdString();
        for (QAbstractButton* each : box.buttons()) {
            if (each->text().remove('&') == button) {
                click(each);
                return;
            }
        }
        ADD_FAILURE() << "no button " << button.toStdString();
        dialog.close();
    });
}

std::vector<std::string> WindowTest::rows(const QString& table) {
    const auto* widget = find<QTableView>(table)->model();
    std::vector<std::string> found;
    for (int row = 0; row < widget->rowCount(); ++row) {
        QStringList cells;
        for (int column = 0; column < widget->columnCount(); ++column) {
            cells << widget->index(row, column).data().toString();
        }
        found.push_back(cells.join(" | ").toStdString());
    }
    return found;
}

std::string WindowTest::text_of(const QString& label) {
    return find<QLabel>(label)->text().remove(QRegularExpression("<[^>]*>")).toStdString();
}

}  // namespace centrode
