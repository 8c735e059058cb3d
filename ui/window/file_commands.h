#pragma once

#include <QMenu>

#include "core/io/document.h"
#include "ui/document/autosave.h"

namespace centrode {

/// New, open, save and recovery. Nothing is thrown away without asking.
class FileCommands : public QObject {
    Q_OBJECT

public:
    FileCommands(Document& document, QWidget& window);

    void fill(QMenu& menu);

    /// A file that cannot be opened leaves the open document untouched.
    bool open(const QString& path);
    void open_example(const QString& name);
    bool save();
    bool save_to(const QString& path);

    /// True once the open document is saved, unchanged or given up.
    bool confirm_discard();

    /// Offers the work that a crash left behind. True if some was taken.
    bool offer_recovery();

    QString display_name() const;

    /// Gives the view that a changed document is saved with.
    std::function<std::string()> current_panel;

Q_SIGNALS:
    void path_changed();
    void drawing_imported();

private:
    void start(Mechanism mechanism, const QString& path, bool unsaved = false);
    void set_path(const QString& path);
    bool save_as();
    void fill_recent(QMenu& menu);
    void tell_notes(const QString& path, const OpenedDocument& opened);
    void complain(const QString& title, const std::string& message);

    Document& document_;
    QWidget& window_;
    Autosave autosave_;
    QString path_;
    std::string saved_panel_;
};

}  // namespace centrode
