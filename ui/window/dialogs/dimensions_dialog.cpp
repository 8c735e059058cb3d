#include "core/editing/templates.h"
#include "core/model/speed_unit.h"
#include "core/model/text.h"
#include "core/model/usual_design.h"
#include "ui/figures/drawing/formula.h"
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
        focus_field(qt(plain_text(templates_[0].values[0].label)));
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

    Field speed_field() {
        Field field = Field::number(Text::tr("Crank speed"), speed_.value, Dimension::AngularSpeed, {});
        field.unit = speed_.unit;
        field.set_typed = [this](const Typed& typed) {
            speed_ = typed;
            refresh();
            return Result<void>();
        };
        return field;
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
        // A problem gives the lengths and the crank's angle and speed, so Tab goes through those first.
        const auto is_crank_angle = [](const Field& field) { return field.label == "Crank angle"; };
        const auto rest = std::stable_partition(
            fields.begin() + 1, std::ranges::find_if(fields, is_crank_angle) + 1, [&](const Field& field) {
                return field.dimension == Dimension::Length || is_crank_angle(field);
            });
        fields.insert(rest, speed_field());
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
            set_speed(mechanism->drivers[0], speed_.value, speed_.unit, units_);
        }
        show_design(std::move(fields), units_, mechanism);
    }

    Units units_;
    std::vector<LinkageTemplate> templates_ = linkage_templates();
    Index family_ = 0;
    std::vector<double> values_;
    std::vector<bool> crossed_;
    Typed speed_{full_turn, "rpm"};
};

}  // namespace

std::optional<Mechanism> ask_dimensions(QWidget* parent, const Units& units) {
    return DimensionsDialog(parent, units).ask();
}

}  // namespace centrode
