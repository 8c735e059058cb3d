#pragma once

#include <QVBoxLayout>

#include "ui/inspector/parameter_row.h"
#include "ui/widgets/formula_table.h"

namespace centrode {

/// The document's parameters with their sliders, and its measures with their present values.
class FormulasView : public QWidget {
    Q_OBJECT

public:
    explicit FormulasView(Document& document);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void add_heading(QVBoxLayout& column, const QString& title, const QString& adding,
                     const std::function<void()>& add);
    void show_parameters();
    void show_measures();

    Document& document_;
    QVBoxLayout* parameter_rows_;
    std::vector<ParameterRow*> rows_;  ///< Those beyond the parameters are hidden.
    QLabel* no_parameters_;
    QLabel* about_measures_;
    FormulaTable* measures_;
};

}  // namespace centrode
