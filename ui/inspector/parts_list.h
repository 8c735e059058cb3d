#pragma once

#include <QListWidget>

#include "ui/document/document.h"

namespace centrode {

/// Every part by name, selected together with the canvas.
class PartsList : public QListWidget {
public:
    explicit PartsList(Document& document);

    QSize sizeHint() const override { return {250, 170}; }

private:
    void rebuild();
    void show_selection();

    Document& document_;
    std::vector<Part> parts_;
    QStringList texts_;
};

}  // namespace centrode
