#include "ui/panels/results_tabs.h"

#include "ui/export/export_dialog.h"
#include "ui/widgets/icons.h"

namespace centrode {

ResultsTabs::ResultsTabs(Document& document) : document_(document), forces_(new QTabWidget) {
    setAccessibleName("Results");
    forces_->setAccessibleName("Force results");
    const auto add = [this](QTabWidget* tabs, const std::string& key, const QString& title, Panel* panel) {
        pages_.push_back({key, title, panel});
        tabs->addTab(panel, title == "Acceleration" ? "Accel." : title);
    };
    add(this, "cycle", "Cycle", make_cycle_panel(document));
    add(this, "centers", "Centers", make_centers_panel(document));
    add(this, "velocity", "Velocity", make_polygon_panel(document, PolygonKind::Velocity));
    add(this, "acceleration", "Acceleration", make_polygon_panel(document, PolygonKind::Acceleration));
    addTab(forces_, "Forces");
    add(forces_, "forces", "Free bodies", make_free_body_panel(document));
    add(forces_, "effort", "Effort", make_effort_panel(document));
    add(forces_, "polar", "Polar", make_polar_panel(document));
    add(forces_, "flywheel", "Flywheel", make_flywheel_panel(document));
    add(forces_, "balance", "Balance", make_balance_panel(document));
    add(this, "working", "Working", make_working_panel(document));
    for (QTabWidget* tabs : {static_cast<QTabWidget*>(this), forces_}) {
        tabs->setDocumentMode(true);
        connect(tabs, &QTabWidget::currentChanged, this, &ResultsTabs::tell_canvas);
    }
    QToolButton* button = icon_button("export", "Export this view", this);
    connect(button, &QToolButton::clicked, this, &ResultsTabs::export_current);
    setCornerWidget(button);
}

const ResultsTabs::Page& ResultsTabs::current_page() const {
    const QWidget* front = currentWidget() == forces_ ? forces_->currentWidget() : currentWidget();
    return *std::ranges::find_if(pages_, [front](const Page& page) { return page.panel == front; });
}

void ResultsTabs::show_page(const std::string& key) {
    const auto page = std::ranges::find(pages_, key, &Page::key);
    if (page == pages_.end()) {
        return;
    }
    if (forces_->indexOf(page->panel) >= 0) {
        forces_->setCurrentWidget(page->panel);
        setCurrentWidget(forces_);
    } else {
        setCurrentWidget(page->panel);
    }
}

void ResultsTabs::export_current() {
    const Page& page = current_page();
    if (page.panel->ready()) {
        export_figure(this, document_, page.panel->figure(qt(page.key)));
    } else {
        document_.announce("This view has nothing to export yet.");
    }
}

void ResultsTabs::tell_canvas() {
    document_.change_overlays(
        [this](Overlays& overlays) { overlays.panel = isVisible() ? current_page().key : ""; });
}

void ResultsTabs::showEvent(QShowEvent* event) {
    QTabWidget::showEvent(event);
    tell_canvas();
}

void ResultsTabs::hideEvent(QHideEvent* /*event*/) {
    document_.change_overlays([](Overlays& overlays) { overlays.panel.clear(); });
}

}  // namespace centrode
