#include "ui/widgets/zoom_view.h"

#include <QMouseEvent>

namespace centrode {
namespace {

constexpr double widest_zoom = 500;  // In and out, from the fitted scale.

}  // namespace

ZoomView::ZoomView(QWidget* parent) : QWidget(parent) {
    setMouseTracking(true);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMinimumSize(160, 120);
}

Viewport ZoomView::viewport() const {
    return fitted_ ? fitting(box_) : Viewport{rect(), moved_.center, moved_.scale};
}

void ZoomView::fit(const Box& box, double margin) {
    box_ = box;
    margin_ = margin;
    fitted_ = true;
    update();
}

void ZoomView::zoom(double factor, Vec2 about_pixel) {
    const double usual = fitting(box_).scale;
    const Vec2 held = viewport().world(about_pixel);
    moved_ = viewport();
    moved_.scale = std::clamp(moved_.scale * factor, usual / widest_zoom, usual * widest_zoom);
    moved_.center += held - moved_.world(about_pixel);
    fitted_ = false;
    update();
}

void ZoomView::pan(Vec2 pixels) {
    moved_ = viewport();
    moved_.center -= on_screen(pixels) / moved_.scale;
    fitted_ = false;
    update();
}

void ZoomView::wheelEvent(QWheelEvent* event) {
    zoom(std::pow(1.2, event->angleDelta().y() / 120.0), from_qt(event->position()));
}

void ZoomView::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::RightButton) {
        grip_ = from_qt(event->position());
    }
}

void ZoomView::mouseMoveEvent(QMouseEvent* event) {
    if (grip_) {
        const Vec2 here = from_qt(event->position());
        pan(here - *grip_);
        grip_ = here;
    }
}

void ZoomView::mouseReleaseEvent(QMouseEvent* /*event*/) {
    grip_.reset();
}

}  // namespace centrode
