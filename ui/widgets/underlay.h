#pragma once

#include <QImage>
#include <QWidget>

#include <functional>
#include <memory>

namespace centrode {

/// The slow part of a widget's picture. A second core can paint it while the window paints its other widgets.
class Underlay : public QObject {
    Q_OBJECT

public:
    /// Runs on either thread, while the interface thread does nothing but paint. It must share no cache with
    /// another widget.
    using Paint = std::function<void(QPainter&)>;

    /// `plan` runs on the interface thread. It may give nothing, and the widget then paints for itself.
    Underlay(QWidget& widget, std::function<Paint()> plan);

    /// Asks for a new paint of the widget.
    void update();

    /// For the widget's paintEvent. False if the second core has not begun it.
    bool show_on(QPainter& painter);

private:
    friend class PaintRound;
    struct Job;

    QWidget& widget_;
    std::function<Paint()> plan_;
    std::shared_ptr<Job> job_;
    bool stale_ = false;
};

/// While it lives, a second core works through the underlays that have asked for a paint, in this order.
class PaintRound {
public:
    explicit PaintRound(const QList<Underlay*>& underlays);
    ~PaintRound();
    PaintRound(const PaintRound&) = delete;
    PaintRound& operator=(const PaintRound&) = delete;

private:
    std::vector<std::shared_ptr<Underlay::Job>> jobs_;
};

}  // namespace centrode
