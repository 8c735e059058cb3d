#include "ui/widgets/number_box.h"

#include <QKeyEvent>
#include <QToolTip>

#include "core/formulas/parameter_table.h"
#include "core/io/quantity_reader.h"
#include "core/model/text.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/theme.h"
#include "ui/widgets/icons.h"

namespace centrode {
namespace {

constexpr int shown_digits = 6;
constexpr int fewest_digits = 3;

}  // namespace

NumberBox::NumberBox(QWidget* parent) : FormulaLine(parent) {
    connect(this, &QLineEdit::editingFinished, this, [this] {
        if (isModified() && !is_offering()) {
            submit();
        }
    });
}

void NumberBox::show_value(double value, Dimension dimension, const Units& units, const std::string& unit) {
    const bool other_value = value != value_ || dimension != dimension_;
    value_ = value;
    dimension_ = dimension;
    units_ = units;
    unit_ = unit;
    if (refused_ ? other_value && !hasFocus() : !isModified()) {
        show_stored();
    }
}

void NumberBox::show_formula(const std::string& formula) {
    if (formula_ == formula) {
        return;
    }
    formula_ = formula;
    if (formula_mark_ == nullptr && !formula.empty()) {
        formula_mark_ = addAction(icon("formula"), QLineEdit::TrailingPosition);
    }
    if (formula_mark_ != nullptr) {
        formula_mark_->setVisible(!formula.empty());
    }
    if (!refused_ && !isModified()) {
        show_stored();
    }
}

std::string NumberBox::value_text(int digits) const {
    const double size = unit_.empty() ? 1 : read_unit(unit_, dimension_).value_or(1);
    return unit_.empty() ? units_.format(value_, dimension_, digits)
                         : format_number(value_ / size, digits) + " " + unit_;
}

/// Digits give way before the unit does.
std::string NumberBox::fitting_text() const {
    const int room = width() - (formula_.value_or("").empty() ? 14 : 36);
    const auto fits = [&](const std::string& text) {
        return fontMetrics().horizontalAdvance(qt(text)) <= room;
    };
    for (int digits = shown_digits; digits >= fewest_digits; --digits) {
        if (std::string text = value_text(digits); fits(text) || !isVisible()) {
            return text;
        }
    }
    return unit_.empty() ? units_.fitted(value_, dimension_, fewest_digits) : value_text(fewest_digits);
}

void NumberBox::show_stored() {
    const std::string value = value_text(shown_digits);
    const std::string formula = formula_.value_or("");
    const std::string edited = formula.empty() ? value : "=" + formula;
    const std::string shown = hasFocus() ? edited : fitting_text();
    if (qt(shown) != text()) {
        setText(qt(shown));
        hasFocus() ? selectAll() : setCursorPosition(0);
    }
    setModified(false);
    setToolTip(formula_html(formula.empty() ? (shown == value ? "" : value) : edited + "\n" + value));
    if (std::exchange(refused_, false)) {
        setPalette({});
    }
}

Result<Typed> NumberBox::read_text() const {
    std::string typed = text().toStdString();
    if (const std::string_view formula = trimmed(typed); formula.starts_with('=')) {
        const auto evaluate = [&](const ParameterTable& table) {
            return table.evaluate(typed, dimension_, units_);
        };
        return ParameterTable::of(parameters_around(*this)).and_then(evaluate).map([&](double value) {
            return Typed{value, unit_, std::string(trimmed(formula.substr(1)))};
        });
    }
    if (!unit_.empty() && read_quantity(typed, Dimension::None, units_)) {
        typed += " " + unit_;
    }
    return read_quantity(typed, dimension_, units_).map([&](double value) {
        return Typed{value, typed_unit(typed, dimension_)};
    });
}

bool NumberBox::submit() {
    setModified(false);
    const Result<Typed> typed = read_text();
    const auto take = on_value;  // The change may replace it.
    const Result<void> taken = typed.and_then(take);
    refused_ = true;
    if (!taken) {
        mark_fault(typed ? Problem() : typed.error());
        refuse(taken.error());
        return false;
    }
    show_stored();
    if (hasFocus()) {
        selectAll();
    }
    if (!typed->formula.empty() && !formula_ && isVisible()) {
        QToolTip::showText(mapToGlobal(QPoint(0, height() / 2)),
                           Text::tr("This box keeps the formula's value, and not the formula."), this);
    }
    return true;
}

void NumberBox::refuse(const Problem& problem) {
    const Theme theme = Theme::of(palette());
    QPalette marked;
    marked.setColor(QPalette::Base, theme.tint(theme.warning, 0.2));
    setPalette(marked);
    setToolTip(formula_html(problem.message));
    if (isVisible()) {
        QToolTip::showText(mapToGlobal(QPoint(0, height() / 2)), toolTip(), this, {}, 5000);
    }
    Q_EMIT refused(qt(problem.message));
}

bool NumberBox::event(QEvent* event) {
    if ((event->type() == QEvent::Resize || event->type() == QEvent::Show) && !refused_ && !isModified()) {
        show_stored();
    }
    if (event->type() == QEvent::ShortcutOverride) {
        const auto& key = *static_cast<QKeyEvent*>(event);
        if (key.key() == Qt::Key_Escape) {
            event->accept();
            return true;
        }
        if (!isModified() && (key.matches(QKeySequence::Undo) || key.matches(QKeySequence::Redo))) {
            return false;  // With nothing typed, these are the document's.
        }
        // No number begins with these letters, so in a box that is not being typed in they are tool keys,
        // and Space plays.
        const bool letter = key.key() >= Qt::Key_A && key.key() <= Qt::Key_Z && key.key() != Qt::Key_P &&
                            key.key() != Qt::Key_S;
        if ((letter || key.key() == Qt::Key_Space) && key.modifiers() == Qt::NoModifier && !isModified() &&
            selectedText() == text()) {
            return false;
        }
    }
    return FormulaLine::event(event);
}

void NumberBox::keyPressEvent(QKeyEvent* event) {
    if (is_offering()) {
        FormulaLine::keyPressEvent(event);
        return;
    }
    if (event->key() == Qt::Key_Escape && (isModified() || refused_ || !window()->inherits("QDialog"))) {
        show_stored();
        if (!window()->inherits("QDialog")) {
            clearFocus();
        }
        Q_EMIT dismissed();
        return;
    }
    const bool enters =
        (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && (isModified() || refused_);
    FormulaLine::keyPressEvent(event);
    if (enters) {
        event->accept();  // It has taken a value; it is not also to close a dialog.
    }
}

void NumberBox::focusInEvent(QFocusEvent* event) {
    FormulaLine::focusInEvent(event);
    if (!refused_ && !isModified()) {
        show_stored();
    }
    if (event->reason() == Qt::MouseFocusReason) {
        QMetaObject::invokeMethod(this, &QLineEdit::selectAll, Qt::QueuedConnection);
    }
}

void NumberBox::focusOutEvent(QFocusEvent* event) {
    FormulaLine::focusOutEvent(event);
    if (!refused_ && !isModified()) {
        show_stored();
    }
}

}  // namespace centrode
