#include "ui/window/tool_strip.h"

#include <QActionGroup>
#include <QLayout>

#include "ui/figures/text.h"
#include "ui/window/actions.h"

namespace centrode {

ToolStrip::ToolStrip() {
    setObjectName("Tools");
    setIconSize({20, 20});
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void ToolStrip::add_tools(Canvas& canvas, QMenu& menu) {
    const QStringList group_starts{Text::tr("Select"), Text::tr("Link"), Text::tr("Force"),
                                   Text::tr("Measure")};
    const QStringList unnamed{Text::tr("Select"), Text::tr("Pan"), Text::tr("Measure")};
    auto* group = new QActionGroup(this);
    for (const auto& tool : canvas.tools()) {
        const Tool::Description& about = tool->description();
        if (about.icon.isEmpty()) {
            continue;
        }
        if (group_starts.contains(about.name)) {
            menu.addSeparator();
            addSeparator();
        }
        QAction* action = add_command(
            menu, about.name, about.shortcut, [&canvas, name = about.name] { canvas.use_tool(name); },
            about.icon);
        action->setCheckable(true);
        action->setIconText(about.name.section(' ', 0, 0));
        action->setToolTip(QString("<b>%1</b> (%2)<br>%3").arg(about.name, about.shortcut, about.hint));
        group->addAction(action);
        if (about.family != Tool::Family::None) {
            add_to_family(about.family, action);
        } else if (about.name != QString(Text::tr("Outline"))) {  // The right button offers it on a link.
            add_button(action, !unnamed.contains(about.name));
        }
        connect(&canvas, &Canvas::tool_changed, action, [&canvas, action, name = about.name] {
            action->setChecked(canvas.tool().description().name == name);
        });
    }
    menu.addSeparator();
}

void ToolStrip::add_button(QAction* action, bool named) {
    addAction(action);
    if (named) {
        named_.push_back(qobject_cast<QToolButton*>(widgetForAction(action)));
    }
}

/// The button shows the tool that was used last, and its arrow offers the others.
void ToolStrip::add_to_family(Tool::Family family, QAction* action) {
    QToolButton*& button = families_[family];
    if (button == nullptr) {
        button = new QToolButton;
        button->setObjectName(family == Tool::Family::Drives ? "Drives" : "Springs");
        button->setPopupMode(QToolButton::MenuButtonPopup);
        button->setMenu(new QMenu(button));
        button->setDefaultAction(action);
        addWidget(button);
        named_.push_back(button);
    }
    button->menu()->addAction(action);
    connect(action, &QAction::triggered, button, [button, action] { button->setDefaultAction(action); });
}

void ToolStrip::resizeEvent(QResizeEvent* event) {
    constexpr int spare = 32;  // For a drive with a longer name.
    for (QToolButton* button : named_) {
        button->setToolButtonStyle(Qt::ToolButtonIconOnly);
    }
    layout()->invalidate();
    int room = width() - layout()->sizeHint().width() - spare;
    for (QToolButton* button : named_) {
        const int narrow = button->sizeHint().width();
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        room -= button->sizeHint().width() - narrow;
        if (room < 0) {
            button->setToolButtonStyle(Qt::ToolButtonIconOnly);
            break;
        }
    }
    QToolBar::resizeEvent(event);
}

}  // namespace centrode
