
#include "core/analysis/run_figures.h"
#include "core/io/results.h"
#include "core/model/materials.h"
#include "core/model/text.h"
#include "ui/figures/pictures/figures.h"
#include "ui/figures/plots/smoothing_plots.h"
#include "ui/figures/text.h"
#include "ui/inspector/field_list.h"
#include "ui/views/panel.h"
#include "ui/views/plot_view.h"
#include "ui/widgets/formula_table.h"

namespace centrode {
namespace {

class FlywheelPanel final : public Panel {
public:
    explicit FlywheelPanel(Document& document)
        : Panel(document),
          goal_(new Form),
          limits_(new Form),
          pulses_(new PlotView(document, Text::tr("Torque pulses"))),
          masses_(new PlotView(document, Text::tr("Flywheel mass"))),
          motor_(new PlotView(document, Text::tr("Motor power"))),
          need_table_(new FormulaTable(Text::tr("Flywheel need"), {}, {1, 1})),
          size_table_(new FormulaTable(Text::tr("Flywheel size"), {}, {1, 1})) {
        auto* page = new QWidget;
        auto* column = new QVBoxLayout(page);
        column->setContentsMargins(0, 0, 0, 0);
        column->setSpacing(3);
        for (QWidget* widget : std::initializer_list<QWidget*>{goal_, pulses_, need_table_, motor_, limits_,
                                                               size_table_, masses_}) {
            column->addWidget(widget);
        }
        pulses_->setFixedHeight(235);
        motor_->setFixedHeight(185);
        masses_->setFixedHeight(185);
        content().addWidget(scrolling(page));
    }

    Picture picture() const override {
        std::vector plots{pulse_plot(driven(), *need()), motor_plot(driven(), *need())};
        if (need()->added_inertia() > 0) {
            plots.push_back(flywheel_mass_plot(*need(), brief(), document().units()));
        }
        return plot_picture(std::move(plots));
    }

private:
    const FlywheelBrief& brief() const { return document().mechanism().flywheel; }
    const Result<FlywheelNeed>& need() const { return driven().flywheel(); }

    /// For a free motion, the driven one at its mean speed, if there is one.
    const Study& driven() const {
        if (study().source().is_free() && run_ != study().shared_source()) {
            run_ = study().shared_source();
            const std::shared_ptr<const Motion> motion = driven_at_mean_speed(study());
            at_mean_speed_ = motion ? std::make_unique<Study>(motion) : nullptr;
        }
        return study().source().is_free() && at_mean_speed_ ? *at_mean_speed_ : study();
    }

    std::string lacking() const override {
        if (!study().force_model().loaded()) {
            return Text::tr(
                "A flywheel evens out the driving torque, and there is none. Give the links masses, or "
                "add a load.");
        }
        return need() ? "" : need().error().message;
    }

    /// Its inertia goes into the crank's, and its mass onto the crank's pivot.
    void add_flywheel() {
        const double inertia = need()->added_inertia();
        const FlywheelSize size = lightest_flywheel(*need(), brief());
        if (size.thickness > 2 * size.radius) {
            document().announce(Text::tr("It would be {} thick, which is more than it is wide. Allow a "
                                         "larger radius below, or a larger K.")
                                    .with(document().units().format(size.thickness, Dimension::Length)));
            return;
        }
        const auto add = [&](Mechanism& m) {
            const Index crank = m.find_link(m.drivers[0].link).value();
            m.links[crank].inertia = bare_mass_of(Linkage(m), crank).inertia + inertia;
            if (const std::optional<std::string> pivot = ground_pivot_of(m, m.drivers[0].link)) {
                m.links[crank].lumps.push_back({*pivot, size.mass});
            }
        };
        if (document().edit(Text::tr("Add flywheel"), Document::Scope::Values, always(add))) {
            const Units& units = document().units();
            document().select({Part::link(document().mechanism().drivers[0].link)});
            document().announce(
                Text::tr(
                    "The crank now has the inertia and the {} of a flywheel of radius {} and thickness {}.")
                    .with(units.fitted(size.mass, Dimension::Mass),
                          units.format(size.radius, Dimension::Length),
                          units.format(size.thickness, Dimension::Length)),
                false);
        }
    }

    void show_forms() {
        FieldList goal(document());
        goal.setting(Text::tr("Coefficient of fluctuation K"), {"flywheel", "fluctuation"},
                     brief().fluctuation, Dimension::None,
                     [](Mechanism& m, double value) { m.flywheel.fluctuation = value; });
        if (const double added = need()->added_inertia(); added > sketch_tolerance * need()->inertia) {
            goal.add(Field::button(Text::tr("Add this flywheel to the crank"), [this] { add_flywheel(); }));
        }
        goal_->show_fields(goal.take(), document().units());

        const std::vector<std::string> materials = material_names();
        FieldList limits(document());
        limits.heading(Text::tr("The lightest flywheel"));
        limits.choice(Text::tr("Form"), {Text::tr("disk"), Text::tr("rim")}, brief().rim ? 1 : 0,
                      [](Mechanism& m, Index form) { m.flywheel.rim = form == 1; });
        limits.choice(Text::tr("Material"), materials, index_in(materials, brief().material),
                      [materials](Mechanism& m, Index which) { m.flywheel.material = materials[which]; });
        limits.setting(Text::tr("Largest radius"), {"flywheel", "max_radius"}, brief().max_radius,
                       Dimension::Length, [](Mechanism& m, double value) { m.flywheel.max_radius = value; });
        limits.setting(Text::tr("Largest stress"), {"flywheel", "max_stress"}, brief().max_stress,
                       Dimension::Stress, [](Mechanism& m, double value) { m.flywheel.max_stress = value; });
        limits_->show_fields(limits.take(), document().units());
    }

    void rebuild() override {
        const Units& units = document().units();
        const FlywheelNeed& needed = *need();
        document().note_flywheel_seen();
        show_forms();
        pulses_->show_plot(pulse_plot(driven(), needed), !document().runs_free());
        motor_->show_plot(motor_plot(driven(), needed), !document().runs_free());
        masses_->setVisible(needed.added_inertia() > 0);
        masses_->show_plot(flywheel_mass_plot(needed, brief(), units), false);
        TableRows rows;
        for (const auto& row : steady_rows(study())) {
            rows.push_back({{row[0], row[1]}});
        }
        std::ranges::move(flywheel_need_rows(needed, units), std::back_inserter(rows));
        need_table_->show_rows(std::move(rows));
        need_table_->fit_height();
        size_table_->show_rows(flywheel_size_rows(needed, brief(), units));
        size_table_->fit_height();
    }

    mutable std::shared_ptr<const StateSource> run_;
    mutable std::unique_ptr<Study> at_mean_speed_;
    Form* goal_;
    Form* limits_;
    PlotView* pulses_;
    PlotView* masses_;
    PlotView* motor_;
    FormulaTable* need_table_;
    FormulaTable* size_table_;
};

}  // namespace

Panel* make_flywheel_panel(Document& document) {
    return new FlywheelPanel(document);
}

}  // namespace centrode
