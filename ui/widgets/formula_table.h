#pragma once

#include <QMenu>
#include <QTableView>

#include <optional>

#include "ui/figures/tables/result_tables.h"

namespace centrode {

/// A read-only table whose cells have real subscripts. Ctrl+C copies it for a spreadsheet, and the right
/// button also for a word processor or LaTeX.
class FormulaTable : public QTableView {
    Q_OBJECT

public:
    /// `shares` are the columns' widths, in proportion. Empty headings hide the header.
    FormulaTable(const QString& name, const QStringList& headings, std::vector<int> shares);

    void show_rows(TableRows rows, std::optional<Index> lit_link = {});
    const TableRows& rows() const { return rows_; }
    std::optional<Index> selected_row() const;

    /// The columns from this one on hold numbers, which stand at the right.
    void align_numbers(int first_column) { first_number_ = first_column; }

    /// In a narrower table the last column is left out.
    void drop_last_column_below(int width) { least_whole_width_ = width; }

    /// Makes it as tall as its rows, for a page that scrolls as a whole.
    void fit_height();

    /// Adds to the right button's menu, for a row's quantities. That of the cell under the pointer comes
    /// first.
    std::function<void(QMenu&, const std::vector<std::string>&)> offer_quantities;

Q_SIGNALS:
    void link_pointed_at(std::optional<Index> link);
    void row_selected();

protected:
    void resizeEvent(QResizeEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    class Model;

    void paint_row(QPainter& painter, int index) const;
    std::vector<std::string> headings() const;
    void copy() const;
    void copy_for_document() const;

    QStringList headings_;
    std::vector<int> shares_;
    TableRows rows_;
    Model* model_;
    std::optional<Index> lit_link_;
    int first_number_ = std::numeric_limits<int>::max();
    int least_whole_width_ = 0;
};

}  // namespace centrode
