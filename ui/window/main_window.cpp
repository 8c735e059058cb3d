#include "ui/window/main_window.h"

#include <QActionGroup>
#include <QApplication>
#include <QDockWidget>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QSettings>
#include <QToolBar>

#include "ui/design/design_panel.h"
#include "ui/dialogs/dialogs.h"
#include "ui/export/export_dialog.h"
#include "ui/export/figures.h"
#include "ui/inspector/inspector.h"
#include "ui/inspector/parts_list.h"
#include "ui/panels/results_tabs.h"
#include "ui/panels/transport_bar.h"
#include "ui/window/actions.h"
#include "ui/window/status_line.h"

namespace centrode {
namespace {

constexpr int layout_version = 2;

QString dropped_file(const QMimeData& data) {
    return data.urls().size() == 1 ? data.urls().front().toLocalFile() : QString();
}

}  // namespace

MainWindow::MainWindow()
    : player_(document_),
      files_(document_, *this),
      canvas_(new Canvas(document_, player_)),
      edits_(document_, *canvas_),
      transport_(new TransportBar(document_, player_)),
      inspector_(new Inspector(document_)),
      results_(new ResultsTabs(document_)),
      plots_(make_plots_panel(document_)),
      design_(new DesignPanel(document_, *canvas_)) {
    setWindowIcon(icon("centrode"));
    setAcceptDrops(true);
    auto* center = new QWidget;
    auto* column = new QVBoxLayout(center);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(canvas_, 1);
    column->addWidget(transport_);
    setCentralWidget(center);
    setStatusBar(new StatusLine(document_, *canvas_));
    tool_bar_ = addToolBar("Tools");
    tool_bar_->setObjectName("Tools");
    tool_bar_->setMovable(false);
    tool_bar_->setIconSize({22, 22});
    add_docks();
    add_file_menu();
    add_edit_menu();
    add_view_menu();
    add_tools();
    add_help_menu();

    files_.current_panel = [this] { return results_->current_page().key; };
    connect(&files_, &FileCommands::path_changed, this, &MainWindow::update_title);
    connect(&files_, &FileCommands::drawing_imported, canvas_, &Canvas::fit_all);
    connect(&document_.history(), &QUndoStack::cleanChanged, this, &MainWindow::update_title);
    connect(&document_, &Document::replaced, this, [this] {
        player_.set_playing(false);
        results_->show_page(document_.mechanism().view.panel);
        canvas_->use_tool(document_.mechanism().points.empty() ? "Ground pivot" : "Select");
        canvas_->fit_all();
    });
    connect(canvas_, &Canvas::menu_wanted, this, [this](QPoint at, Vec2 pixel) {
        QMenu menu(canvas_);
        edits_.fill_context_menu(menu, pixel);
        player_.hold(true);
        menu.exec(at);
        player_.hold(false);
    });

    resize(1340, 730);
    default_layout_ = saveState(layout_version);
    reset_layout();
    restoreGeometry(QSettings().value("geometry").toByteArray());
    restoreState(QSettings().value("layout").toByteArray(), layout_version);
    document_.reset({});
    update_title();
}

MainWindow::~MainWindow() {
    // The views watch members of this class, so they must go before those do.
    document_.blockSignals(true);
    document_.history().blockSignals(true);
    delete design_;  // This waits for its searches.
    qDeleteAll(docks_);
    delete statusBar();
    delete takeCentralWidget();
}

void MainWindow::add_docks() {
    setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    const auto add = [this](const QString& title, QWidget* content, Qt::DockWidgetArea area) {
        auto* dock = new QDockWidget(title, this);
        dock->setObjectName(title + " dock");
        dock->setWidget(content);
        addDockWidget(area, dock);
        docks_ << dock;
    };
    auto* parts = new PartsList(document_);
    parts->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(parts, &QWidget::customContextMenuRequested, this, [this, parts](QPoint at) {
        Q_EMIT canvas_->menu_wanted(parts->mapToGlobal(at), {undefined, undefined});
    });
    add("Parts", parts, Qt::LeftDockWidgetArea);
    add("Inspector", scrolling(inspector_), Qt::LeftDockWidgetArea);
    add("Results", results_, Qt::RightDockWidgetArea);
    add("Plots", plots_, Qt::BottomDockWidgetArea);
    add("Design", design_, Qt::RightDockWidgetArea);
    docks_[1]->setMinimumWidth(236);

    // A dock behind another's tab still counts as visible, and its content would go on working.
    tabifyDockWidget(docks_[2], docks_[4]);
    for (QDockWidget* dock : {docks_[2], docks_[4]}) {
        auto* holder = new QWidget;
        QWidget* content = dock->widget();
        (new QVBoxLayout(holder))->addWidget(content);
        holder->layout()->setContentsMargins(0, 0, 0, 0);
        dock->setWidget(holder);
        connect(dock, &QDockWidget::visibilityChanged, content, &QWidget::setVisible);
    }
    design_->hide();
    docks_[2]->raise();
    connect(design_, &DesignPanel::applied, this, [this] {
        if (docks_[4]->isFloating() || !tabifiedDockWidgets(docks_[2]).contains(docks_[4])) {
            docks_[4]->hide();  // In view, it would lay its draft over the new document.
        }
        show_dock(2);
    });
}

void MainWindow::add_file_menu() {
    QMenu& menu = *menuBar()->addMenu("&File");
    files_.fill(menu);
    for (QAction* action : menu.actions()) {
        if (!action->icon().isNull()) {
            tool_bar_->addAction(action);
        }
    }
    menu.addSeparator();
    add_command(
        menu, "Export &mechanism…", {"Ctrl+E"},
        [this] {
            const auto make = [this](const FigureOptions& options) {
                return mechanism_picture(document_.scene(), options);
            };
            export_figure(this, document_, {.name = "mechanism", .make = make, .is_mechanism = true});
        },
        "export");
    add_command(menu, "Export &plots…", {}, [this] {
        if (plots_->ready()) {
            export_figure(this, document_, plots_->figure("plots"));
        } else {
            document_.announce(document_.has_draft() ? "Apply the draft first."
                                                     : "There are no plots until the mechanism can move.");
        }
    });
    add_command(menu, "Export side &view…", {}, [this] { results_->export_current(); });
    add_command(menu, "Export &animation…", {}, [this] { export_animation(this, document_); });
    add_command(menu, "Export parts to cu&t…", {}, [this] { export_parts(this, document_); });
    add_command(menu, "Rep&ort…", QKeySequence::Print, [this] { export_report(this, document_); });
    menu.addSeparator();
    add_command(menu, "New &window", {}, [] {
        auto* window = new MainWindow;
        window->setAttribute(Qt::WA_DeleteOnClose);
        window->show();
    });
    add_command(menu, "&Close window", QKeySequence::Close, [this] { close(); });
    add_command(menu, "&Quit", {"Ctrl+Q"}, [] { QApplication::closeAllWindows(); });
}

void MainWindow::add_edit_menu() {
    QMenu& menu = *menuBar()->addMenu("&Edit");
    QAction* undo = document_.history().createUndoAction(this, "&Undo");
    QAction* redo = document_.history().createRedoAction(this, "&Redo");
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({{"Ctrl+Shift+Z"}, {"Ctrl+Y"}});
    undo->setIcon(icon("undo"));
    redo->setIcon(icon("redo"));
    menu.addActions({undo, redo});
    menu.addSeparator();
    tool_bar_->addSeparator();
    tool_bar_->addActions({undo, redo});
    edits_.fill_edit_menu(menu, [this] {
        show_inspector();
        inspector_->focus("Name");
    });
}

void MainWindow::show_dock(Index dock) {
    docks_[static_cast<qsizetype>(dock)]->show();
    docks_[static_cast<qsizetype>(dock)]->raise();
}

void MainWindow::show_inspector() {
    show_dock(1);
}

void MainWindow::add_design_menu() {
    QMenu& menu = *menuBar()->addMenu("&Design");
    for (const QString& task : design_->tasks()) {
        add_command(menu, task, {}, [this, task] {
            design_->show_task(task);
            show_dock(4);
        });
    }
}

void MainWindow::add_overlay_switches(QMenu& menu) {
    const auto add = [&](const QString& text, const QKeySequence& shortcut, bool Overlays::* member) {
        QAction* action = add_command(menu, text, shortcut, [=, this] {
            document_.change_overlays([&](Overlays& overlays) { overlays.*member = !(overlays.*member); });
        });
        action->setCheckable(true);
        action->setChecked(document_.overlays().*member);
        connect(&document_, &Document::emphasis_changed, action,
                [=, this] { action->setChecked(document_.overlays().*member); });
    };
    add("&Grid", {"Ctrl+'"}, &Overlays::grid);
    add("&Dimensions", {"Ctrl+D"}, &Overlays::dimensions);
    add("Instant &centers", {"Ctrl+I"}, &Overlays::centers);
    add("&Velocity arrows", {}, &Overlays::velocities);
    add("&Acceleration arrows", {}, &Overlays::accelerations);
    add("F&orce arrows", {}, &Overlays::forces);
}

void MainWindow::add_view_menu() {
    QMenu& menu = *menuBar()->addMenu("&View");
    const auto zoom = [this](double factor) {
        canvas_->zoom(factor, from_qt(QRectF(canvas_->rect()).center()));
    };
    tool_bar_->addAction(add_command(menu, "&Fit", Qt::Key_F, [this] { canvas_->fit_all(); }, "fit"));
    add_command(menu, "Zoom &in", QKeySequence::ZoomIn, [=] { zoom(1.25); });
    add_command(menu, "Zoom o&ut", QKeySequence::ZoomOut, [=] { zoom(0.8); });
    menu.addSeparator();
    add_overlay_switches(menu);
    menu.addSeparator();
    QMenu& pages = *menu.addMenu("&Results");
    for (const ResultsTabs::Page& page : results_->pages()) {
        const QKeySequence shortcut(QString("Ctrl+%1").arg((pages.actions().size() + 1) % 10));
        add_command(pages, page.title, shortcut, [this, key = page.key] {
            show_dock(2);
            results_->show_page(key);
        });
    }
    QMenu& panels = *menu.addMenu("&Panels");
    for (const QDockWidget* dock : docks_) {
        panels.addAction(dock->toggleViewAction());
    }
    add_command(menu, "Reset &layout", {}, [this] { reset_layout(); });
}

void MainWindow::reset_layout() {
    restoreState(default_layout_, layout_version);
    resizeDocks({docks_[0], docks_[2]}, {240, 420}, Qt::Horizontal);
    resizeDocks({docks_[0], docks_[1], docks_[3]}, {180, 460, 215}, Qt::Vertical);
}

void MainWindow::add_tools() {
    QMenu& mechanism = *menuBar()->addMenu("&Mechanism");
    mechanism.addAction(transport_->play_action());
    mechanism.addSeparator();
    edits_.fill_mechanism_menu(mechanism);
    add_design_menu();

    QMenu& menu = *menuBar()->addMenu("&Tools");
    auto* group = new QActionGroup(this);
    for (const auto& tool : canvas_->tools()) {
        const Tool::Description& about = tool->description();
        if (about.icon.isEmpty()) {
            continue;
        }
        if (about.name == "Select" || about.name == "Link" || about.name == "Force" ||
            about.name == "Measure") {
            menu.addSeparator();
            tool_bar_->addSeparator();
        }
        QAction* action = add_command(
            menu, about.name, about.shortcut, [this, name = about.name] { canvas_->use_tool(name); },
            about.icon);
        action->setCheckable(true);
        action->setIconText(about.name.section(' ', 0, 0));
        action->setToolTip(QString("<b>%1</b> (%2)<br>%3").arg(about.name, about.shortcut, about.hint));
        group->addAction(action);
        if (about.is_drive) {
            add_to_drives(action);
        } else {
            tool_bar_->addAction(action);
            if (about.name != "Select" && about.name != "Pan" && about.name != "Measure") {
                qobject_cast<QToolButton*>(tool_bar_->widgetForAction(action))
                    ->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
            }
        }
        connect(canvas_, &Canvas::tool_changed, action, [this, action, name = about.name] {
            action->setChecked(canvas_->tool().description().name == name);
        });
    }
    menu.addSeparator();
    add_command(menu, "Cancel", Qt::Key_Escape, [this] { canvas_->escape(); });
}

/// The button shows the drive that was used last, and its arrow offers the others.
void MainWindow::add_to_drives(QAction* action) {
    if (drives_ == nullptr) {
        drives_ = new QToolButton;
        drives_->setObjectName("Drives");
        drives_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        drives_->setPopupMode(QToolButton::MenuButtonPopup);
        drives_->setMenu(new QMenu(drives_));
        drives_->setDefaultAction(action);
        tool_bar_->addWidget(drives_);
    }
    drives_->menu()->addAction(action);
    connect(action, &QAction::triggered, drives_, [this, action] { drives_->setDefaultAction(action); });
}

void MainWindow::add_help_menu() {
    QMenu& menu = *menuBar()->addMenu("&Help");
    add_command(menu, "&Manual", QKeySequence::HelpContents, [this] { show_manual(this); });
    add_command(menu, "&About Centrode", {}, [this] {
        QMessageBox::about(this, "About Centrode",
                           "Centrode " + QApplication::applicationVersion() +
                               "\nA designer for planar mechanisms.\nFree software under the GNU General "
                               "Public License, version 3.");
    });
}

void MainWindow::update_title() {
    setWindowTitle(files_.display_name().replace("[*]", "[*][*]") + "[*] — Centrode");
    setWindowModified(!document_.history().isClean());
}

void MainWindow::show_welcome() {
    files_.open_example("four-bar");
    canvas_->show_welcome(
        "Drag a pivot to reshape it. To draw your own: File ▸ New, place pivots, then drag links between "
        "them.");
    player_.set_playing(true);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    canvas_->setFocus();  // A value that is still being typed counts as a change.
    event->setAccepted(files_.confirm_discard());
    if (event->isAccepted()) {
        player_.set_playing(false);
        document_.history().setClean();
        QSettings().setValue("geometry", saveGeometry());
        QSettings().setValue("layout", saveState(layout_version));
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!dropped_file(*event->mimeData()).isEmpty()) {
        event->acceptProposedAction();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    // Later, so that a question does not hold up the program that the file came from.
    QMetaObject::invokeMethod(
        this, [this, path = dropped_file(*event->mimeData())] { files_.open(path); }, Qt::QueuedConnection);
}

}  // namespace centrode
