#include "ui/widgets/form.h"

#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QStylePainter>
#include <QToolTip>
#include <QWheelEvent>

#include "core/model/text.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/text.h"
#include "ui/widgets/icons.h"

namespace centrode {
namespace {

/// Scrolling the form must not change the values that pass under the pointer.
class ChoiceBox : public QComboBox {
protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }

    /// A long choice ends in dots, where Qt would cut through a letter.
    void paintEvent(QPaintEvent* /*event*/) override {
        QStylePainter painter(this);
        QStyleOptionComboBox option;
        initStyleOption(&option);
        const QRect room =
            style()->subControlRect(QStyle::CC_ComboBox, &option, QStyle::SC_ComboBoxEditField, this);
        option.currentText = fontMetrics().elidedText(option.currentText, Qt::ElideRight, room.width() - 2);
        painter.drawComplexControl(QStyle::CC_ComboBox, option);
        painter.drawControl(QStyle::CE_ComboBoxLabel, option);
    }
};

template <class Value>
std::function<Result<void>(double)> never_refusing(const std::function<void(Value)>& set) {
    return [set](double value) {
        set(static_cast<Value>(value));
        return Result<void>();
    };
}

bool same_row(const Field& a, const Field& b) {
    return a.kind == b.kind && a.label == b.label && a.choices == b.choices &&
           a.locked.has_value() == b.locked.has_value() && a.formula.has_value() == b.formula.has_value();
}

}  // namespace

Field Field::heading(std::string label) {
    return {.kind = Kind::Heading, .label = std::move(label)};
}

Field Field::note(std::string text) {
    return {.kind = Kind::Note, .text = std::move(text)};
}

Field Field::number(std::string label, double value, Dimension dimension,
                    std::function<Result<void>(double)> set) {
    return {.kind = Kind::Number,
            .label = std::move(label),
            .value = value,
            .dimension = dimension,
            .set = std::move(set)};
}

Field Field::choice(std::string label, std::vector<std::string> choices, Index chosen,
                    const std::function<void(Index)>& set) {
    return {.kind = Kind::Choice,
            .label = std::move(label),
            .value = static_cast<double>(chosen),
            .choices = std::move(choices),
            .set = never_refusing(set)};
}

Field Field::check(std::string label, bool ticked, const std::function<void(bool)>& set) {
    return {.kind = Kind::Check,
            .label = std::move(label),
            .value = ticked ? 1.0 : 0.0,
            .set = never_refusing(set)};
}

Field Field::button(std::string label, const std::function<void()>& press) {
    return {.kind = Kind::Button, .label = std::move(label), .set = never_refusing<bool>([press](bool) {
                                                                 press();
                                                             })};
}

Form::Form(QWidget* parent) : QWidget(parent) {
    (new QVBoxLayout(this))->setContentsMargins(0, 0, 0, 0);
}

void Form::show_fields(std::vector<Field> fields, const Units& units) {
    const bool same = std::ranges::equal(fields, fields_, same_row);
    const QWidget* focused = QApplication::focusWidget();
    const QString focused_label =
        focused != nullptr && isAncestorOf(focused) ? focused->objectName() : QString();
    fields_ = std::move(fields);
    if (!same) {
        if (!focused_label.isEmpty()) {
            setFocus();  // Else it would pass on to the next widget, and the view would scroll there.
        }
        rebuild();
    }
    for (Index row = 0; row < fields_.size(); ++row) {
        update_row(row, units);
    }
    if (!same && !focused_label.isEmpty()) {
        focus(focused_label);
    }
}

void Form::focus(const QString& label) {
    for (const Row& row : rows_) {
        if (row.editor->objectName() == label) {
            row.editor->setFocus(Qt::TabFocusReason);
            return;
        }
    }
}

void Form::rebuild() {
    if (body_ != nullptr) {
        // One of the old editors may be the caller, so they go later, and say nothing more.
        for (QWidget* child : body_->findChildren<QWidget*>()) {
            child->blockSignals(true);
        }
        layout()->removeWidget(body_);
        body_->hide();
        body_->deleteLater();
    }
    body_ = new QWidget(this);
    auto* grid = new QGridLayout(body_);
    grid->setContentsMargins(8, 4, 8, 4);
    grid->setHorizontalSpacing(8);
    grid->setVerticalSpacing(4);
    grid->setColumnStretch(1, 1);
    rows_.clear();
    for (Index index = 0; index < fields_.size(); ++index) {
        const Field& field = fields_[index];
        const auto line = static_cast<int>(index);
        const Row row{make_editor(index), field.locked ? make_lock(index) : nullptr};
        row.editor->setObjectName(qt(plain_text(field.label)));
        row.editor->setAccessibleName(row.editor->objectName());
        if (field.kind == Field::Kind::Number || field.kind == Field::Kind::Text ||
            field.kind == Field::Kind::Choice) {
            grid->addWidget(new QLabel(formula_html(field.label)), line, 0);
            grid->addWidget(row.editor, line, 1, 1, row.lock != nullptr ? 1 : 2);
        } else {
            grid->addWidget(row.editor, line, 0, 1, 3);
        }
        if (row.lock != nullptr) {
            grid->addWidget(row.lock, line, 2);
        }
        rows_.push_back(row);
    }
    grid->setRowStretch(static_cast<int>(fields_.size()), 1);
    layout()->addWidget(body_);
    body_->show();
}

