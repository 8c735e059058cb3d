
#include "core/model/text.h"
#include "ui/figures/pictures/figures.h"
#include "ui/figures/plots/smoothing_plots.h"
#include "ui/figures/text.h"
#include "ui/inspector/plotting.h"
#include "ui/views/panel.h"
#include "ui/views/plot_view.h"
#include "ui/widgets/form.h"
#include "ui/widgets/formula_table.h"

namespace centrode {
namespace {

constexpr Index most_offered_links = 40;

class BalancePanel final : public Panel {
public:
    explicit BalancePanel(Document& document)
        : Panel(document),
          choices_(new Form),
          action_(new Form),
          plot_(new PlotView(document, Text::tr("Shaking force before and after"))),
          table_(linked(new FormulaTable(Text::tr("Counterweights"), {}, {2, 3}), document)) {
        auto* page = new QWidget;
        auto* column = new QVBoxLayout(page);
        column->setContentsMargins(0, 0, 0, 0);
        for (QWidget* widget : std::initializer_list<QWidget*>{plot_, table_, action_, choices_}) {
            column->addWidget(widget);
        }
        column->addStretch(1);
        plot_->setFixedHeight(220);
        content().addWidget(scrolling(page));
        connect(&document, &Document::replaced, this, [this] {
            chosen_.clear();
            radii_.clear();
            renew();
        });
    }

    Picture picture() const override {
        const auto balance = find_balance(study().motion(), weights());
        return balance ? plot_picture({balance_plot(study(), *balance)})
                       : mechanism_picture(document().scene());
    }

private:
    std::string lacking() const override {
        if (study().source().is_free()) {
            return Text::tr(
                "Counterweights are found at a steady speed. Switch to Driven, beside the play button.");
        }
        const auto trial = find_balance(study().motion(), {counterweight_on(study().linkage(), 1)});
        return trial ? "" : trial.error().message;
    }

    /// Until the user chooses, the links that turn on the ground.
    bool carries_weight(Index link) const {
        const Linkage& linkage = study().linkage();
        const auto choice = chosen_.find(study().mechanism().links[link].name);
        return choice != chosen_.end()
                   ? choice->second
                   : linkage.anchors(counterweight_on(linkage, link).pivot).front().link == ground;
    }

    Index offered_links() const { return std::min(study().mechanism().links.size(), most_offered_links); }

    Counterweight weight_on(Index link) const {
        Counterweight weight = counterweight_on(study().linkage(), link);
        const auto radius = radii_.find(study().mechanism().links[link].name);
        weight.radius =
            radius != radii_.end() ? radius->second : std::min(weight.radius, study().linkage().size() / 4);
        return weight;
    }

    std::vector<Counterweight> weights() const {
        std::vector<Counterweight> found;
        for (Index link = 1; link < offered_links(); ++link) {
            if (carries_weight(link)) {
                found.push_back(weight_on(link));
            }
        }
        return found;
    }

    void show_choices() {
        std::vector fields{Field::heading(Text::tr("Counterweights on"))};
        for (Index link = 1; link < offered_links(); ++link) {
            const std::string name = study().mechanism().links[link].name;
            fields.push_back(Field::check(name, carries_weight(link), [=, this](bool ticked) {
                chosen_[name] = ticked;
                renew();
            }));
            if (!carries_weight(link)) {
                continue;
            }
            const Counterweight weight = weight_on(link);
            const std::string label =
                Text::tr("radius from ") + point_symbol(study().mechanism().points[weight.pivot].name);
            fields.push_back(Field::number(
                label, weight.radius, Dimension::Length, [=, this](double radius) -> Result<void> {
                    if (radius <= 0) {
                        return fail(Text::tr("A counterweight needs a radius above zero."));
                    }
                    radii_[name] = radius;
                    renew();
                    return {};
                }));
        }
        choices_->show_fields(std::move(fields), document().units());
    }

    void apply(const std::vector<Counterweight>& weights) {
        const Mechanism balanced = with_counterweights(study().linkage(), weights);
        document().edit(Text::tr("Balance"), Document::Scope::Values, always([&](Mechanism& mechanism) {
                            mechanism.links = balanced.links;
                            mechanism.points = balanced.points;
                        }));
    }

    void rebuild() override {
        const Units& units = document().units();
        const auto balance = find_balance(study().motion(), weights());
        show_choices();
        plot_->setVisible(balance.has_value());
        table_->setVisible(balance.has_value());
        if (!balance) {
            action_->show_fields({Field::note(balance.error().message)}, units);
            return;
        }
        plot_->show_plot(balance_plot(study(), *balance));
        double scale = rms_of(balance->before);
        std::vector<TableRow> rows;
        for (const Counterweight& weight : balance->weights) {
            scale =
                std::max(scale, weight.mass * weight.radius * square(study().mechanism().drivers[0].speed));
            rows.push_back({{study().mechanism().links[weight.link].name,
                             Text::tr("{} at {} ∠ {}")
                                 .with(units.fitted(weight.mass, Dimension::Mass),
                                       units.format(weight.radius, Dimension::Length),
                                       units.format(weight.angle, Dimension::Angle))},
                            weight.link});
        }
        const auto rms = [&](const std::vector<Vec2>& forces) {
            return units.fitted(without_noise(rms_of(forces), scale), Dimension::Force);
        };
        rows.push_back({{Text::tr("RMS shaking force"),
                         Text::tr("{} before, {} after").with(rms(balance->before), rms(balance->after))}});
        table_->show_rows(std::move(rows));
        table_->fit_height();
        action_->show_fields(
            {Field::note(Text::tr("This is the force of the links' inertia. Weight and outside loads "
                                  "reach the ground whatever the counterweights.")),
             Field::button(Text::tr("Apply the counterweights"),
                           [this, weights = balance->weights] { apply(weights); })},
            units);
    }

    Form* choices_;
    Form* action_;
    PlotView* plot_;
    FormulaTable* table_;
    std::map<std::string, bool> chosen_;
    std::map<std::string, double> radii_;
};

}  // namespace

Panel* make_balance_panel(Document& document) {
    return new BalancePanel(document);
}

}  // namespace centrode
