#include "ui/widgets/figure_view.h"

#include <QMouseEvent>

namespace centrode {

FigureView::FigureView(const QString& name, Paint paint) : paint_(std::move(paint)) {
    setObjectName(name);
    setAccessibleName(name);
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
}

void FigureView::paintEvent(QPaintEvent* event) {
    QPainter painter(this);
    const Theme theme = Theme::of(palette());
    painter.setClipRect(event->rect());  // So that a long figure can skip what is out of sight.
    painter.fillRect(rect(), theme.paper);
    marks_ = paint_(painter, theme, rect());
}

void FigureView::resizeEvent(QResizeEvent* /*event*/) {
    if (on_resize) {
        on_resize();
    }
}

void FigureView::mouseMoveEvent(QMouseEvent* event) {
    if (on_hover) {
        on_hover(mark_at(marks_, from_qt(event->position())));
    }
}

void FigureView::mousePressEvent(QMouseEvent* event) {
    if (on_click && event->button() == Qt::LeftButton) {
        on_click(mark_at(marks_, from_qt(event->position())));
    }
}

void FigureView::leaveEvent(QEvent* /*event*/) {
    if (on_hover) {
        on_hover(nullptr);
    }
}

}  // namespace centrode
