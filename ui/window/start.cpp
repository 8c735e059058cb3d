#include "ui/window/start.h"

#include <spdlog/spdlog.h>

#include <QApplication>

#include "ui/window/main_window.h"

namespace centrode {

int run_window(const std::string& file) {
    QApplication::setDesktopFileName("centrode");
    MainWindow window;
    window.show();
    spdlog::info("window opened{}", file.empty() ? "" : " on " + file);
    if (file.empty() || !window.files().open(qt(file))) {
        window.show_welcome();
    }
    window.files().offer_recovery();
    return QApplication::exec();
}

}  // namespace centrode
