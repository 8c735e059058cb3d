#include "ui/document/autosave.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

#include "core/io/document.h"
#include "core/io/files.h"
#include "ui/figures/text.h"

namespace centrode {
namespace {

constexpr int delay_milliseconds = 300;

}  // namespace

QString autosave_folder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

Autosave::Autosave(Document& document)
    : document_(document),
      path_(autosave_folder() + "/" + QUuid::createUuid().toString(QUuid::Id128) + ".mech"),
      lock_(path_ + ".lock") {
    timer_.setSingleShot(true);
    timer_.setInterval(delay_milliseconds);
    connect(&timer_, &QTimer::timeout, this, &Autosave::update);
    const auto schedule = [this] {
        if (!timer_.isActive()) {
            timer_.start();
        }
    };
    connect(&document.history(), &QUndoStack::indexChanged, this, schedule);
    connect(&document.history(), &QUndoStack::cleanChanged, this, schedule);
}

Autosave::~Autosave() {
    if (std::uncaught_exceptions() == 0) {
        discard_autosave(path_);
    }
}

void Autosave::update() {
    if (document_.history().isClean()) {
        discard_autosave(path_);
        return;
    }
    QDir().mkpath(autosave_folder());
    if (!lock_.isLocked()) {
        lock_.tryLock();
    }
    const auto written =
        write_file((path_ + ".origin").toStdString(), origin_.toStdString()).and_then([this] {
            return write_file(path_.toStdString(), write_document(document_.committed()));
        });
    if (!written && !std::exchange(failure_told_, true)) {
        document_.announce(Text::tr("Autosave is not working, so save often. ") + written.error().message);
    }
}

void discard_autosave(const QString& path) {
    QFile::remove(path);
    QFile::remove(path + ".origin");
}

Leftovers find_leftovers() {
    Leftovers found;
    for (const QFileInfo& file : QDir(autosave_folder()).entryInfoList({"*.mech"}, QDir::Files, QDir::Time)) {
        const QString path = file.absoluteFilePath();
        QLockFile lock(path + ".lock");
        lock.setStaleLockTime(0);  // Only the end of its process frees a lock, not its age.
        if (!lock.tryLock()) {
            continue;
        }
        auto opened = read_file(path.toStdString()).and_then(read_document);
        if (opened) {
            found.work.push_back({path, qt(read_file((path + ".origin").toStdString()).value_or("")),
                                  std::move(opened->mechanism)});
            continue;
        }
        QFile::rename(path, path + ".damaged");
        found.complaints.push_back(
            Text::tr("An autosave could not be recovered: {} It was set aside as {}.damaged.")
                .with(opened.error().message, path.toStdString()));
    }
    return found;
}

}  // namespace centrode
