#pragma once

#include <QTableWidget>

#include <optional>

#include "core/geometry/vec2.h"
#include "ui/tables/result_tables.h"

namespace centrode {

/// A read-only table whose cells have real subscripts. Ctrl+C or the right button copies it for a
/// spreadsheet.
class FormulaTable : public QTableWidget {
    Q_OBJECT

public:
    /// `shares` are the columns' widths, in proportion. Empty headings hide the header.
    FormulaTable(const QString& name, const QStringList& headings, std::vector<int> shares);

    void show_rows(std::vector<TableRow> rows, std::optional<Index> lit_link = {});

    /// Makes it as tall as its rows, for a page that scrolls as a whole.
    void fit_height();

Q_SIGNALS:
    void link_pointed_at(std::optional<Index> link);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    class Delegate;

    void copy() const;

    std::vector<int> shares_;
    std::vector<TableRow> rows_;
    std::optional<Index> lit_link_;
};

}  // namespace centrode
