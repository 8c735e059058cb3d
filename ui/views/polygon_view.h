#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include "ui/document/document.h"
#include "ui/figures/drawing/polygon_drawing.h"
#include "ui/widgets/underlay.h"
#include "ui/widgets/zoom_view.h"

namespace centrode {

/// A polygon on screen. Until the user zooms or pans, it fills the view, and its scale eases from each
/// position to the next.
class PolygonView final : public ZoomView {
public:
    PolygonView(Document& document, const QString& name);

    /// `room` is what the view is to hold. `caption` says which part of the polygon this is.
    void show_figure(PolygonFigure figure, const Box& room, std::string caption);

    /// Fits the room at once, also after a zoom.
    void fit_now();

    const PolygonFigure& figure() const { return figure_; }

    /// As last painted.
    const std::vector<PlacedLabel>& labels() const { return labels_; }

protected:
    Viewport fitting(const Box& box) const override { return polygon_viewport(rect(), box); }
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    void ease();
    Underlay::Paint plan_underlay();
    void paint(QPainter& painter, const Theme& theme, const Viewport& view, const Scene& scene);

    Document& document_;
    PolygonFigure figure_;
    std::string caption_;
    Box room_;
    Box shown_;  ///< It always holds the room.
    QElapsedTimer clock_;
    QTimer timer_;
    std::vector<Mark> marks_;
    std::vector<PlacedLabel> labels_;
    LabelMemory label_places_;
    Underlay underlay_{*this, [this] { return plan_underlay(); }};
    SceneCopier underlay_scenes_;
};

}  // namespace centrode
