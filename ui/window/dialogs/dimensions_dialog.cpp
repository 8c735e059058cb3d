#include "core/editing/templates.h"
#include "core/model/usual_design.h"
#include "ui/figures/text.h"
#include "ui/inspector/preview_dialog.h"
#include "ui/window/dialogs/dialogs.h"

namespace centrode {
namespace {

class DimensionsDialog final : public PreviewDialog {
public:
    DimensionsDialog(QWidget* parent, Units units)
        : PreviewDialog(parent, Text::tr("New from dimensions")), units_(std::move(units)) {
        choose(0);
    }

private:
    void choose(Index family) {
        family_ = family;
        values_.clear();
        // The usual lengths are round in millimetres; in inches, 25 of those make one.
        const double stretch = units_.imperial() ? 25.4 / 25 : 1;
        for (const TemplateValue& value : templates_[family].values) {
            values_.push_back(value.dimension == Dimension::Length ? stretch * value.value : value.value);
        }
        crossed_.assign(templates_[family].assemblies.size(), false);
        refresh();
    }

    void refresh() {
        const LinkageTemplate& family = templates_[family_];
        std::vector<std::string> names;
        std::ranges::transform(templates_, std::back_inserter(names), &LinkageTemplate::name);
        std::vector fields{
            Field::choice(Text::tr("Linkage"), names, family_, [this](Index which) { choose(which); })};
        for (Index i = 0; i < values_.size(); ++i) {
            fields.push_back(Field::number(family.values[i].label, values_[i], family.values[i].dimension,
                                           [this, i](double value) {
                                               values_[i] = value;
                                               refresh();
                                               return Result<void>();
                                           }));
        }
        for (Index i = 0; i < crossed_.size(); ++i) {
            fields.push_back(Field::choice(family.assemblies[i], {Text::tr("open"), Text::tr("crossed")},
                                           crossed_[i] ? 1 : 0, [this, i](Index which) {
                                               crossed_[i] = which == 1;
                                               refresh();
                                           }));
        }
        Result<Mechanism> mechanism = family.build(values_, crossed_);
        if (mechanism) {
            set_units(*mechanism, units_);
        }
        show_design(std::move(fields), units_, mechanism);
    }

    Units units_;
    std::vector<LinkageTemplate> templates_ = linkage_templates();
    Index family_ = 0;
    std::vector<double> values_;
    std::vector<bool> crossed_;
};

}  // namespace

std::optional<Mechanism> ask_dimensions(QWidget* parent, const Units& units) {
    return DimensionsDialog(parent, units).ask();
}

}  // namespace centrode
