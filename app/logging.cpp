#include "app/logging.h"

#include <spdlog/sinks/rotating_file_sink.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <spdlog/spdlog.h>

#include <QStandardPaths>

#include <iostream>

namespace centrode {
namespace {

constexpr std::size_t log_file_size = 1U << 20U;
constexpr std::size_t old_log_files = 2;

void log_qt_message(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
    if (type == QtFatalMsg) {
        std::cerr << message.toStdString() << '\n';
    }
    spdlog::log(type == QtDebugMsg ? spdlog::level::debug : spdlog::level::warn, "Qt: {}",
                message.toStdString());
}

}  // namespace

void set_up_logging(bool verbose) {
    const auto logger = std::make_shared<spdlog::logger>("centrode");
    if (verbose) {
        logger->sinks().push_back(std::make_shared<spdlog::sinks::stderr_sink_mt>());
    }
    logger->set_level(spdlog::level::debug);
    logger->flush_on(spdlog::level::info);
    spdlog::set_default_logger(logger);
    const std::string path =
        QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation).toStdString() +
        "/centrode.log";
    try {
        logger->sinks().push_back(
            std::make_shared<spdlog::sinks::rotating_file_sink_mt>(path, log_file_size, old_log_files));
        spdlog::debug("logging to {}", path);
    } catch (const spdlog::spdlog_ex& error) {
        spdlog::warn("no log file: {}", error.what());  // A read-only home must not stop the work.
    }
    qInstallMessageHandler(log_qt_message);
}

}  // namespace centrode
