#pragma once

#include <QTabWidget>

#include "ui/panels/panel.h"

namespace centrode {

/// The side panels, one in front at a time.
class ResultsTabs : public QTabWidget {
public:
    explicit ResultsTabs(Document& document);

    struct Page {
        std::string key;  ///< As in a document's "view".
        QString title;
        Panel* panel;
    };

    const std::vector<Page>& pages() const { return pages_; }
    const Page& current_page() const;

    /// An unknown key is ignored.
    void show_page(const std::string& key);
    void export_current();

    QSize sizeHint() const override { return {420, 600}; }

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void tell_canvas();

    Document& document_;
    QTabWidget* forces_;
    std::vector<Page> pages_;
};

}  // namespace centrode
