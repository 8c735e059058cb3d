#pragma once

#include <QListWidget>

#include "ui/document/document.h"

namespace centrode {

/// Every part by name under the heading of its kind, selected together with the canvas. A click on a heading
/// folds its group. A link that is dragged to another place takes that number.
class PartsList : public QListWidget {
public:
    explicit PartsList(Document& document);

    QSize sizeHint() const override { return {220, 170}; }

    struct Entry {
        std::optional<Part> part;  ///< Nothing for a heading.
        QString text;
        QString icon;  ///< Empty for a link, which has its color.

        bool operator==(const Entry&) const = default;
    };

protected:
    void changeEvent(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void rebuild();
    void fill();
    void fold();
    void show_selection();

    Document& document_;
    std::vector<Entry> entries_;
    QSet<QString> folded_;
    std::optional<Index> held_link_;
    Index new_place_ = 0;  ///< The index that the held link would get.
};

}  // namespace centrode
