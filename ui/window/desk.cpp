#include "ui/window/desk.h"

#include <QEvent>
#include <QScopedValueRollback>
#include <QSettings>

#include "ui/figures/text.h"
#include "ui/widgets/icons.h"

namespace centrode {
namespace {

constexpr int state_version = 4;

QVBoxLayout* tight_column(QWidget* widget) {
    auto* column = new QVBoxLayout(widget);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    return column;
}

QAction* make_action(QObject* parent, const QString& icon_name, const QString& text,
                     const std::function<void()>& run) {
    auto* action = new QAction(icon(icon_name), text, parent);
    QObject::connect(action, &QAction::triggered, parent, run);
    return action;
}

/// Qt moves a dock that is behind another's tab out of the window, where it still counts as visible.
bool is_in_front(const QDockWidget& dock) {
    return !dock.isHidden() && (dock.isFloating() || dock.geometry().right() >= 0);
}

/// The parts, the formulas and the inspector are controls. They keep the frame's color, and are not enlarged.
bool is_sidebar(const std::string& key) {
    return key == "parts" || key == "formulas" || key == "inspector";
}

}  // namespace

Desk::Desk(QWidget* canvas, QWidget* transport, std::vector<Entry> views)
    : transport_(transport),
      views_(std::move(views)),
      pages_(new QStackedLayout(this)),
      docks_(new QMainWindow),
      center_(tight_column(new QWidget)) {
    center_->addWidget(canvas, 1);
    center_->addWidget(transport);
    docks_->setWindowFlags(Qt::Widget);
    docks_->setDockOptions(QMainWindow::AllowNestedDocks | QMainWindow::AllowTabbedDocks);
    docks_->setContextMenuPolicy(Qt::NoContextMenu);
    docks_->setCentralWidget(center_->parentWidget());
    docks_->installEventFilter(this);
    pages_->addWidget(docks_);
    for (Entry& entry : views_) {
        make_dock(entry);
    }
    // Qt paints from the lowest up. The views that have an underlay come late, which gives it time.
    view("plots").dock->lower();
    docks_->centralWidget()->raise();
    const QSettings settings;
    for (std::size_t i = 0; i < layouts_.size(); ++i) {
        own_states_.push_back(settings.value("layouts/" + layouts_[i].key).toByteArray());
        layout_ = settings.value("layouts/in use") == layouts_[i].key ? i : layout_;
    }
    load_layout();
}

const Desk::Entry& Desk::view(const std::string& key) const {
    return *std::ranges::find(views_, key, &Entry::key);
}

void Desk::make_dock(Entry& entry) {
    entry.dock = new QDockWidget(entry.title, docks_);
    entry.dock->setObjectName(qt(entry.key) + " view");
    auto* holder = new QWidget;
    tight_column(holder)->addWidget(entry.content);
    entry.content->hide();
    entry.dock->setWidget(holder);
    entry.dock->setBackgroundRole(QPalette::Mid);  // It shows as the edge of a floating view.
    holder->setBackgroundRole(is_sidebar(entry.key) ? QPalette::Window : QPalette::Base);
    holder->setAutoFillBackground(true);
    holder->setMinimumWidth(is_sidebar(entry.key) ? 208 : 0);

    QList<QAction*> actions = entry.content->actions();
    const auto enlarging = [this, &entry] { enlarge(entry.key); };
    if (!is_sidebar(entry.key)) {
        actions << make_action(entry.dock, "enlarge", Text::tr("Enlarge"), enlarging);
    }
    auto* placing = new QMenu(Text::tr("Arrange"), entry.dock);
    placing->setIcon(icon("more"));
    connect(placing, &QMenu::aboutToShow, this,
            [this, placing, &entry] { fill_placing_menu(*placing, entry); });
    actions << placing->menuAction();
    auto* header = new ViewHeader(actions, [this, &entry] { return tabs_of(entry); });
    header->setObjectName(qt(entry.key) + " header");
    header->setBackgroundRole(holder->backgroundRole());
    if (!is_sidebar(entry.key)) {
        header->on_double_click = enlarging;
    }
    entry.dock->setTitleBarWidget(header);

    const auto moved = [this, dock = entry.dock] {
        dock->setAutoFillBackground(dock->isFloating());
        customised_ = customised_ || !arranging_;
        follow_docks();
    };
    connect(entry.dock, &QDockWidget::topLevelChanged, this, moved);
    connect(entry.dock, &QDockWidget::dockLocationChanged, this, moved);
    connect(entry.dock, &QDockWidget::visibilityChanged, this, &Desk::follow_docks);
}

std::vector<ViewHeader::Tab> Desk::tabs_of(const Entry& entry) {
    const QList<QDockWidget*> behind =
        entry.dock->isFloating() ? QList<QDockWidget*>() : docks_->tabifiedDockWidgets(entry.dock);
    std::vector<ViewHeader::Tab> tabs;
    for (const Entry& other : views_) {
        if (&other == &entry) {
            tabs.push_back({entry.title});
        } else if (behind.contains(other.dock) && !other.dock->isHidden() && !other.dock->isFloating()) {
            tabs.push_back({other.title, [this, &other] { show_view(other.key); }});
        }
    }
    return tabs;
}

void Desk::fill_placing_menu(QMenu& menu, const Entry& entry) {
    menu.clear();
    const auto offer = [&](const QString& title, std::optional<Qt::Orientation> split) {
        QMenu* others = menu.addMenu(title);
        // Qt cannot split a group of tabs.
        others->setEnabled(!entry.dock->isFloating() && (!split || tabs_of(entry).size() == 1));
        connect(&menu, &QMenu::aboutToHide, others, &QObject::deleteLater);
        for (const Entry& other : views_) {
            if (&other != &entry) {
                others->addAction(other.title, this,
                                  [this, &entry, &other, split] { put_with(entry, other, split); });
            }
        }
    };
    offer(Text::tr("Add as a tab"), std::nullopt);
    offer(Text::tr("Add beside"), Qt::Horizontal);
    offer(Text::tr("Add below"), Qt::Vertical);
    menu.addSeparator();
    menu.addAction(entry.dock->isFloating() ? Text::tr("Dock") : Text::tr("Float"), this,
                   [&entry] { entry.dock->setFloating(!entry.dock->isFloating()); });
    menu.addAction(Text::tr("Close"), this, [this, &entry] { close_view(entry.key); });
}

void Desk::put_with(const Entry& entry, const Entry& other, std::optional<Qt::Orientation> split) {
    other.dock->setFloating(false);
    docks_->removeDockWidget(other.dock);
    if (split) {
        const int half = (*split == Qt::Horizontal ? entry.dock->width() : entry.dock->height()) / 2;
        docks_->splitDockWidget(entry.dock, other.dock, *split);
        other.dock->show();
        docks_->resizeDocks({entry.dock, other.dock}, {half, half}, *split);
    } else {
        docks_->tabifyDockWidget(entry.dock, other.dock);
        other.dock->show();
    }
    customised_ = true;
    show_view(other.key);
}

void Desk::follow_docks() {
    if (arranging_) {
        return;
    }
    for (const Entry& entry : views_) {
        entry.dock->titleBarWidget()->update();
        if (const bool in_front = is_in_front(*entry.dock);
            &entry != enlarged_ && in_front == entry.content->isHidden()) {
            entry.content->setVisible(in_front);
            Q_EMIT view_toggled(entry.key, in_front);
        }
    }
}

void Desk::use_layout(std::size_t layout) {
    bring_back();
    if (layout != layout_) {
        own_states_[layout_] = customised_ ? docks_->saveState(state_version) : QByteArray();
        layout_ = layout;
        load_layout();
    }
}

void Desk::reset_layout() {
    bring_back();
    own_states_[layout_].clear();
    load_layout();
}

void Desk::load_layout() {
    {
        const QScopedValueRollback guard(arranging_, true);
        QList<QDockWidget*> docks;
        for (const Entry& entry : views_) {
            docks << entry.dock;
        }
        const Layout& layout = layouts_[layout_];
        arrange(*docks_, layout, docks, [this](const std::string& key) { return view(key).dock; });
        docks_->layout()->activate();
        view("parts").dock->raise();
        for (const Layout::Row& row : layout.rows) {
            for (const Layout::Tabs& tabs : row) {
                view(tabs.front()).dock->raise();
            }
        }
        customised_ = docks_->restoreState(own_states_[layout_], state_version);
        current_ = layout.lead;
    }
    fit_layout();
    Q_EMIT layout_changed();
}

void Desk::fit_layout() {
    if (!customised_) {
        const QScopedValueRollback guard(arranging_, true);
        share_out(*docks_, layouts_[layout_], [this](const std::string& key) { return view(key).dock; });
        docks_->layout()->activate();
    }
    follow_docks();
}

void Desk::show_view(const std::string& key) {
    if (std::ranges::count(views_, key, &Entry::key) == 0 ||
        (enlarged_ != nullptr && enlarged_->key == key)) {
        return;
    }
    bring_back();
    QDockWidget* dock = view(key).dock;
    const auto has_it = [&](const Layout& layout) { return layout.has(key); };
    if (dock->isHidden() && !has_it(layouts_[layout_])) {
        const auto home = layouts_[motion_layout].has(key) ? layouts_.begin() + motion_layout
                                                           : std::ranges::find_if(layouts_, has_it);
        if (home != layouts_.end()) {
            use_layout(static_cast<std::size_t>(home - layouts_.begin()));
        }
    }
    if (dock->isHidden()) {
        customised_ = true;
        dock->show();
        docks_->layout()->activate();
    }
    dock->raise();
    follow_docks();
    if (!is_sidebar(key) && key != "plots" && key != "design") {
        current_ = key;
    }
}

void Desk::close_view(const std::string& key) {
    if (!view(key).dock->isHidden()) {
        customised_ = true;
        view(key).dock->hide();
        follow_docks();
    }
}

void Desk::enlarge(const std::string& key) {
    show_view(key);
    if (enlarged_ != nullptr) {
        return;
    }
    enlarged_ = &view(key);
    auto* page = new QWidget;
    const auto shrinking = [this] { bring_back(); };
    QList<QAction*> actions = enlarged_->content->actions();
    actions << make_action(page, "shrink", Text::tr("Bring back"), shrinking);
    auto* header =
        new ViewHeader(actions, [title = enlarged_->title] { return std::vector<ViewHeader::Tab>{{title}}; });
    header->setBackgroundRole(QPalette::Base);
    header->on_double_click = shrinking;
    QVBoxLayout* column = tight_column(page);
    column->addWidget(header);
    column->addWidget(enlarged_->content, 1);
    column->addWidget(transport_);
    pages_->setCurrentIndex(pages_->addWidget(page));
}

void Desk::bring_back() {
    if (enlarged_ == nullptr) {
        return;
    }
    QWidget* page = pages_->widget(1);
    enlarged_->dock->widget()->layout()->addWidget(enlarged_->content);
    enlarged_->content->show();
    center_->addWidget(transport_);
    transport_->show();
    enlarged_ = nullptr;
    pages_->removeWidget(page);
    page->hide();
    page->deleteLater();
    fit_layout();
}

void Desk::remember() {
    own_states_[layout_] = customised_ ? docks_->saveState(state_version) : QByteArray();
    QSettings settings;
    for (std::size_t i = 0; i < layouts_.size(); ++i) {
        settings.setValue("layouts/" + layouts_[i].key, own_states_[i]);
    }
    settings.setValue("layouts/in use", layouts_[layout_].key);
}

void Desk::resizeEvent(QResizeEvent* /*event*/) {
    fit_layout();
}

bool Desk::eventFilter(QObject* /*watched*/, QEvent* event) {
    // The cursor is a splitter's just when the press takes hold of the line between two views.
    const Qt::CursorShape cursor = docks_->cursor().shape();
    if (event->type() == QEvent::MouseButtonPress &&
        (cursor == Qt::SplitHCursor || cursor == Qt::SplitVCursor)) {
        customised_ = true;
    }
    return false;
}

}  // namespace centrode
