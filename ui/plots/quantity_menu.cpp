#include "ui/plots/quantity_menu.h"

#include <map>

#include "ui/drawing/formula.h"

namespace centrode {

void add_quantities(QMenu& menu, const Catalogue& catalogue,
                    const std::function<void(const std::string& id)>& choose) {
    const std::map<std::string, QString> titles{
        {"points", "Points"},  {"links", "Links"}, {"joints", "Joints"},
        {"drivers", "Driver"}, {"loads", "Loads"}, {"transmission_angles", "Transmission angle"}};
    std::map<std::string, QMenu*> menus;
    const auto submenu = [&menus](QMenu& parent, const std::string& key, const QString& title) -> QMenu& {
        QMenu*& found = menus[key];
        return *(found = found != nullptr ? found : parent.addMenu(title));
    };
    const auto add = [&](QMenu& to, const QString& text, const Channel& channel) {
        QAction* action = to.addAction(text, &to, [choose, id = channel.id()] { choose(id); });
        action->setObjectName(qt(channel.id()));
    };
    for (const Quantity& quantity : std::span(catalogue.quantities()).subspan(1)) {
        if (quantity.dimension == Dimension::Time || quantity.dimension == Dimension::Mass ||
            quantity.dimension == Dimension::Inertia) {
            continue;
        }
        const auto title = titles.find(quantity.path[0]);
        QMenu* parent = title != titles.end() ? &submenu(menu, title->first, title->second)
                                              : &submenu(menu, "", "Shaking");
        if (quantity.path.size() > 2) {
            parent = &submenu(*parent, quantity.path[0] + "\n" + quantity.path[1], menu_text(quantity.owner));
        }
        const QString text = menu_text(quantity.path.size() == 2 ? "at " + quantity.owner : quantity.label);
        if (!quantity.is_vector) {
            add(*parent, text, {&quantity});
            continue;
        }
        QMenu& components = *parent->addMenu(text);
        add(components, "magnitude", {&quantity, Component::Magnitude});
        add(components, "x", {&quantity, Component::X});
        add(components, "y", {&quantity, Component::Y});
        add(components, "direction", {&quantity, Component::Angle});
    }
}

}  // namespace centrode