QWidget* Form::make_editor(Index row) {
    const Field& field = fields_[row];
    const auto set = [this, row](double value) { return std::function(fields_[row].set)(value); };
    switch (field.kind) {
    case Field::Kind::Number: {
        auto* box = new NumberBox;
        box->on_value = [this, row, set](const Typed& typed) {
            const auto set_typed = fields_[row].set_typed;
            return set_typed ? set_typed(typed) : set(typed.value);
        };
        connect(box, &NumberBox::refused, this, &Form::refused);
        return box;
    }
    case Field::Kind::Text: {
        auto* box = new QLineEdit;
        connect(box, &QLineEdit::returnPressed, this, [box] {
            if (!box->window()->inherits("QDialog")) {
                // So that Space plays, and does not replace the text.
                QMetaObject::invokeMethod(box, &QLineEdit::clearFocus, Qt::QueuedConnection);
            }
        });
        connect(box, &QLineEdit::editingFinished, this, [this, row, box] {
            if (box->isModified()) {
                box->setModified(false);
                const QString old_text = qt(fields_[row].text);
                if (const auto taken =
                        std::function(fields_[row].set_text)(box->text().trimmed().toStdString());
                    !taken) {
                    box->setText(old_text);
                    QToolTip::showText(box->mapToGlobal(QPoint(0, box->height() / 2)),
                                       formula_html(taken.error().message), box);
                }
            }
        });
        return box;
    }
    case Field::Kind::Choice: {
        auto* box = new ChoiceBox;
        for (const std::string& choice : field.choices) {
            box->addItem(qt(plain_text(choice)));
        }
        box->setFocusPolicy(Qt::StrongFocus);
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        connect(box, &QComboBox::activated, this, set);
        return box;
    }
    case Field::Kind::Check:
    case Field::Kind::Button: {
        QAbstractButton* button =
            field.kind == Field::Kind::Check ? static_cast<QAbstractButton*>(new QCheckBox) : new QPushButton;
        button->setText(menu_text(field.label));
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        connect(button, &QAbstractButton::clicked, this, [set](bool ticked) { set(ticked ? 1 : 0); });
        return button;
    }
    default: {
        auto* label = new QLabel("<b>" + formula_html(field.label) + "</b>");
        label->setWordWrap(true);
        label->setContentsMargins(0, row > 0 && field.kind == Field::Kind::Heading ? 7 : 1, 0, 1);
        return label;
    }
    }
}

QWidget* Form::make_lock(Index row) {
    QToolButton* lock =
        icon_button("unlocked", Text::tr("Lock ") + qt(plain_text(fields_[row].label)), nullptr);
    lock->setToolTip(Text::tr("A locked length is kept while other things are dragged"));
    lock->setCheckable(true);
    connect(lock, &QToolButton::clicked, this,
            [this, row](bool locked) { std::function(fields_[row].set_locked)(locked); });
    return lock;
}

void Form::update_row(Index row, const Units& units) {
    const Field& field = fields_[row];
    QWidget* editor = rows_[row].editor;
    if (auto* number = qobject_cast<NumberBox*>(editor)) {
        number->show_value(field.value, field.dimension, units, field.unit);
        if (field.formula) {
            number->show_formula(*field.formula);
        }
    } else if (auto* line = qobject_cast<QLineEdit*>(editor);
               line != nullptr && !line->isModified() && line->text() != qt(field.text)) {
        line->setText(qt(field.text));
        line->setCursorPosition(0);
    } else if (auto* choice = qobject_cast<QComboBox*>(editor)) {
        choice->setCurrentIndex(static_cast<int>(field.value));
    } else if (auto* check = qobject_cast<QCheckBox*>(editor)) {
        check->setChecked(field.value != 0);
    } else if (field.kind == Field::Kind::Note) {
        static_cast<QLabel*>(editor)->setText(formula_html(field.text));
    }
    if (auto* lock = qobject_cast<QToolButton*>(rows_[row].lock);
        lock != nullptr && lock->property("shown") != QVariant(field.locked == true)) {
        lock->setProperty("shown", field.locked == true);
        lock->setChecked(field.locked == true);
        lock->setIcon(icon(field.locked == true ? "locked" : "unlocked"));
    }
}

}  // namespace centrode
