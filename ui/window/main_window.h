#pragma once

#include <QMainWindow>
#include <QToolButton>

#include "ui/window/edit_commands.h"
#include "ui/window/file_commands.h"

namespace centrode {

class DesignPanel;
class Inspector;
class Panel;
class ResultsTabs;
class TransportBar;

/// Lays out the views of one document, and holds its menus.
class MainWindow : public QMainWindow {
public:
    MainWindow();
    ~MainWindow() override;

    Document& document() { return document_; }
    Player& player() { return player_; }
    Canvas& canvas() { return *canvas_; }
    FileCommands& files() { return files_; }
    ResultsTabs& results() { return *results_; }

    /// What a start with no file shows: a moving example, and how to draw.
    void show_welcome();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void add_docks();
    void add_file_menu();
    void add_edit_menu();
    void add_view_menu();
    void add_overlay_switches(QMenu& menu);
    void add_tools();
    void add_to_drives(QAction* action);
    void add_design_menu();
    void add_help_menu();
    void reset_layout();
    void update_title();
    void show_inspector();
    void show_dock(Index dock);

    Document document_;
    Player player_;
    FileCommands files_;
    Canvas* canvas_;
    EditCommands edits_;
    TransportBar* transport_;
    Inspector* inspector_;
    ResultsTabs* results_;
    Panel* plots_;
    DesignPanel* design_;
    QToolBar* tool_bar_ = nullptr;
    QToolButton* drives_ = nullptr;
    QList<QDockWidget*> docks_;
    QByteArray default_layout_;
};

}  // namespace centrode
