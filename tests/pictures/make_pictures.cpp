// Makes the manual's pictures from the real window: ./dev pictures

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QTemporaryDir>
#include <QTimer>

#include <iostream>

#include "ui/panels/results_tabs.h"
#include "ui/window/main_window.h"

int main(int argc, char** argv) {
    using namespace centrode;
    if (argc != 2) {
        std::cerr << "usage: make_pictures FOLDER\n";
        return 2;
    }
    const QTemporaryDir settings;
    qputenv("XDG_CONFIG_HOME", settings.path().toUtf8());
    qputenv("XDG_DATA_HOME", settings.path().toUtf8());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    MainWindow window;
    window.resize(1340, 730);
    window.show();
    bool saved = true;
    const auto take = [&](const QString& name, const QString& example, const std::string& panel, bool whole) {
        window.files().open_example(example);
        window.results().show_page(panel);
        QApplication::processEvents();
        QWidget& shown = whole ? static_cast<QWidget&>(window) : window.results();
        saved = saved && shown.grab().save(QString(argv[1]) + "/" + name + ".png");
    };
    take("window", "four-bar", "velocity", true);
    take("acceleration", "quick-return", "acceleration", false);
    take("free-bodies", "crimping-tool", "forces", false);
    take("flywheel", "hacksaw", "flywheel", false);
    window.files().open_example("four-bar");
    QTimer::singleShot(0, [&] {
        QWidget* dialog = QApplication::activeModalWidget();
        dialog->findChild<QAbstractButton*>("Dimensions")->click();
        saved = saved && dialog->grab().save(QString(argv[1]) + "/export.png");
        dialog->close();
    });
    window.findChild<QAction*>("Export mechanism")->trigger();

    Mechanism sketch;
    for (int step = 0; step < 30; ++step) {
        const Vec2 round = direction(full_turn * step / 30);
        sketch.design.path.points.push_back({0.05 * round.x, 0.03 * std::max(0.0, round.y)});
    }
    window.document().reset(sketch);
    window.findChild<QAction*>("Trace a path")->trigger();
    QApplication::processEvents();
    window.findChild<QAbstractButton*>("Search")->click();
    while (!window.document().design_overlay().draft) {
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    QApplication::processEvents();
    saved = saved && window.grab().save(QString(argv[1]) + "/design.png");
    return saved ? 0 : 1;
}
