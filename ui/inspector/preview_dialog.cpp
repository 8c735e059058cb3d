#include "ui/inspector/preview_dialog.h"

#include <QDialogButtonBox>
#include <QGridLayout>
#include <QPushButton>

#include "core/model/validate.h"
#include "ui/figures/drawing/mechanism_drawing.h"
#include "ui/figures/text.h"
#include "ui/widgets/figure_view.h"
#include "ui/widgets/prose.h"

namespace centrode {

PreviewDialog::PreviewDialog(QWidget* parent, const QString& title)
    : QDialog(parent),
      form_(new Form),
      verdict_(prose_label("Verdict")),
      buttons_(new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel)) {
    setWindowTitle(title);
    preview_ = new FigureView(
        Text::tr("Preview"), [this](QPainter& painter, const Theme& theme, const QRectF& rect) {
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
    QScrollArea* area = scrolling(form_);
    area->setFixedWidth(340);
    auto* grid = new QGridLayout(this);
    grid->addWidget(area, 0, 0, 2, 1);
    grid->addWidget(preview_, 0, 1);
    grid->addWidget(verdict_, 1, 1);
    grid->addWidget(buttons_, 2, 0, 1, 2);
    connect(buttons_, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

std::optional<Mechanism> PreviewDialog::ask() {
    return exec() == Accepted && study_ ? std::optional(study_->mechanism()) : std::nullopt;
}

void PreviewDialog::show_design(std::vector<Field> fields, const Units& units,
                                const Result<Mechanism>& mechanism) {
    const auto motion = mechanism.and_then(validate).and_then([&] { return Motion::of(*mechanism); });
    study_.reset();
    if (motion) {
        study_.emplace(*motion);
    }
    verdict_->setText(formula_html(motion ? verdict(*study_) : motion.error().message));
    buttons_->button(QDialogButtonBox::Ok)->setEnabled(motion.has_value());
    form_->show_fields(std::move(fields), units);
    preview_->update();
}

}  // namespace centrode
