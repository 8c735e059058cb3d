#pragma once

#include <QMenu>

#include "ui/canvas/canvas.h"

namespace centrode {

/// The commands that act on the selection, for the menu bar and for context menus alike.
class EditCommands : public QObject {
    Q_OBJECT

public:
    EditCommands(Document& document, Canvas& canvas);

    void fill_edit_menu(QMenu& menu, const std::function<void()>& rename);
    void fill_mechanism_menu(QMenu& menu);

    /// Selects what lies under the pixel, and offers what fits it.
    void fill_context_menu(QMenu& menu, Vec2 pixel);

Q_SIGNALS:
    void link_pasted(const QString& pmks_link);

private:
    struct Command {
        QAction* action;
        std::function<bool()> applies;
    };

    void add(QMenu& menu, const QString& text, const QKeySequence& shortcut, std::function<bool()> applies,
             const std::function<void()>& run);
    void add_transforms(QMenu& menu);
    void add_point_commands(QMenu& menu);
    void add_link_commands(QMenu& menu);
    void add_form_commands(QMenu& menu);
    void add_plots(QMenu& menu, Vec2 pixel);
    void update_enabled();

    std::vector<std::string> selected(Part::Kind kind) const {
        return names_of_kind(document_.selection(), kind);
    }
    bool only(Part::Kind kind) const {
        return document_.selection().size() == 1 && document_.selection()[0].kind == kind;
    }
    std::string first_name() const { return document_.selection().front().name; }
    const Slide* selected_slide() const;
    void edit(const QString& name, const Edit& change) {
        document_.edit(name, Document::Scope::Geometry, change);
    }

    void select_all();
    void copy();
    void paste();
    void remove(const QString& name);
    Result<void> transform(const QString& name, double angle, double scale, bool mirror);

    Document& document_;
    Canvas& canvas_;
    std::vector<Command> commands_;
};

}  // namespace centrode
