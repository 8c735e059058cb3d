#include "ui/inspector/parameter_row.h"

#include <QGridLayout>
#include <QToolTip>
#include <QWheelEvent>

#include "core/editing/formula_edits.h"
#include "core/editing/formula_keeping.h"
#include "ui/inspector/definition_dialog.h"

namespace centrode {
namespace {

constexpr double fewest_slider_steps = 400;

/// Scrolling the list must not change the values that pass under the pointer.
class ValueSlider : public QSlider {
public:
    ValueSlider() : QSlider(Qt::Horizontal) {}

protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

}  // namespace

ParameterRow::ParameterRow(Document& document)
    : document_(document),
      name_button_(new QPushButton),
      text_(new FormulaLine),
      slider_(new ValueSlider),
      result_(new QLabel) {
    name_button_->setFlat(true);
    name_button_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    name_button_->setToolTip(Text::tr("Rename or remove it, or set its slider's ends"));
    text_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    result_->setForegroundRole(QPalette::PlaceholderText);
    result_->setTextFormat(Qt::PlainText);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(8, 2, 8, 0);
    grid->setSpacing(2);
    grid->addWidget(name_button_, 0, 0);
    grid->addWidget(text_, 0, 1);
    grid->addWidget(slider_, 1, 0, 1, 2);
    grid->addWidget(result_, 1, 1);
    grid->setColumnStretch(0, 4);
    grid->setColumnStretch(1, 5);
    connect(name_button_, &QPushButton::clicked, this,
            [this] { edit_parameter(window(), document_, std::string(name_)); });
    connect(text_, &QLineEdit::editingFinished, this, &ParameterRow::take_text);
    connect(slider_, &QSlider::actionTriggered, this, [this] { slide_to(slider_->sliderPosition()); });
    connect(slider_, &QSlider::sliderReleased, this,
            [this] { document_.commit(Text::tr("Change ") + qt(name_)); });
}

void ParameterRow::show_parameter(const NamedValue& parameter, Measured value) {
    if (name_ != parameter.name || value_.dimension != value.dimension) {
        name_ = parameter.name;
        range_ = {};
        name_button_->setText(menu_text(name_));
        name_button_->setObjectName(qt(name_ + " name"));
        text_->setObjectName(qt(name_ + " value"));
        slider_->setObjectName(qt(name_ + " slider"));
        text_->setAccessibleName(qt(name_));
        slider_->setAccessibleName(qt(name_));
    }
    value_ = value;
    if (std::exchange(shown_text_, parameter.text) != parameter.text) {
        text_->setText(qt(parameter.text));
        text_->setCursorPosition(0);
        text_->setPalette({});
        text_->setToolTip(parameter.is_formula() ? formula_html(parameter.text) : QString());
    }
    slider_->setVisible(!parameter.is_formula());
    result_->setVisible(parameter.is_formula());
    result_->setText(qt(document_.units().fitted(value.value, value.dimension, 6)));
    if (!slider_->isSliderDown()) {
        fit_slider(parameter);
    }
}

void ParameterRow::fit_slider(const NamedValue& parameter) {
    const double unit = unit_in(parameter.text, value_.dimension, document_.units()).size;
    if (parameter.slider) {
        range_ = *parameter.slider;
    } else if (!range_.contains(value_.value)) {
        const double at_zero = value_.dimension == Dimension::Angle ? pi / 2 : 10 * unit;
        const double reach = value_.value != 0 ? std::abs(value_.value) / 2 : at_zero;
        range_ = {value_.value - reach, value_.value + reach};
    }
    // Its steps are round numbers.
    step_ = unit * round_step(range_.span() / unit / fewest_slider_steps / 2.5);
    const auto steps_to = [this](double value) {
        return static_cast<int>(std::lround((value - range_.from) / step_));
    };
    slider_->setRange(0, steps_to(range_.to));
    slider_->setSingleStep(std::max(1, slider_->maximum() / 100));
    slider_->setPageStep(slider_->maximum() / 10);
    slider_->setValue(steps_to(std::clamp(value_.value, range_.from, range_.to)));
}

void ParameterRow::slide_to(int step) {
    if (!document_.dragging()) {
        document_.keep_trial();
    }
    Mechanism changed = document_.committed();
    const double value = std::clamp(step_ * (std::round(range_.from / step_) + step), range_.from, range_.to);
    revalue_parameter(changed, name_, {value, value_.dimension});
    if (const Result<void> applied = apply_formulas(changed); !applied) {
        document_.announce(applied.error().message);
        return;
    }
    document_.preview_running(std::move(changed));
    if (!slider_->isSliderDown()) {
        document_.commit(Text::tr("Change ") + qt(name_));
    }
}

/// What cannot be taken stays in the box, marked, and the document keeps the last good value.
void ParameterRow::take_text() {
    if (!text_->isModified()) {
        return;
    }
    text_->setModified(false);
    const std::string typed = text_->text().toStdString();
    const std::string unit = unit_in(shown_text_, value_.dimension, document_.units()).symbol;
    const Result<void> taken =
        document_.edit(Text::tr("Change ") + qt(name_), Document::Scope::Values, [&](Mechanism& m) {
            return retype_parameter(m, name_, typed, unit).and_then([&] { return apply_formulas(m); });
        });
    if (taken) {
        text_->setText(qt(shown_text_));
        text_->setPalette({});
        return;
    }
    const Theme theme = Theme::of(palette());
    QPalette marked;
    marked.setColor(QPalette::Base, theme.tint(theme.warning, 0.2));
    text_->setPalette(marked);
    text_->setToolTip(formula_html(taken.error().message));
    text_->mark_fault(taken.error().message.starts_with("parameter '" + name_ + "'") ? taken.error()
                                                                                     : Problem());
    QToolTip::showText(text_->mapToGlobal(QPoint(0, text_->height() / 2)), text_->toolTip(), text_);
}

}  // namespace centrode
