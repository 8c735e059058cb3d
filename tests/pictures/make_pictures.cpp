// Makes the manual's pictures from the real window: ./dev pictures

#include <QApplication>
#include <QTemporaryDir>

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
    return saved ? 0 : 1;
}
