#include "ui/window/file_commands.h"

#include <fmt/format.h>

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

#include "core/io/document.h"
#include "core/io/files.h"
#include "core/model/text.h"
#include "core/model/usual_design.h"
#include "ui/document/examples.h"
#include "ui/figures/text.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/window/actions.h"
#include "ui/window/dialogs/dialogs.h"

namespace centrode {
namespace {

constexpr int most_recent_files = 8;

}  // namespace

FileCommands::FileCommands(Document& document, QWidget& window)
    : document_(document), window_(window), autosave_(document) {}

void FileCommands::fill(QMenu& menu) {
    add_command(
        menu, Text::tr("&New"), QKeySequence::New,
        [this] {
            if (confirm_discard()) {
                Mechanism empty;
                set_units(empty, document_.units());
                start(std::move(empty), {});
            }
        },
        "new");
    add_command(menu, Text::tr("New from &dimensions…"), {"Ctrl+Shift+N"}, [this] {
        if (auto mechanism = ask_dimensions(&window_, document_.units()); mechanism && confirm_discard()) {
            start(std::move(*mechanism), {}, true);
        }
    });
    add_command(
        menu, Text::tr("&Open…"), QKeySequence::Open,
        [this] {
            const QString path = QFileDialog::getOpenFileName(
                &window_, Text::tr("Open"), last_folder(),
                Text::tr(
                    "Mechanisms (*.mech *.linkage2 *.motiongen);;Drawings (*.dxf *.svg);;All files (*)"));
            if (!path.isEmpty()) {
                remember_folder(path);
                open(path);
            }
        },
        "open");
    add_command(menu, Text::tr("&Import a drawing…"), {}, [this] {
        const QString path = QFileDialog::getOpenFileName(&window_, Text::tr("Import a drawing"),
                                                          last_folder(), Text::tr("Drawings (*.dxf *.svg)"));
        if (!path.isEmpty()) {
            remember_folder(path);
            open(path);
        }
    });
    QMenu* recent = menu.addMenu(Text::tr("Open &recent"));
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { fill_recent(*recent); });
    add_command(
        menu, Text::tr("&Examples…"), {"Ctrl+Shift+O"},
        [this] {
            if (const auto name = ask_example(&window_); name && confirm_discard()) {
                open_example(*name);
            }
        },
        "gallery");
    menu.addSeparator();
    add_command(menu, Text::tr("&Save"), QKeySequence::Save, [this] { save(); }, "save");
    add_command(menu, Text::tr("Save &as…"), {"Ctrl+Shift+S"}, [this] { save_as(); });
}

void FileCommands::fill_recent(QMenu& menu) {
    menu.clear();
    for (const QString& path : QSettings().value("recent").toStringList()) {
        menu.addAction(menu_text(path.toStdString()), this, [this, path] { open(path); });
    }
    if (menu.isEmpty()) {
        menu.addAction(Text::tr("No files yet"))->setEnabled(false);
    }
}

QString FileCommands::display_name() const {
    if (!path_.isEmpty()) {
        return QFileInfo(path_).fileName();
    }
    return document_.mechanism().name.empty() ? Text::tr("Untitled") : qt(document_.mechanism().name);
}

void FileCommands::complain(const QString& title, const std::string& message) {
    document_.announce(message.substr(0, message.find('\n')));
    QMessageBox::warning(&window_, title, formula_html(message));
}

void FileCommands::set_path(const QString& path) {
    path_ = path.isEmpty() ? path : QFileInfo(path).absoluteFilePath();
    autosave_.set_origin(path_);
    if (!path_.isEmpty()) {
        QStringList recent = QSettings().value("recent").toStringList();
        recent.removeAll(path_);
        recent.prepend(path_);
        QSettings().setValue("recent", QStringList(recent.mid(0, most_recent_files)));
    }
    Q_EMIT path_changed();
}

void FileCommands::start(Mechanism mechanism, const QString& path, bool unsaved) {
    saved_panel_ = mechanism.view.panel;
    document_.reset(std::move(mechanism));
    if (unsaved) {
        document_.history().resetClean();
    }
    set_path(path);
    autosave_.update();
}

void FileCommands::tell_notes(const QString& path, const OpenedDocument& opened) {
    constexpr Index most_shown = 10;
    std::vector<std::string> notes;
    for (const std::string& warning : opened.warnings) {
        notes.push_back("• " + warning.substr(source_name(path.toStdString()).size() + 2));
    }
    std::string text = fmt::format(
        "{}\n\n{}",
        opened.imported ? Text::tr("The original stays as it is. This was assumed, changed or left out:")
                        : path.toStdString(),
        fmt::join(std::span(notes).first(std::min(notes.size(), most_shown)), "\n"));
    text += notes.size() > most_shown
                ? Text::tr("\n… and {} more, under the details.").with(notes.size() - most_shown)
                : "";
    QMessageBox box(opened.imported ? QMessageBox::Information : QMessageBox::Warning,
                    opened.imported ? Text::tr("Imported") : Text::tr("Opened with warnings"),
                    formula_html(text), QMessageBox::Ok, &window_);
    if (notes.size() > most_shown) {
        box.setDetailedText(qt(fmt::format("{}", fmt::join(notes, "\n"))));
    }
    box.exec();
}

