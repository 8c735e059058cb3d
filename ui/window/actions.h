#pragma once

#include <QMenu>

#include <functional>

#include "ui/widgets/icons.h"

namespace centrode {

/// Adds a command to a menu. Its text without the marks is its object name.
inline QAction* add_command(QMenu& menu, const QString& text, const QKeySequence& shortcut,
                            const std::function<void()>& run, const QString& icon_name = {}) {
    QAction* action = menu.addAction(text);
    action->setObjectName(QString(text).remove('&').remove("…"));
    action->setShortcut(shortcut);
    if (!icon_name.isEmpty()) {
        action->setIcon(icon(icon_name));
    }
    QObject::connect(action, &QAction::triggered, action, [run] { run(); });
    return action;
}

}  // namespace centrode
