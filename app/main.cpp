#include <QApplication>

#include <clocale>
#include <csignal>
#include <filesystem>

#include "app/commands.h"
#include "app/logging.h"
#include "core/io/import/web_programs.h"
#include "ui/figures/drawing/theme.h"
#include "ui/window/start.h"

namespace centrode {
namespace {

bool has_display() {
#if defined(Q_OS_UNIX) && !defined(Q_OS_MACOS)
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
#else
    return true;
#endif
}

int run_with_qt(const Arguments& arguments, char** argv) {
    int count = 1;  // Qt is not to read our options.
    const QApplication application(count, argv);
    std::setlocale(LC_NUMERIC, "C");  // Qt has just set it from the environment.
    use_own_font();
    return arguments.command.empty() ? run_window(arguments.file) : run_command(arguments);
}

int run(const Arguments& arguments, char** argv) {
    QCoreApplication::setApplicationName("centrode");
    QCoreApplication::setApplicationVersion(CENTRODE_VERSION);
    set_up_logging(arguments.verbose);
    if (paints(arguments)) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        return run_with_qt(arguments, argv);
    }
    if (!arguments.command.empty()) {
        return run_command(arguments);
    }
    std::error_code error;
    const std::filesystem::path file = arguments.file;
    if (!file.empty() && !looks_like_pmks_link(arguments.file) && !std::filesystem::exists(file, error)) {
        return file.has_extension()
                   ? report_failure(arguments.file + ": there is no such file.", cannot_do)
                   : report_failure(
                         "'" + arguments.file + "' is neither a command nor a file. See centrode --help.",
                         wrong_call);
    }
    if (!has_display()) {
        return report_failure(
            "There is no display for the window. The commands need none: see "
            "centrode --help.",
            cannot_do);
    }
    return run_with_qt(arguments, argv);
}

}  // namespace
}  // namespace centrode

int main(int argc, char** argv) {
    using namespace centrode;
#ifdef SIGXFSZ
    std::signal(SIGXFSZ, SIG_IGN);  // Past a file-size limit, a write is to fail and be reported.
#endif
    try {
        const auto parsed = parse_arguments(argc, argv);
        if (const auto* status = std::get_if<ExitStatus>(&parsed)) {
            return *status;
        }
        return run(std::get<Arguments>(parsed), argv);
    } catch (const std::exception& error) {
        return report_failure(std::string("An internal error stopped the program: ") + error.what(),
                              cannot_do);
    }
}
