#pragma once

#include <QLineEdit>

#include <functional>

#include "core/model/problem.h"
#include "core/model/units.h"

namespace centrode {

/// Shows a quantity with its unit, and takes any unit, arithmetic or a decimal comma. What it cannot take
/// stays in the box, marked, with the reason: nothing is clamped or dropped.
class NumberBox : public QLineEdit {
    Q_OBJECT

public:
    explicit NumberBox(QWidget* parent = nullptr);

    /// `unit` is shown and assumed in place of the document's, such as "rpm". Text being typed is left alone.
    void show_value(double value, Dimension dimension, const Units& units, const std::string& unit = "");

    /// Takes the typed value, in SI, or refuses it.
    std::function<Result<void>(double)> on_value;

    /// For on_value: the unit that the text ends in, or the one that is assumed.
    const std::string& unit_typed() const { return unit_typed_; }
    /// Reads the text now, typed or not. True if it was taken.
    bool submit();

    QSize sizeHint() const override { return {84, QLineEdit::sizeHint().height()}; }

Q_SIGNALS:
    void refused(const QString& reason);
    void dismissed();

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;

private:
    void show_stored();

    double value_ = 0;
    Dimension dimension_ = Dimension::None;
    Units units_;
    std::string unit_;
    std::string unit_typed_;
    bool refused_ = false;
};

}  // namespace centrode
