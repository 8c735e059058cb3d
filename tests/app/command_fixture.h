#pragma once

#include <QFile>
#include <QImage>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>
#include <QXmlStreamReader>

#include "core/io/document.h"
#include "core/io/files.h"
#include "tests/support/fixtures.h"

namespace centrode {

struct Outcome {
    int status;
    std::string out;
    std::string error;
};

/// Runs the program, or another, in a folder of its own and with no display.
class Commands : public testing::Test {
protected:
    Outcome run(const QStringList& words, const QString& program = CENTRODE_PROGRAM) const {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
            environment.remove(name);
        }
        environment.insert("XDG_DATA_HOME", folder.path());
        QProcess process;
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(folder.path());
        process.start(program, words);
        process.waitForFinished(120000);
        const bool ran = process.error() == QProcess::UnknownError;
        return {ran ? process.exitCode() : -1, process.readAllStandardOutput().toStdString(),
                process.readAllStandardError().toStdString()};
    }

    static QString file(const std::string& name) { return QString::fromStdString(case_path(name).string()); }
    std::string path(const QString& name) const { return folder.filePath(name).toStdString(); }
    std::string written(const QString& name) const { return read_file(path(name)).value_or("missing"); }

    /// All the text of an SVG file, which must be well-formed.
    std::string svg_text(const QString& name) const {
        QXmlStreamReader reader(QByteArray::fromStdString(written(name)));
        QString text;
        while (!reader.atEnd()) {
            text +=
                reader.readNext() == QXmlStreamReader::Characters ? reader.text().trimmed().toString() : "";
        }
        EXPECT_FALSE(reader.hasError());
        return text.toStdString();
    }

    QTemporaryDir folder;
    const QString four_bar_file = file("motion/fourbar-velocity");
};

}  // namespace centrode