bool FileCommands::open(const QString& path) {
    if (among({".dxf", ".svg"}, ending_of(path.toStdString()))) {
        const bool taken = import_drawing(&window_, document_, path);
        if (taken) {
            Q_EMIT drawing_imported();
        }
        return taken;
    }
    auto opened = open_document(path.toStdString());
    if (!opened) {
        complain(Text::tr("Not opened"), opened.error().message);
        return false;
    }
    const bool was_unsaved = !document_.history().isClean();
    if (!confirm_discard()) {
        return false;
    }
    if (was_unsaved && document_.history().isClean()) {
        return open(path);  // It was saved just now, perhaps to this very file.
    }
    start(opened->mechanism, opened->imported ? QString() : path);  // An import has no file of its own yet.
    if (!opened->warnings.empty()) {
        tell_notes(path, *opened);
    }
    return true;
}

void FileCommands::open_example(const QString& name) {
    start(load_example(name), {});
}

bool FileCommands::save() {
    return path_.isEmpty() ? save_as() : save_to(path_);
}

bool FileCommands::save_as() {
    const QString path =
        ask_save_path(&window_, Text::tr("Save"), path_.isEmpty() ? display_name().replace('/', '-') : path_,
                      {Text::tr("Mechanisms (*.mech)")});
    return !path.isEmpty() && save_to(path);
}

bool FileCommands::save_to(const QString& path) {
    if (const std::string ending = ending_of(path.toStdString()); is_foreign_ending(ending)) {
        complain(Text::tr("Not saved"), Text::tr("Centrode saves .mech files, and never writes over a ") +
                                            ending + Text::tr(" file. Choose another name."));
        return false;
    }
    document_.keep_trial();
    Mechanism mechanism = document_.committed();
    // Looking at another panel is no change, so an unchanged document keeps its bytes.
    mechanism.view.panel = document_.history().isClean() ? saved_panel_ : current_panel();
    if (const auto written = write_file(path.toStdString(), write_document(mechanism)); !written) {
        complain(Text::tr("Not saved"),
                 written.error().message +
                     Text::tr(" Any earlier file is untouched, and your work is still open."));
        return false;
    }
    saved_panel_ = mechanism.view.panel;
    document_.history().setClean();
    set_path(path);
    autosave_.update();
    document_.announce(Text::tr("Saved {}").with(path_.toStdString()), false);
    return true;
}

bool FileCommands::confirm_discard() {
    document_.keep_trial();
    if (document_.history().isClean()) {
        return true;
    }
    const auto answer = QMessageBox::question(
        &window_, Text::tr("Unsaved changes"),
        formula_html(Text::tr("Save the changes to ") + display_name().toStdString() + "?"),
        QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, QMessageBox::Save);
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

bool FileCommands::offer_recovery() {
    Leftovers leftovers = find_leftovers();
    for (const std::string& complaint : leftovers.complaints) {
        complain(Text::tr("Damaged autosave"), complaint);
    }
    for (LeftWork& work : leftovers.work) {
        const std::string name =
            work.origin.isEmpty() ? Text::tr("a sketch that was never saved") : work.origin.toStdString();
        const QString when = QFileInfo(work.path).lastModified().toString(Text::tr("yyyy-MM-dd hh:mm"));
        QMessageBox box(QMessageBox::Question, Text::tr("Recover work"),
                        formula_html(Text::tr("Centrode ended with unsaved work on {} ({} links, {}).")
                                         .with(name, work.mechanism.links.size(), when.toStdString())),
                        QMessageBox::Discard, &window_);
        QPushButton* recover = box.addButton(Text::tr("Recover"), QMessageBox::AcceptRole);
        box.setEscapeButton(box.addButton(Text::tr("Ask next time"), QMessageBox::RejectRole));
        box.setDefaultButton(recover);
        box.exec();
        if (box.clickedButton() == recover) {
            start(std::move(work.mechanism), work.origin, true);  // This makes its own copy first.
            discard_autosave(work.path);
            return true;
        }
        if (box.standardButton(box.clickedButton()) == QMessageBox::Discard) {
            discard_autosave(work.path);
        }
    }
    return false;
}

}  // namespace centrode
