#include <gtest/gtest.h>

#include <QApplication>
#include <QTemporaryDir>

#include <csignal>

#include "ui/widgets/look.h"

/// The windows are real but off screen, and their settings and autosaves go to a folder of their own.
int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    const QTemporaryDir folder;
    const QByteArray home = qEnvironmentVariable("CENTRODE_TEST_HOME", folder.path()).toUtf8();
    for (const char* name : {"CENTRODE_TEST_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"}) {
        qputenv(name, home);
    }
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_LOGGING_RULES", "default.warning=false");
    std::signal(SIGXFSZ, SIG_IGN);
    const QApplication application(argc, argv);
    centrode::apply_look();
    return RUN_ALL_TESTS();
}
