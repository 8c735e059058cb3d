#include <QDialog>
#include <QDialogButtonBox>
#include <QGridLayout>
#include <QPushButton>

#include "core/editing/templates.h"
#include "core/model/validate.h"
#include "ui/dialogs/dialogs.h"
#include "ui/drawing/mechanism_drawing.h"
#include "ui/panels/panel.h"
#include "ui/widgets/figure_view.h"
#include "ui/widgets/form.h"

namespace centrode {
namespace {

class DimensionsDialog final : public QDialog {
public:
    DimensionsDialog(QWidget* parent, Units units)
        : QDialog(parent),
          units_(std::move(units)),
          form_(new Form),
          verdict_(prose_label("Verdict")),
          buttons_(new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel)) {
        setWindowTitle("New from dimensions");
        preview_ =
            new FigureView("Preview", [this](QPainter& painter, const Theme& theme, const QRectF& rect) {
                if (study_) {
                    const Scene scene = Scene::of(*study_, study_->motion().sketched_position());
                    Sheet sheet(painter, theme, Viewport::fitting(rect, mechanism_bounds(scene), 45));
                    draw_traces(sheet, *study_);
                    draw_mechanism(sheet, scene);
                    sheet.finish();
                }
                return std::vector<Mark>();
            });
        preview_->setMinimumSize(460, 440);
        verdict_->setFixedHeight(46);
        form_->setFixedWidth(330);
        auto* grid = new QGridLayout(this);
        grid->addWidget(form_, 0, 0, 2, 1);
        grid->addWidget(preview_, 0, 1);
        grid->addWidget(verdict_, 1, 1);
        grid->addWidget(buttons_, 2, 0, 1, 2);
        connect(buttons_, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
        choose(0);
    }

    std::optional<Mechanism> mechanism() const {
        return study_ ? std::optional(study_->mechanism()) : std::nullopt;
    }

private:
    void choose(Index family) {
        family_ = family;
        values_.clear();
        // The usual lengths are round in millimetres; in inches, 25 of those make one.
        const double stretch = units_.length == "in" || units_.length == "ft" ? 25.4 / 25 : 1;
        for (const TemplateValue& value : templates_[family].values) {
            values_.push_back(value.dimension == Dimension::Length ? stretch * value.value : value.value);
        }
        crossed_.assign(templates_[family].assemblies.size(), false);
        refresh();
    }

    void show_form() {
        const LinkageTemplate& family = templates_[family_];
        std::vector<std::string> names;
        std::ranges::transform(templates_, std::back_inserter(names), &LinkageTemplate::name);
        std::vector fields{Field::choice("Linkage", names, family_, [this](Index which) { choose(which); })};
        for (Index i = 0; i < values_.size(); ++i) {
            fields.push_back(Field::number(family.values[i].label, values_[i], family.values[i].dimension,
                                           [this, i](double value) {
                                               values_[i] = value;
                                               refresh();
                                               return Result<void>();
                                           }));
        }
        for (Index i = 0; i < crossed_.size(); ++i) {
            fields.push_back(Field::choice(family.assemblies[i], {"open", "crossed"}, crossed_[i] ? 1 : 0,
                                           [this, i](Index which) {
                                               crossed_[i] = which == 1;
                                               refresh();
                                           }));
        }
        form_->show_fields(std::move(fields), units_);
    }

    void refresh() {
        const auto motion =
            templates_[family_].build(values_, crossed_).and_then([this](Mechanism mechanism) {
                mechanism.units = units_;
                return validate(mechanism).and_then([&] { return Motion::of(mechanism); });
            });
        study_.reset();
        if (motion) {
            study_.emplace(*motion);
        }
        verdict_->setText(formula_html(motion ? describe_motion(**motion) : motion.error().message));
        buttons_->button(QDialogButtonBox::Ok)->setEnabled(motion.has_value());
        show_form();
        preview_->update();
    }

    Units units_;
    std::vector<LinkageTemplate> templates_ = linkage_templates();
    Index family_ = 0;
    std::vector<double> values_;
    std::vector<bool> crossed_;
    std::optional<Study> study_;
    Form* form_;
    QLabel* verdict_;
    QDialogButtonBox* buttons_;
    FigureView* preview_ = nullptr;
};

}  // namespace

std::optional<Mechanism> ask_dimensions(QWidget* parent, const Units& units) {
    DimensionsDialog dialog(parent, units);
    return dialog.exec() == QDialog::Accepted ? dialog.mechanism() : std::nullopt;
}

}  // namespace centrode
