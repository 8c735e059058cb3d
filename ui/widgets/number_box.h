#pragma once

#include <functional>

#include "core/model/problem.h"
#include "core/model/units.h"
#include "ui/widgets/formula_line.h"

namespace centrode {

/// What a number box has taken.
struct Typed {
    double value = 0;     ///< In SI.
    std::string unit;     ///< The one that the text ends in, or the one that is assumed.
    std::string formula;  ///< Without its "="; empty for a number.
};

/// Shows a quantity with its unit, and takes any unit, arithmetic, a decimal comma or a formula. What it
/// cannot take stays in the box, marked, with the reason: nothing is clamped or dropped.
class NumberBox : public FormulaLine {
    Q_OBJECT

public:
    explicit NumberBox(QWidget* parent = nullptr);

    /// `unit` is shown and assumed in place of the document's, such as "rpm". Text being typed is left alone.
    void show_value(double value, Dimension dimension, const Units& units, const std::string& unit = "");

    /// For a box whose number can keep a formula; an empty one is none. Other boxes take only a formula's
    /// value.
    void show_formula(const std::string& formula);
    const std::optional<std::string>& formula() const { return formula_; }

    /// Takes what was typed, or refuses it.
    std::function<Result<void>(const Typed&)> on_value;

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
    void focusOutEvent(QFocusEvent* event) override;

private:
    std::string value_text(int digits) const;
    std::string fitting_text() const;
    void show_stored();
    Result<Typed> read_text() const;
    void refuse(const Problem& problem);

    double value_ = 0;
    Dimension dimension_ = Dimension::None;
    Units units_;
    std::string unit_;
    std::optional<std::string> formula_;
    QAction* formula_mark_ = nullptr;
    bool refused_ = false;
};

}  // namespace centrode
