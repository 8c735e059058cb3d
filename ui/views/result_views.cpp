#include "ui/views/result_views.h"

#include "core/model/text.h"
#include "ui/figures/text.h"
#include "ui/widgets/icons.h"

namespace centrode {

std::vector<ResultView> make_result_views(Document& document) {
    std::vector<ResultView> views;
    const auto add = [&](const std::string& key, const QString& title, Panel* panel, const QString& promise) {
        panel->set_promise(promise);
        panel->set_shows_structures(among({"forces", "pins", "strength", "working", "links"}, key));
        auto* action = new QAction(icon("export"), Text::tr("Export this view"), panel);
        QObject::connect(action, &QAction::triggered, panel, [panel, key] { panel->export_as(qt(key)); });
        panel->addAction(action);
        views.push_back({key, title, panel});
    };
    add("cycle", Text::tr("Cycle"), make_cycle_panel(document),
        Text::tr("The swing, the time ratio and the transmission angle will be here."));
    add("centers", Text::tr("Centers"), make_centers_panel(document),
        Text::tr("The instant centers and their circle diagram will be here."));
    add("velocity", Text::tr("Velocity"), make_polygon_panel(document, PolygonKind::Velocity),
        Text::tr("The velocity polygon will be here."));
    add("acceleration", Text::tr("Acceleration"), make_polygon_panel(document, PolygonKind::Acceleration),
        Text::tr("The acceleration polygon will be here."));
    add("forces", Text::tr("Free bodies"), make_free_body_panel(document),
        Text::tr("Each link will be here with the forces on it."));
    add("effort", Text::tr("Effort"), make_effort_panel(document),
        Text::tr("The driver's effort, and what it is spent on, will be here."));
    add("polar", Text::tr("Polar"), make_polar_panel(document),
        Text::tr("A force's size and direction through the cycle will be here."));
    add("flywheel", Text::tr("Flywheel"), make_flywheel_panel(document),
        Text::tr("The flywheel that evens out the speed will be here."));
    add("balance", Text::tr("Balance"), make_balance_panel(document),
        Text::tr("The counterweights that cancel the shaking will be here."));
    add("working", Text::tr("Working"), make_working_panel(document),
        Text::tr("The equations, with their numbers, will be here."));
    add("links", Text::tr("Links"), make_links_panel(document),
        Text::tr("Each link's θ, ω and α will be here."));
    add("pins", Text::tr("Pin loads"), make_pin_loads_panel(document),
        Text::tr("Each pin's peak load will be here."));
    add("strength", Text::tr("Strength"), make_strength_panel(document),
        Text::tr("Each part's factor of safety will be here."));
    add("plots", Text::tr("Plots"), make_plots_panel(document),
        Text::tr("Plots over the whole cycle will be here."));
    return views;
}

}  // namespace centrode
