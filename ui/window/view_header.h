#pragma once

#include <QWidget>

#include <functional>
#include <vector>

namespace centrode {

/// The slim bar above a view: its title, or the titles of all the views that share its place, and its
/// buttons.
class ViewHeader : public QWidget {
public:
    struct Tab {
        QString title;
        std::function<void()> choose;  ///< Null for the view's own.
    };

    /// Each action gets a button. `tabs` is asked whenever the header is painted or clicked.
    ViewHeader(const QList<QAction*>& actions, std::function<std::vector<Tab>()> tabs);

    /// Where a tab's title is; empty if there is none such.
    QRect place_of(const QString& title) const;

    std::function<void()> on_double_click;

    QSize sizeHint() const override { return {200, 28}; }
    QSize minimumSizeHint() const override { return {120, 28}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    std::vector<QRect> places(const std::vector<Tab>& tabs) const;

    std::function<std::vector<Tab>()> tabs_;
    int buttons_width_ = 0;
};

}  // namespace centrode
