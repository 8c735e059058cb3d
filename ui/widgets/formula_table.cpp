#include "ui/widgets/formula_table.h"

#include <QApplication>
#include <QClipboard>
#include <QContextMenuEvent>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMimeData>

#include <numeric>

#include "core/model/text.h"
#include "ui/figures/drawing/formula.h"
#include "ui/figures/tables/cell_drawing.h"
#include "ui/figures/tables/latex.h"
#include "ui/figures/text.h"
#include "ui/widgets/file_dialogs.h"

namespace centrode {
namespace {

constexpr int row_height = 20;

}  // namespace

/// Gives the rows' texts to the keyboard, tool tips and screen readers, when they ask.
class FormulaTable::Model : public QAbstractTableModel {
public:
    explicit Model(FormulaTable* table) : QAbstractTableModel(table), table_(table) {}

    int rowCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(table_->rows_.size());
    }
    int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(table_->shares_.size());
    }

    QVariant data(const QModelIndex& index, int role) const override {
        const std::string& cell =
            table_->rows_[static_cast<Index>(index.row())].cells[static_cast<Index>(index.column())];
        if (role == Qt::ToolTipRole &&
            formula_size(cell, table_font()).width() > table_->columnWidth(index.column()) - 8) {
            return formula_html(cell);
        }
        return role == Qt::DisplayRole ? qt(plain_text(cell)) : QVariant();
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (role == Qt::TextAlignmentRole) {
            return (Qt::AlignVCenter | (section >= table_->first_number_ ? Qt::AlignRight : Qt::AlignLeft))
                .toInt();
        }
        return role == Qt::DisplayRole && orientation == Qt::Horizontal ? table_->headings_.value(section)
                                                                        : QVariant();
    }

    /// Rows that stay keep their selection.
    void take(TableRows rows) {
        const int before = rowCount({});
        const auto after = static_cast<int>(rows.size());
        if (after > before) {
            beginInsertRows({}, before, after - 1);
        } else if (after < before) {
            beginRemoveRows({}, after, before - 1);
        }
        table_->rows_ = std::move(rows);
        if (after > before) {
            endInsertRows();
        } else if (after < before) {
            endRemoveRows();
        }
    }

private:
    FormulaTable* table_;
};

FormulaTable::FormulaTable(const QString& name, const QStringList& headings, std::vector<int> shares)
    : headings_(headings), shares_(std::move(shares)), model_(new Model(this)) {
    setObjectName(name);
    setAccessibleName(name);
    setModel(model_);
    horizontalHeader()->setVisible(!headings.empty());
    horizontalHeader()->setFont(figure_font(11));
    horizontalHeader()->setFixedHeight(row_height);
    horizontalHeader()->setSectionsClickable(false);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    horizontalHeader()->setStretchLastSection(true);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(row_height);
    verticalHeader()->setDefaultSectionSize(row_height);
    setEditTriggers(NoEditTriggers);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setTabKeyNavigation(false);
    setFrameShape(NoFrame);
    setMouseTracking(true);
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, &FormulaTable::row_selected);
}

void FormulaTable::show_rows(TableRows rows, std::optional<Index> lit_link) {
    for (TableRow& row : rows) {
        row.cells.resize(shares_.size());
    }
    if (rows != rows_ || lit_link != lit_link_) {
        lit_link_ = lit_link;
        model_->take(std::move(rows));
        viewport()->update();
    }
}

std::optional<Index> FormulaTable::selected_row() const {
    const QModelIndexList chosen = selectedIndexes();
    return chosen.empty() ? std::nullopt : std::optional(static_cast<Index>(chosen.front().row()));
}

void FormulaTable::fit_height() {
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFixedHeight(row_height * (model_->rowCount({}) + (headings_.empty() ? 0 : 1)));
}

void FormulaTable::paint_row(QPainter& painter, int index) const {
    const Theme theme = Theme::of(palette());
    const TableRow& row = rows_[static_cast<Index>(index)];
    QRect cell(0, rowViewportPosition(index), viewport()->width(), row_height);
    if (selectionModel()->isRowSelected(index) && !row.is_heading) {
        painter.fillRect(cell, theme.tint(theme.accent, 0.15));
    } else if (row.link && row.link == lit_link_) {
        painter.fillRect(cell, theme.tint(theme.link(*row.link), 0.12));
    }
    for (int column = 0; column < model_->columnCount({}) && !isColumnHidden(column); ++column) {
        cell.setRect(columnViewportPosition(column), cell.top(), columnWidth(column), row_height);
        draw_cell(painter, theme, cell, row, static_cast<Index>(column), column >= first_number_);
    }
}

/// Row by row, since Qt's way through a delegate costs more for each cell than its text does.
void FormulaTable::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    for (int row = std::max(rowAt(0), 0);
         row < model_->rowCount({}) && rowViewportPosition(row) < viewport()->height(); ++row) {
        paint_row(painter, row);
    }
}

void FormulaTable::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    const int count = model_->columnCount({}) - (width() < least_whole_width_ ? 1 : 0);
    setColumnHidden(model_->columnCount({}) - 1, width() < least_whole_width_);
    const int total = std::accumulate(shares_.begin(), shares_.begin() + count, 0);
    for (int column = 0; column < count; ++column) {
        setColumnWidth(column, viewport()->width() * shares_[static_cast<Index>(column)] / total);
    }
}

void FormulaTable::mouseMoveEvent(QMouseEvent* event) {
    const int row = rowAt(event->position().toPoint().y());
    Q_EMIT link_pointed_at(row < 0 ? std::nullopt : rows_[static_cast<Index>(row)].link);
}

std::vector<std::string> FormulaTable::headings() const {
    std::vector<std::string> headings;
    for (const QString& heading : headings_) {
        headings.push_back(heading.toStdString());
    }
    return headings;
}

void FormulaTable::copy() const {
    QApplication::clipboard()->setText(
        qt(spreadsheet_text(headings(), rows_, chosen_csv_style().decimal_mark)));
}

void FormulaTable::copy_for_document() const {
    auto* data = new QMimeData;
    data->setHtml(html_table(headings(), rows_));
    data->setText(qt(spreadsheet_text(headings(), rows_, '.')));
    QApplication::clipboard()->setMimeData(data);
}

void FormulaTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy)) {
        copy();
    } else {
        QTableView::keyPressEvent(event);
    }
}

void FormulaTable::contextMenuEvent(QContextMenuEvent* event) {
    QMenu menu(this);
    if (const QModelIndex cell = indexAt(event->pos()); cell.isValid() && offer_quantities) {
        std::vector<std::string> ids = rows_[static_cast<Index>(cell.row())].quantities;
        if (const auto column = static_cast<Index>(cell.column()); column < ids.size()) {
            std::rotate(ids.begin(), ids.begin() + cell.column(), ids.begin() + cell.column() + 1);
        }
        std::erase(ids, "");
        offer_quantities(menu, ids);
        menu.addSeparator();
    }
    menu.addAction(Text::tr("Copy for a spreadsheet"), this, &FormulaTable::copy);
    menu.addAction(Text::tr("Copy for a word processor"), this, &FormulaTable::copy_for_document);
    menu.addAction(Text::tr("Copy as LaTeX"), this,
                   [this] { QApplication::clipboard()->setText(qt(latex_table(headings(), rows_))); });
    menu.exec(event->globalPos());
}

void FormulaTable::leaveEvent(QEvent* /*event*/) {
    Q_EMIT link_pointed_at(std::nullopt);
}

}  // namespace centrode
