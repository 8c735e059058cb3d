#include "ui/inspector/plotting.h"

#include "ui/document/plots.h"
#include "ui/figures/plots/quantity_list.h"
#include "ui/figures/text.h"

namespace centrode {

void offer_plots(QMenu& menu, Document& document, const std::vector<std::string>& ids) {
    for (const std::string& id : document.study() != nullptr ? ids : std::vector<std::string>()) {
        if (const auto channel = document.study()->catalogue().find(id)) {
            const std::string text = channel->symbol() == channel->label()
                                         ? Text::tr("Plot {}").with(channel->label())
                                         : Text::tr("Plot {} ({})").with(channel->symbol(), channel->label());
            menu.addAction(menu_text(text), &document, [&document, id] { add_plot(document, {id}); })
                ->setObjectName(qt(id));
        }
    }
}

FormulaTable* linked(FormulaTable* table, Document& document) {
    QObject::connect(table, &FormulaTable::link_pointed_at, &document.emphasis(), &Emphasis::light_link);
    table->offer_quantities = [&document](QMenu& menu, const std::vector<std::string>& ids) {
        offer_plots(menu, document, ids);
    };
    return table;
}

std::vector<PickerEntry> quantity_entries(const Study& study) {
    std::vector<PickerEntry> entries;
    for (const Channel& channel : plottable_channels(study)) {
        entries.push_back(
            {channel.id(),
             {{channel.quantity->path[0] == "measures" ? "ƒ" : channel.symbol(), channel.label()},
              channel.quantity->link},
             search_words(channel)});
    }
    return entries;
}

}  // namespace centrode
