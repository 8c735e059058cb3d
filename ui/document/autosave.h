#pragma once

#include <QLockFile>
#include <QTimer>

#include "ui/document/document.h"

namespace centrode {

/// Keeps a copy of unsaved work, saved before or not, where the next start finds it after a crash.
/// A lock file tells the copy of a running window from one that was left behind.
class Autosave : public QObject {
    Q_OBJECT

public:
    explicit Autosave(Document& document);
    ~Autosave() override;

    /// The file that the work belongs to, if any.
    void set_origin(const QString& path) { origin_ = path; }

    /// Writes the copy if there are unsaved changes, and removes it if not.
    void update();

private:
    Document& document_;
    QString path_;
    QString origin_;
    QLockFile lock_;
    QTimer timer_;
    bool failure_told_ = false;
};

struct LeftWork {
    QString path;
    QString origin;
    Mechanism mechanism;
};

struct Leftovers {
    std::vector<LeftWork> work;  ///< The newest first.
    std::vector<std::string> complaints;
};

QString autosave_folder();

/// The copies that no running window owns. A damaged one is renamed, so that it is kept but not met again.
Leftovers find_leftovers();
void discard_autosave(const QString& path);

}  // namespace centrode
