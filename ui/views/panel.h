#pragma once

#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QScrollArea>

#include "ui/document/document.h"
#include "ui/figures/pictures/picture.h"
#include "ui/views/figure_dialog.h"
#include "ui/widgets/prose.h"

namespace centrode {

/// A view of the open document's results. It does no work while it is hidden, and says what it needs while
/// it has nothing to show. Its actions are the buttons of its header.
class Panel : public QWidget {
public:
    explicit Panel(Document& document);

    /// Its figure, for export. Only asked for while ready().
    virtual Picture picture() const = 0;

    /// The same, with the choices that it has.
    virtual Figure figure(const QString& name) const {
        return {name, [this](const FigureOptions&) { return picture(); }};
    }

    bool ready() const { return need().empty(); }

    /// What it will show, said while the mechanism cannot move.
    void set_promise(const QString& promise) { promise_ = promise; }

    /// Whether it has something to show of a structure too.
    void set_shows_structures(bool shows) { shows_structures_ = shows; }
    /// Opens the export dialog, or says why not. The file is called `name` at first.
    void export_as(const QString& name);

protected:
    /// Stands in for the placeholder while there is a draft.
    void set_draft_view(QWidget* view);

    /// The design has changed. refresh() follows.
    virtual void rebuild() {}

    /// The position, the selection or an overlay has changed.
    virtual void refresh() {}

    /// What the document needs before this panel can show anything, beside being able to move.
    virtual std::string lacking() const { return ""; }

    Document& document() const { return document_; }
    const Study& study() const { return *document_.study(); }
    QVBoxLayout& content() const { return *content_; }

    /// Rebuilds now, for a change that is the panel's own.
    void renew();

    /// A button in its header, with a menu that is filled each time that it opens.
    void add_options(const std::function<void(QMenu&)>& fill);

    void showEvent(QShowEvent* event) override;

private:
    /// Why it has nothing to show, if so.
    std::string need() const;
    void catch_up();

    Document& document_;
    QWidget* body_;
    QVBoxLayout* content_;
    QLabel* placeholder_;
    QWidget* draft_view_ = nullptr;
    QString promise_;
    bool shows_structures_ = false;
    bool stale_ = true;
    bool under_draft_ = false;
};

/// A command of such a menu, with a tick.
void add_switch(QMenu& menu, const QString& text, bool on, const std::function<void(bool)>& set);

Panel* make_cycle_panel(Document& document);
Panel* make_centers_panel(Document& document);
Panel* make_polygon_panel(Document& document, PolygonKind kind);
Panel* make_links_panel(Document& document);
Panel* make_free_body_panel(Document& document);
Panel* make_pin_loads_panel(Document& document);
Panel* make_strength_panel(Document& document);
Panel* make_effort_panel(Document& document);
Panel* make_polar_panel(Document& document);
Panel* make_flywheel_panel(Document& document);
Panel* make_balance_panel(Document& document);
Panel* make_working_panel(Document& document);
Panel* make_plots_panel(Document& document);

}  // namespace centrode
