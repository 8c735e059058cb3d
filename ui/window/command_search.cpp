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

/// The words that someone may try for a command whose name lacks them.
QString other_words(const QAction& action) {
    const std::map<QString, Text> words{
        {"Open", Text::tr("linkage2 MotionGen PMKS load")},
        {"Import a drawing", Text::tr("DXF SVG outline")},
        {"Export mechanism", Text::tr("PNG SVG PDF picture")},
        {"Export all results", Text::tr("CSV table spreadsheet")},
        {"Export animation", Text::tr("GIF film")},
        {"Export parts to cut", Text::tr("DXF SVG laser")},
        {"Report", Text::tr("PDF print")},
        {"Follow a function", Text::tr("dwell Freudenstein synthesis")},
        {"Trace a path", Text::tr("coupler curve six-bar synthesis")},
        {"Guide a body", Text::tr("poses Burmester synthesis")},
        {"Cycle", Text::tr("mechanical advantage time ratio transmission angle Grashof stroke")},
        {"Links", Text::tr("omega alpha angular velocity Coriolis")},
        {"Strength", Text::tr("stress buckling safety")},
        {"Improve", Text::tr("optimise optimize")},
        {"Driven or free motion", Text::tr("motor simulate dynamics")}};
    const auto found = words.find(action.objectName());
    return found != words.end() ? qt(found->second) : QString();
}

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
        const QString words = names.join(' ') + ' ' + other_words(*action);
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
    // A view comes before its export, and what can be done now before what cannot.
    std::ranges::stable_sort(found.entries, {}, [&](const PickerEntry& entry) {
        const QAction& action = *found.actions[std::stoul(entry.id)];
        return std::pair(!action.isEnabled(), action.objectName().startsWith("Export "));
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
