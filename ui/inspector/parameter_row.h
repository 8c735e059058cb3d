#pragma once

#include <QLabel>
#include <QPushButton>
#include <QSlider>

#include "core/formulas/parameter_table.h"
#include "ui/document/document.h"
#include "ui/widgets/formula_line.h"

namespace centrode {

/// One parameter: its name, which opens its dialog; its value; and a slider, or what its formula comes to.
class ParameterRow : public QWidget {
public:
    explicit ParameterRow(Document& document);

    void show_parameter(const NamedValue& parameter, Measured value);

private:
    void take_text();
    void slide_to(int step);
    void fit_slider(const NamedValue& parameter);

    Document& document_;
    QPushButton* name_button_;
    FormulaLine* text_;
    QSlider* slider_;
    QLabel* result_;
    std::string name_;
    std::string shown_text_;
    Measured value_;
    Interval range_;  ///< The slider's. Unless the user chose it, it stays while it holds the value.
    double step_ = 1;
};

}  // namespace centrode
