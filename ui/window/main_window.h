#pragma once

#include <QMainWindow>

#include "ui/views/result_views.h"
#include "ui/widgets/formula_line.h"
#include "ui/window/desk.h"
#include "ui/window/edit_commands.h"
#include "ui/window/file_commands.h"

namespace centrode {

class DesignPanel;
class Inspector;
class ToolStrip;
class TransportBar;

/// Lays out the views of one document, and holds its menus.
class MainWindow : public QMainWindow, public ParameterScope {
public:
    MainWindow();
    ~MainWindow() override;

    Document& document() { return document_; }
    Player& player() { return player_; }
    Canvas& canvas() { return *canvas_; }
    FileCommands& files() { return files_; }
    Desk& desk() { return *desk_; }
    const std::vector<ResultView>& results() const { return results_; }

    /// As large as it was the last time; or at first, over most of the screen.
    void show_on_screen();

    /// What a start with no file shows: a moving example, and how to draw.
    void show_welcome();

    const std::vector<NamedValue>& parameters() const override { return document_.mechanism().parameters; }

protected:
    bool event(QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    Desk* make_desk();
    void add_top_bar();
    void fill_file_menu(QMenu& menu);
    void fill_edit_menu(QMenu& menu);
    void fill_design_menu(QMenu& menu);
    void fill_help_menu(QMenu& menu);
    void follow_views();
    void update_title();

    Document document_;
    Player player_;
    FileCommands files_;
    Canvas* canvas_;
    EditCommands edits_;
    TransportBar* transport_;
    Inspector* inspector_;
    std::vector<ResultView> results_;
    DesignPanel* design_;
    Desk* desk_;
    ToolStrip* tools_;
    QList<Underlay*> underlays_;  ///< In the order in which Qt paints their widgets.
};

}  // namespace centrode
