#include <fmt/format.h>

#include "core/analysis/contact.h"
#include "core/io/results.h"
#include "core/model/text.h"
#include "ui/figures/pictures/figures.h"
#include "ui/figures/plots/plot_choice.h"
#include "ui/figures/text.h"
#include "ui/inspector/plotting.h"
#include "ui/views/panel.h"
#include "ui/views/plot_view.h"
#include "ui/widgets/formula_table.h"

namespace centrode {
namespace {

/// The cycle's figures, the transmission angles and the mechanical advantage.
class CyclePanel final : public Panel {
public:
    explicit CyclePanel(Document& document)
        : Panel(document),
          figures_(new FormulaTable(Text::tr("Cycle figures"), {}, {1, 1})),
          transmission_(new PlotView(document, Text::tr("Transmission angle"))),
          advantage_(new PlotView(document, Text::tr("Mechanical advantage"))),
          ways_(linked(new FormulaTable(Text::tr("Advantage three ways"), {}, {1, 1}), document)),
          contacts_(linked(new FormulaTable(Text::tr("Contacts"), {}, {1, 1}), document)),
          advice_(prose_label("Advice")) {
        auto* page = new QWidget;
        auto* column = new QVBoxLayout(page);
        column->setContentsMargins(0, 0, 0, 0);
        column->setSpacing(4);
        for (QWidget* widget : std::initializer_list<QWidget*>{figures_, contacts_, advantage_, ways_,
                                                               transmission_, advice_}) {
            column->addWidget(widget);
        }
        column->addStretch();
        transmission_->setFixedHeight(210);
        advantage_->setFixedHeight(190);
        advice_->setText(Text::tr("For the mechanical advantage, place an output force (W) or torque (Q)."));
        advice_->setForegroundRole(QPalette::PlaceholderText);
        content().addWidget(scrolling(page));
    }

    Picture picture() const override {
        std::vector<PlotData> plots;
        for (const std::vector<Channel>& channels :
             {advantage_channels(), worst_transmission_angles(study())}) {
            if (!channels.empty()) {
                plots.push_back(cycle_plot(study(), channels));
            }
        }
        return plots.empty() ? mechanism_picture(document().scene()) : plot_picture(std::move(plots));
    }

private:
    /// The selected force or torque, or else the first.
    std::optional<Index> output_load() const {
        const std::vector<Load>& loads = study().mechanism().loads;
        std::optional<Index> found;
        for (Index load = 0; load < loads.size(); ++load) {
            if (magnitude_of(loads[load]) != nullptr && !study().source().is_free() &&
                (!found || document().scene().selected(Part::load(name_of(loads[load]))))) {
                found = load;
            }
        }
        return found;
    }

    std::vector<Channel> advantage_channels() const {
        if (study().source().is_free()) {
            return plot_choice(study(), {energy_plot()}).channels;
        }
        const auto load = output_load();
        if (!load) {
            return {};
        }
        return {study()
                    .catalogue()
                    .find("loads." + name_of(study().mechanism().loads[*load]) + ".advantage")
                    .value()};
    }

    static void show_in(PlotView& view, const std::vector<Channel>& channels) {
        view.setVisible(!channels.empty());
        if (!channels.empty()) {
            view.show_choice({channels});
        }
    }

    void rebuild() override {
        figures_->show_rows(cycle_rows(study()));
        figures_->fit_height();
        show_in(*transmission_, worst_transmission_angles(study()));
        shown_load_ = output_load();
        show_in(*advantage_, advantage_channels());
        ways_->setVisible(shown_load_.has_value());
        advice_->setVisible(!shown_load_ && !study().source().is_free());
    }

    void show_contacts() {
        const Mechanism& mechanism = study().mechanism();
        const Units& units = mechanism.units;
        std::vector<TableRow> rows;
        for (Index joint = 0; joint < mechanism.joints.size(); ++joint) {
            const auto* contact = std::get_if<Contact>(&mechanism.joints[joint]);
            if (contact == nullptr) {
                continue;
            }
            const Sample sample = study().sample(document().position(), true);
            const ContactGeometry geometry = contact_geometry(sample.pose, joint);
            const auto arm = [&](Index side) {
                const auto pivot = ground_pivot_of(mechanism, contact->links[side]);
                const Index link = study().linkage().link_index(contact->links[side]);
                return (pivot ? point_symbol(*pivot) : center_symbol({ground, link})) + "k";
            };
            const auto length = [&](Index side) {
                return without_noise(geometry.speeds.arms[side], study().linkage().size());
            };
            if (std::isfinite(geometry.speeds.ratio)) {
                rows.push_back(
                    {{Text::tr("Speed ratio {} / {}").with(arm(0), arm(1)),
                      fmt::format("{} / {} → {}", format_number(units.from_si(length(0), Dimension::Length)),
                                  format_number(units.from_si(length(1), Dimension::Length)),
                                  format_number(without_noise(geometry.speeds.ratio, 1)))}});
            } else {
                rows.push_back({{Text::tr("Follower's speed / ω = {}").with(arm(0)),
                                 units.format(length(0), Dimension::Length)}});
            }
            const double force = sample.forces->joints[joint].normal;
            rows.push_back(
                {{Text::tr("Pressure angle φ"), units.format(geometry.pressure_angle, Dimension::Angle)}});
            rows.push_back({{Text::tr("Contact force"), units.fitted(force, Dimension::Force) +
                                                            (force < 0 ? Text::tr(": it lifts off") : "")},
                            std::nullopt,
                            force < 0});
            Index row = rows.size() - 3;
            for (const char* key : {"speed_ratio", "pressure_angle", "normal"}) {
                rows[row++].quantities = {"", fmt::format("joints.{}.{}", contact->name, key)};
            }
        }
        contacts_->setVisible(!rows.empty());
        contacts_->show_rows(std::move(rows));
        contacts_->fit_height();
    }

    void refresh() override {
        show_contacts();
        if (output_load() != shown_load_) {
            rebuild();
        }
        if (!shown_load_) {
            return;
        }
        ways_->show_rows(advantage_rows(study(), document().position(), *shown_load_));
        ways_->fit_height();
    }

    FormulaTable* figures_;
    PlotView* transmission_;
    PlotView* advantage_;
    FormulaTable* ways_;
    FormulaTable* contacts_;
    QLabel* advice_;
    std::optional<Index> shown_load_;
};

}  // namespace

Panel* make_cycle_panel(Document& document) {
    return new CyclePanel(document);
}

}  // namespace centrode
