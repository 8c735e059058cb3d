#include "ui/window/main_window.h"

#include <QApplication>
#include <QDockWidget>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QSettings>

#include "core/io/import/web_programs.h"
#include "ui/design/design_panel.h"
#include "ui/figures/pictures/figures.h"
#include "ui/figures/text.h"
#include "ui/inspector/definition_dialog.h"
#include "ui/inspector/formulas_view.h"
#include "ui/inspector/inspector.h"
#include "ui/inspector/parts_list.h"
#include "ui/views/figure_dialog.h"
#include "ui/views/reference_menu.h"
#include "ui/views/transport_bar.h"
#include "ui/window/actions.h"
#include "ui/window/command_search.h"
#include "ui/window/dialogs/dialogs.h"
#include "ui/window/status_line.h"
#include "ui/window/tool_strip.h"
#include "ui/window/view_commands.h"

namespace centrode {
namespace {

QString dropped_file(const QMimeData& data) {
    if (looks_like_pmks_link(data.text().toStdString()) && !data.text().startsWith("file:")) {
        return data.text();
    }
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
      results_(make_result_views(document_)),
      design_(new DesignPanel(document_, *canvas_)),
      desk_(make_desk()),
      tools_(new ToolStrip) {
    setWindowIcon(icon("centrode"));
    setAcceptDrops(true);
    setContextMenuPolicy(Qt::NoContextMenu);
    setCentralWidget(desk_);
    setStatusBar(new StatusLine(document_, *canvas_));
    add_top_bar();
    follow_views();
    underlays_ = findChildren<Underlay*>();

    files_.current_panel = [this] { return desk_->current_view(); };
    connect(&files_, &FileCommands::path_changed, this, &MainWindow::update_title);
    connect(&files_, &FileCommands::drawing_imported, canvas_, &Canvas::fit_all);
    connect(&edits_, &EditCommands::link_pasted, &files_, &FileCommands::open);
    connect(&document_.history(), &QUndoStack::cleanChanged, this, &MainWindow::update_title);
    connect(&document_, &Document::replaced, this, [this] {
        player_.set_playing(false);
        desk_->bring_back();
        if (!document_.mechanism().parameters.empty() || !document_.mechanism().measures.empty()) {
            desk_->show_view("formulas");
        }
        desk_->show_view(document_.mechanism().view.panel);
        canvas_->use_tool(document_.mechanism().points.empty() ? Text::tr("Ground pivot")
                                                               : Text::tr("Select"));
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
    document_.reset({});
    update_title();
}

MainWindow::~MainWindow() {
    // The views watch members of this class, so they must go before those do.
    document_.blockSignals(true);
    document_.history().blockSignals(true);
    for (QDockWidget* dock : findChildren<QDockWidget*>()) {
        dock->blockSignals(true);  // Or the desk would look at views that are gone.
    }
    underlays_.clear();
    delete design_;  // This waits for its searches.
    delete statusBar();
    delete takeCentralWidget();
}

void MainWindow::show_on_screen() {
    constexpr int widest_small_screen = 1600;
    if (!restoreGeometry(QSettings().value("window").toByteArray())) {
        const QRect room = screen()->availableGeometry();
        const bool small = room.width() <= widest_small_screen;
        QRect place({}, small ? room.size() : room.size() * 0.94);
        place.moveCenter(room.center());
        setGeometry(place);
        setWindowState(small ? Qt::WindowMaximized : Qt::WindowNoState);
    }
    show();
}

Desk* MainWindow::make_desk() {
    auto* parts = new PartsList(document_);
    parts->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(parts, &QWidget::customContextMenuRequested, this, [this, parts](QPoint at) {
        Q_EMIT canvas_->menu_wanted(parts->mapToGlobal(at), {undefined, undefined});
    });
    std::vector<Desk::Entry> views{{"design", Text::tr("Design"), design_}};
    for (const char* key : {"centers", "velocity", "acceleration", "links", "cycle", "working", "forces",
                            "pins", "strength", "effort", "polar", "flywheel", "balance", "plots"}) {
        const ResultView& result = *std::ranges::find(results_, key, &ResultView::key);
        views.push_back({result.key, result.title, result.panel});
    }
    views.push_back({"parts", Text::tr("Parts"), parts});
    views.push_back({"formulas", Text::tr("Formulas"), new FormulasView(document_)});
    views.push_back({"inspector", Text::tr("Inspector"), with_readings(inspector_, document_)});
    return new Desk(canvas_, transport_, std::move(views));
}

/// The centers and the free bodies bring their marks onto the canvas, and take them away again.
void MainWindow::follow_views() {
    const auto follow = [this](const std::string& key, bool in_front) {
        document_.emphasis().change_overlays([&](Overlays& overlays) {
            overlays.centers = key == "centers" ? in_front : overlays.centers;
            overlays.forces = key == "forces" ? in_front : overlays.forces;
            overlays.safety = key == "strength" ? in_front : overlays.safety;
        });
    };
    connect(desk_, &Desk::view_toggled, this, follow);
    for (const ResultView& result : results_) {
        follow(result.key, !result.panel->isHidden());
    }
    connect(&document_, &Document::plot_wanted, this, [this] { desk_->show_view("plots"); });
    connect(&document_, &Document::formulas_wanted, this, [this] { desk_->show_view("formulas"); });
    connect(design_, &DesignPanel::applied, this, [this] {
        desk_->use_layout(motion_layout);
        desk_->close_view("design");  // In sight, it would lay its draft over the new document.
    });
}

void MainWindow::add_top_bar() {
    auto* menus = new QMenuBar;
    menus->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    fill_file_menu(*menus->addMenu(Text::tr("&File")));
    fill_edit_menu(*menus->addMenu(Text::tr("&Edit")));
    tools_->addAction(fill_view_menu(*menus->addMenu(Text::tr("&View")), *canvas_, *desk_, results_));
    QMenu& mechanism = *menus->addMenu(Text::tr("&Mechanism"));
    mechanism.addAction(transport_->play_action());
    add_command(mechanism, Text::tr("Driven or free motion"), {},
                [this] { document_.set_free(!document_.runs_free()); });
    mechanism.addSeparator();
    edits_.fill_mechanism_menu(mechanism);
    fill_design_menu(*menus->addMenu(Text::tr("&Design")));
    QMenu& tools = *menus->addMenu(Text::tr("&Tools"));
    tools_->add_tools(*canvas_, tools);
    add_command(tools, Text::tr("Cancel"), Qt::Key_Escape,
                [this] { desk_->enlarged() ? desk_->bring_back() : canvas_->escape(); });
    QMenu& help = *menus->addMenu(Text::tr("&Help"));
    tools_->addAction(add_command(
        help, Text::tr("&Find a command…"), {"Ctrl+K"}, [=, this] { search_commands(*menus, document_); },
        "search"));
    fill_help_menu(help);

    auto* row = new QHBoxLayout;
    row->setContentsMargins(4, 4, 8, 4);
    row->setSpacing(8);
    row->addWidget(menus);
    row->addWidget(tools_, 1);
    row->addWidget(make_layout_switch(*desk_));
    auto* hairline = new QWidget;
    hairline->setFixedHeight(1);
    hairline->setBackgroundRole(QPalette::Midlight);
    hairline->setAutoFillBackground(true);
    auto* bar = new QWidget;
    auto* column = new QVBoxLayout(bar);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addLayout(row);
    column->addWidget(hairline);
    setMenuWidget(bar);
}

void MainWindow::fill_file_menu(QMenu& menu) {
    files_.fill(menu);
    menu.addSeparator();
    add_command(
        menu, Text::tr("Export &mechanism…"), {"Ctrl+E"},
        [this] {
            const auto make = [this](const FigureOptions& options) {
                return mechanism_picture(document_.scene(), options);
            };
            export_figure(this, document_, {.name = "mechanism", .make = make, .is_mechanism = true});
        },
        "export");
    QMenu& views = *menu.addMenu(Text::tr("Export a &view"));
    for (const ResultView& result : results_) {
        QAction* action = add_command(views, result.title + "…", {},
                                      [&result] { result.panel->export_as(qt(result.key)); });
        action->setObjectName(qt("Export " + result.key));
    }
    add_command(menu, Text::tr("Export a&ll results…"), {}, [this] { export_results(this, document_); });
    add_command(menu, Text::tr("Export &animation…"), {}, [this] { export_animation(this, document_); });
    add_command(menu, Text::tr("Export parts to cu&t…"), {}, [this] { export_parts(this, document_); });
    add_command(menu, Text::tr("Rep&ort…"), QKeySequence::Print, [this] { export_report(this, document_); });
    menu.addSeparator();
    add_command(menu, Text::tr("New &window"), {}, [] {
        auto* window = new MainWindow;
        window->setAttribute(Qt::WA_DeleteOnClose);
        window->show_on_screen();
    });
    add_command(menu, Text::tr("&Close window"), QKeySequence::Close, [this] { close(); });
    add_command(menu, Text::tr("&Quit"), {"Ctrl+Q"}, [] { QApplication::closeAllWindows(); });
}

void MainWindow::fill_edit_menu(QMenu& menu) {
    QAction* undo = document_.history().createUndoAction(this, Text::tr("&Undo"));
    QAction* redo = document_.history().createRedoAction(this, Text::tr("&Redo"));
    undo->setShortcut(QKeySequence::Undo);
    redo->setShortcuts({{"Ctrl+Shift+Z"}, {"Ctrl+Y"}});
    undo->setIcon(icon("undo"));
    redo->setIcon(icon("redo"));
    menu.addActions({undo, redo});
    menu.addSeparator();
    tools_->addSeparator();
    tools_->addActions({undo, redo});
    edits_.fill_edit_menu(menu, [this] {
        desk_->show_view("inspector");
        inspector_->focus(Text::tr("Name"));
    });
}

void MainWindow::fill_design_menu(QMenu& menu) {
    for (const QString& task : design_->tasks()) {
        add_command(menu, task, {}, [this, task] {
            design_->show_task(task);
            desk_->show_view("design");
        });
    }
    menu.addSeparator();
    const auto add_definition = [&](const QString& text, auto edit) {
        add_command(menu, text, {}, [this, edit] {
            desk_->show_view("formulas");
            edit(this, document_, "");
        });
    };
    add_definition(Text::tr("Add a &parameter…"), edit_parameter);
    add_definition(Text::tr("Add a &measure…"), edit_measure);
    menu.addMenu(make_reference_menu(document_, this));
}

void MainWindow::fill_help_menu(QMenu& menu) {
    add_command(menu, Text::tr("&Manual"), QKeySequence::HelpContents, [this] { show_manual(this); });
    add_command(menu, Text::tr("&About Centrode"), {}, [this] {
        QMessageBox::about(
            this, Text::tr("About Centrode"),
            "Centrode " + QApplication::applicationVersion() +
                Text::tr("\nA designer for planar mechanisms.\nFree software under the GNU General "
                         "Public License, version 3."));
    });
}

void MainWindow::update_title() {
    setWindowTitle(files_.display_name().replace("[*]", "[*][*]") + "[*] — Centrode");
    setWindowModified(!document_.history().isClean());
}

void MainWindow::show_welcome() {
    files_.open_example("four-bar");
    canvas_->show_welcome(Text::tr("Drag a pivot to reshape it. To draw your own, choose File → New."));
    player_.set_playing(true);
}

bool MainWindow::event(QEvent* event) {
    if (event->type() != QEvent::UpdateRequest) {
        return QMainWindow::event(event);
    }
    const PaintRound round(underlays_);
    return QMainWindow::event(event);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    canvas_->setFocus();  // A value that is still being typed counts as a change.
    event->setAccepted(files_.confirm_discard());
    if (event->isAccepted()) {
        player_.set_playing(false);
        document_.history().setClean();
        QSettings().setValue("window", saveGeometry());
        desk_->remember();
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
