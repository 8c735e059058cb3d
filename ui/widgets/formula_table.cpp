#include "ui/widgets/formula_table.h"

#include <QApplication>
#include <QClipboard>
#include <QContextMenuEvent>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMenu>
#include <QStyledItemDelegate>

#include <numeric>

#include "core/io/results.h"
#include "core/model/text.h"
#include "ui/drawing/formula.h"
#include "ui/drawing/theme.h"
#include "ui/export/export_dialog.h"

namespace centrode {
namespace {

constexpr int row_height = 21;

}  // namespace

class FormulaTable::Delegate : public QStyledItemDelegate {
public:
    explicit Delegate(FormulaTable* table) : QStyledItemDelegate(table), table_(table) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const TableRow& row = table_->rows_[static_cast<Index>(index.row())];
        const Theme theme = Theme::of(option.palette);
        QColor background = index.row() % 2 == 0 ? theme.paper : theme.tint(theme.faint, 0.06);
        if (option.state.testFlag(QStyle::State_Selected)) {
            background = theme.tint(theme.accent, 0.2);
        } else if (row.link && row.link == table_->lit_link_) {
            background = theme.tint(theme.link(*row.link), 0.15);
        }
        painter->fillRect(option.rect, background);
        QColor color = index.column() == 0 && row.link ? theme.link(*row.link) : theme.ink;
        painter->setPen(row.warning ? theme.warning : color);
        const QFont font = figure_font(12);
        const std::string& text = row.cells[static_cast<Index>(index.column())];
        draw_formula(*painter, {option.rect.left() + 6.0, option.rect.center().y() + 0.0},
                     elided(text, font, option.rect.width() - 7), font);
    }

private:
    FormulaTable* table_;
};

FormulaTable::FormulaTable(const QString& name, const QStringList& headings, std::vector<int> shares)
    : shares_(std::move(shares)) {
    setObjectName(name);
    setAccessibleName(name);
    setColumnCount(static_cast<int>(shares_.size()));
    setHorizontalHeaderLabels(headings);
    horizontalHeader()->setVisible(!headings.empty());
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setStretchLastSection(true);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(row_height);
    verticalHeader()->setDefaultSectionSize(row_height);
    setItemDelegate(new Delegate(this));
    setEditTriggers(NoEditTriggers);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setTabKeyNavigation(false);
    setShowGrid(false);
    setFrameShape(NoFrame);
    setMouseTracking(true);
}

void FormulaTable::show_rows(std::vector<TableRow> rows, std::optional<Index> lit_link) {
    rows_ = std::move(rows);
    lit_link_ = lit_link;
    setRowCount(static_cast<int>(rows_.size()));
    for (int row = 0; row < rowCount(); ++row) {
        std::vector<std::string>& cells = rows_[static_cast<Index>(row)].cells;
        cells.resize(shares_.size());
        for (int column = 0; column < columnCount(); ++column) {
            if (item(row, column) == nullptr) {
                setItem(row, column, new QTableWidgetItem);
            }
            const std::string& cell = cells[static_cast<Index>(column)];
            if (const QString text = qt(plain_text(cell)); text != item(row, column)->text()) {
                item(row, column)->setText(text);
                item(row, column)->setToolTip(text.size() > 16 ? formula_html(cell) : QString());
            }
        }
    }
    viewport()->update();
}

void FormulaTable::fit_height() {
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFixedHeight(rowCount() * row_height +
                   (horizontalHeader()->isHidden() ? 0 : horizontalHeader()->sizeHint().height()));
}

void FormulaTable::resizeEvent(QResizeEvent* event) {
    QTableWidget::resizeEvent(event);
    const int total = std::accumulate(shares_.begin(), shares_.end(), 0);
    for (int column = 0; column + 1 < columnCount(); ++column) {
        setColumnWidth(column, viewport()->width() * shares_[static_cast<Index>(column)] / total);
    }
}

void FormulaTable::mouseMoveEvent(QMouseEvent* event) {
    const int row = rowAt(event->position().toPoint().y());
    Q_EMIT link_pointed_at(row < 0 ? std::nullopt : rows_[static_cast<Index>(row)].link);
}

void FormulaTable::copy() const {
    std::vector<std::string> headings;
    for (int column = 0; column < columnCount() && horizontalHeaderItem(column) != nullptr; ++column) {
        headings.push_back(horizontalHeaderItem(column)->text().toStdString());
    }
    QApplication::clipboard()->setText(
        qt(spreadsheet_text(headings, rows_, chosen_csv_style().decimal_mark)));
}

void FormulaTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy)) {
        copy();
    } else {
        QTableWidget::keyPressEvent(event);
    }
}

void FormulaTable::contextMenuEvent(QContextMenuEvent* event) {
    QMenu menu(this);
    menu.addAction("Copy table", this, &FormulaTable::copy);
    menu.exec(event->globalPos());
}

void FormulaTable::leaveEvent(QEvent* /*event*/) {
    Q_EMIT link_pointed_at(std::nullopt);
}

}  // namespace centrode
