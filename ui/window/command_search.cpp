#include "ui/window/command_search.h"

#include <QMenu>

#include "ui/figures/text.h"
#include "ui/widgets/picker.h"

namespace centrode {
namespace {

struct FoundCommands {
    std::vector<QAction*> actions;
    std::vector<PickerEntry> entries;
};

void collect_commands(const QList<QAction*>& actions, const QStringList& path, FoundCommands& found) {
    for (QAction* action : actions) {
        const QStringList names = path + QStringList(action->text().remove('&'));
        if (action->isSeparator() || !action->isVisible()) {
            continue;
        }
        if (action->menu() != nullptr) {
            Q_EMIT action->menu()->aboutToShow();  // Some are filled only then.
            collect_commands(action->menu()->actions(), names, found);
            continue;
        }
        const QString keys = action->shortcut().toString(QKeySequence::NativeText);
        const std::string name =
            (names.sliced(1).join(" ▸ ") + (keys.isEmpty() ? "" : "  (" + keys + ")")).toStdString();
        const QString words = names.join(' ') + ' ' + action->whatsThis();
        found.entries.push_back({std::to_string(found.actions.size()),
                                 {.cells = {names[0].toStdString(), name}},
                                 words.toStdString()});
        found.actions.push_back(action);
    }
}

}  // namespace

void search_commands(QMenuBar& menus, Document& document) {
    FoundCommands found;
    collect_commands(menus.actions(), {}, found);
    std::ranges::stable_partition(found.entries, [&](const PickerEntry& entry) {
        return found.actions[std::stoul(entry.id)]->isEnabled();
    });
    const QPoint place =
        menus.window()->mapToGlobal(QPoint(menus.window()->width() / 3, menus.height() + 16));
    const std::optional<Picked> picked = pick(&menus, place, Text::tr("gas spring"), {}, found.entries);
    if (!picked) {
        return;
    }
    QAction& action = *found.actions[std::stoul(picked->id)];
    if (action.isEnabled()) {
        action.trigger();
    } else {
        document.announce(Text::tr("'{}' has nothing to act on. Select a part that it fits first.")
                              .with(action.text().remove('&')));
    }
}

}  // namespace centrode
