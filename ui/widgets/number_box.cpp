#include "ui/widgets/number_box.h"

#include <QKeyEvent>
#include <QToolTip>

#include "core/io/quantity_reader.h"
#include "core/model/text.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/drawing/theme.h"

namespace centrode {
namespace {

constexpr int shown_digits = 6;

}  // namespace

NumberBox::NumberBox(QWidget* parent) : QLineEdit(parent) {
    connect(this, &QLineEdit::editingFinished, this, [this] {
        if (isModified()) {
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

void NumberBox::show_stored() {
    const double size = unit_.empty() ? 1 : read_unit(unit_, dimension_).value_or(1);
    const QString shown = qt(unit_.empty() ? units_.format(value_, dimension_, shown_digits)
                                           : format_number(value_ / size, shown_digits) + " " + unit_);
    if (shown != text()) {
        setText(shown);
        hasFocus() ? selectAll() : setCursorPosition(0);
    }
    setModified(false);
    if (std::exchange(refused_, false)) {
        setPalette({});
        setToolTip({});
    }
}

bool NumberBox::submit() {
    std::string typed = text().toStdString();
    if (!unit_.empty() && read_quantity(typed, Dimension::None, units_)) {
        typed += " " + unit_;
    }
    setModified(false);
    unit_typed_ = typed_unit(typed, dimension_);
    const auto take = on_value;  // The change may replace it.
    const Result<void> taken = read_quantity(typed, dimension_, units_).and_then(take);
    refused_ = true;
    if (taken) {
        show_stored();
        if (hasFocus()) {
            selectAll();
        }
        return true;
    }
    const Theme theme = Theme::of(palette());
    QPalette marked;
    marked.setColor(QPalette::Base, theme.tint(theme.warning, 0.2));
    setPalette(marked);
    setToolTip(formula_html(taken.error().message));
    if (isVisible()) {
        QToolTip::showText(mapToGlobal(QPoint(0, height() / 2)), toolTip(), this, {}, 5000);
    }
    Q_EMIT refused(qt(taken.error().message));
    return false;
}

bool NumberBox::event(QEvent* event) {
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
    return QLineEdit::event(event);
}

void NumberBox::keyPressEvent(QKeyEvent* event) {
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
    QLineEdit::keyPressEvent(event);
    if (enters) {
        event->accept();  // It has taken a value; it is not also to close a dialog.
    }
}

void NumberBox::focusInEvent(QFocusEvent* event) {
    QLineEdit::focusInEvent(event);
    if (event->reason() == Qt::MouseFocusReason) {
        QMetaObject::invokeMethod(this, &QLineEdit::selectAll, Qt::QueuedConnection);
    }
}

}  // namespace centrode
