#include "ui/inspector/formulas_view.h"

#include <QScrollArea>

#include "ui/figures/tables/formula_tables.h"
#include "ui/inspector/definition_dialog.h"
#include "ui/inspector/plotting.h"
#include "ui/widgets/icons.h"
#include "ui/widgets/prose.h"

namespace centrode {
namespace {

QLabel* hint_label(const QString& name) {
    QLabel* label = prose_label(name);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

}  // namespace

FormulasView::FormulasView(Document& document)
    : document_(document),
      parameter_rows_(new QVBoxLayout),
      no_parameters_(hint_label("About parameters")),
      about_measures_(hint_label("About measures")),
      measures_(new FormulaTable(Text::tr("Measures"), {}, {1, 1})) {
    auto* page = new QWidget;
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    add_heading(*column, Text::tr("Parameters"), Text::tr("Add a parameter"),
                [this] { edit_parameter(this, document_, ""); });
    no_parameters_->setText(Text::tr("Name a value here, and type =name in any number box."));
    column->addWidget(no_parameters_);
    column->addLayout(parameter_rows_);
    add_heading(*column, Text::tr("Measures"), Text::tr("Add a measure"),
                [this] { edit_measure(this, document_, ""); });
    column->addWidget(measures_);
    column->addWidget(about_measures_);
    column->addStretch(1);
    (new QVBoxLayout(this))->addWidget(scrolling(page));
    layout()->setContentsMargins(0, 0, 0, 0);

    measures_->align_numbers(1);
    measures_->setSelectionMode(QAbstractItemView::NoSelection);
    connect(measures_, &QTableView::clicked, this, [this](const QModelIndex& cell) {
        edit_measure(this, document_, std::string(measures_->rows()[cell.row()].cells[0]));
    });
    linked(measures_, document);
    connect(&document, &Document::changed, this, &FormulasView::show_parameters);
    for (const auto signal : {&Document::changed, &Document::moved}) {
        connect(&document, signal, this, &FormulasView::show_measures);
    }
}

void FormulasView::add_heading(QVBoxLayout& column, const QString& title, const QString& adding,
                               const std::function<void()>& add) {
    QToolButton* button = icon_button("add", adding, this);
    connect(button, &QToolButton::clicked, this, add);
    auto* row = new QHBoxLayout;
    row->setContentsMargins(8, 2, 4, 0);
    row->addWidget(new QLabel("<b>" + title + "</b>"), 1);
    row->addWidget(button);
    column.addLayout(row);
}

void FormulasView::showEvent(QShowEvent* /*event*/) {
    show_parameters();
    show_measures();
}

void FormulasView::show_parameters() {
    const std::vector<NamedValue>& parameters = document_.mechanism().parameters;
    const Result<ParameterTable> table = isVisible() ? ParameterTable::of(parameters) : fail("");
    if (!table) {
        return;
    }
    while (rows_.size() < parameters.size()) {
        parameter_rows_->addWidget(rows_.emplace_back(new ParameterRow(document_)));
    }
    for (Index i = 0; i < rows_.size(); ++i) {
        rows_[i]->setVisible(i < parameters.size());
        if (i < parameters.size()) {
            rows_[i]->show_parameter(parameters[i], table->values().at(parameters[i].name));
        }
    }
    no_parameters_->setVisible(parameters.empty());
}

void FormulasView::show_measures() {
    if (!isVisible()) {
        return;
    }
    const Study* study = document_.study();
    TableRows rows = study != nullptr ? measure_rows(*study, document_.position()) : TableRows();
    for (Index i = rows.size(); i < document_.mechanism().measures.size(); ++i) {
        rows.push_back({{document_.mechanism().measures[i].name, "—"}});
    }
    const Result<void> faults =
        study != nullptr && !rows.empty() ? study->catalogue().check_measures() : Result<void>();
    const std::string advice = rows.empty() ? Text::tr("Keep what the Measure tool reads, or add a formula.")
                                            : Text::tr("Click to change, right-click to plot.");
    about_measures_->setText(formula_html(faults ? advice : faults.error().message));
    measures_->setVisible(!rows.empty());
    measures_->show_rows(std::move(rows));
    measures_->fit_height();
}

}  // namespace centrode
