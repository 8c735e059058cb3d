#pragma once

#include <QBoxLayout>
#include <QLabel>
#include <QScrollArea>

#include "ui/document/document.h"
#include "ui/export/export_dialog.h"
#include "ui/export/picture.h"

namespace centrode {

class FormulaTable;

/// A view of the open document's results. It does no work while it is hidden, and says what it needs while
/// it has nothing to show.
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

protected:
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

    /// Pointing at a row lights its link.
    FormulaTable* lighting(FormulaTable* table) const;

    void showEvent(QShowEvent* event) override;

private:
    /// Why it has nothing to show, if so.
    std::string need() const;
    void catch_up();

    Document& document_;
    QWidget* body_;
    QVBoxLayout* content_;
    QLabel* placeholder_;
    bool stale_ = true;
    bool under_draft_ = false;
};

/// Puts a widget into a frameless area that scrolls up and down.
QScrollArea* scrolling(QWidget* widget);

/// A label for formulas that wraps, on the figures' paper.
QLabel* prose_label(const QString& name);

Panel* make_cycle_panel(Document& document);
Panel* make_centers_panel(Document& document);
Panel* make_polygon_panel(Document& document, PolygonKind kind);
Panel* make_free_body_panel(Document& document);
Panel* make_effort_panel(Document& document);
Panel* make_polar_panel(Document& document);
Panel* make_flywheel_panel(Document& document);
Panel* make_balance_panel(Document& document);
Panel* make_working_panel(Document& document);
Panel* make_plots_panel(Document& document);

}  // namespace centrode
