#include "ui/views/result_views.h"

#include "ui/widgets/icons.h"

namespace centrode {

std::vector<ResultView> make_result_views(Document& document) {
    std::vector<ResultView> views;
    const auto add = [&](const std::string& key, const QString& title, Panel* panel, const QString& promise) {
        panel->set_promise(promise);
        auto* action = new QAction(icon("export"), "Export this view", panel);
        QObject::connect(action, &QAction::triggered, panel, [panel, key] { panel->export_as(qt(key)); });
        panel->addAction(action);
        views.push_back({key, title, panel});
    };
    add("cycle", "Cycle", make_cycle_panel(document),
        "The swing, the time ratio and the transmission angle will be here.");
    add("centers", "Centers", make_centers_panel(document),
        "The instant centers and their circle diagram will be here.");
    add("velocity", "Velocity", make_polygon_panel(document, PolygonKind::Velocity),
        "The velocity polygon will be here.");
    add("acceleration", "Acceleration", make_polygon_panel(document, PolygonKind::Acceleration),
        "The acceleration polygon will be here.");
    add("forces", "Free bodies", make_free_body_panel(document),
        "Each link will be here with the forces on it.");
    add("effort", "Effort", make_effort_panel(document),
        "The driver's effort, and what it is spent on, will be here.");
    add("polar", "Polar", make_polar_panel(document),
        "A force's size and direction through the cycle will be here.");
    add("flywheel", "Flywheel", make_flywheel_panel(document),
        "The flywheel that evens out the speed will be here.");
    add("balance", "Balance", make_balance_panel(document),
        "The counterweights that cancel the shaking will be here.");
    add("working", "Working", make_working_panel(document),
        "The equations, with their numbers, will be here.");
    add("links", "Links", make_links_panel(document), "Each link's θ, ω and α will be here.");
    add("pins", "Pin loads", make_pin_loads_panel(document), "Each pin's peak load will be here.");
    add("plots", "Plots", make_plots_panel(document), "Plots over the whole cycle will be here.");
    return views;
}

}  // namespace centrode
