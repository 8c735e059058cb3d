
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
        std::vector plots{pulse_plot(study(), *need()), motor_plot(study(), *need())};
        if (need()->added_inertia() > 0) {
            plots.push_back(flywheel_mass_plot(*need(), brief(), document().units()));
        }
        return plot_picture(std::move(plots));
    }

private:
    const FlywheelBrief& brief() const { return document().mechanism().flywheel; }
    const Result<FlywheelNeed>& need() const { return study().flywheel(); }

    std::string lacking() const override {
        if (!study().force_model().loaded()) {
            return Text::tr(
                "A flywheel evens out the driving torque, and there is none. Give the links masses, or "
                "add a load.");
        }
        return need() ? "" : need().error().message;
    }

    void show_forms() {
        FieldList goal(document());
        goal.setting(Text::tr("Coefficient of fluctuation K"), {"flywheel", "fluctuation"},
                     brief().fluctuation, Dimension::None,
                     [](Mechanism& m, double value) { m.flywheel.fluctuation = value; });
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
        pulses_->show_plot(pulse_plot(study(), needed));
        motor_->show_plot(motor_plot(study(), needed));
        masses_->setVisible(needed.added_inertia() > 0);
        masses_->show_plot(flywheel_mass_plot(needed, brief(), units), false);
        need_table_->show_rows(flywheel_need_rows(needed, units));
        need_table_->fit_height();
        size_table_->show_rows(flywheel_size_rows(needed, brief(), units));
        size_table_->fit_height();
    }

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
