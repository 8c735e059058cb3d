#include "ui/window/start.h"

#include <spdlog/spdlog.h>

#include <QApplication>

#include "ui/widgets/look.h"
#include "ui/window/main_window.h"

namespace centrode {

int run_window(const std::string& file) {
    QApplication::setDesktopFileName("centrode");
    apply_look();
    MainWindow window;
    window.show_on_screen();
    spdlog::info("window opened{}", file.empty() ? "" : " on " + file);
    if (file.empty() || !window.files().open(qt(file))) {
        window.show_welcome();
    }
    window.files().offer_recovery();
    return QApplication::exec();
}

}  // namespace centrode
