#pragma once

#include <QMenu>
#include <QToolBar>
#include <QToolButton>

#include <map>

#include "ui/canvas/canvas.h"

namespace centrode {

/// The canvas's tools, as buttons and as a menu. As many buttons carry their names as there is room for.
class ToolStrip : public QToolBar {
public:
    ToolStrip();

    void add_tools(Canvas& canvas, QMenu& menu);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void add_button(QAction* action, bool named);
    void add_to_family(Tool::Family family, QAction* action);

    std::map<Tool::Family, QToolButton*> families_;
    std::vector<QToolButton*> named_;  ///< The first keep their names the longest.
};

}  // namespace centrode
