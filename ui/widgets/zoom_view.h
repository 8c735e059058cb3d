#pragma once

#include <QWidget>

#include "ui/figures/drawing/viewport.h"

namespace centrode {

/// A drawing that the wheel zooms about the pointer and the middle button pans. Until then it stays fitted.
class ZoomView : public QWidget {
public:
    explicit ZoomView(QWidget* parent = nullptr);

    Viewport viewport() const;

    /// Fits this box, now and whenever the widget is resized.
    void fit(const Box& box, double margin);
    bool fitted() const { return fitted_; }

    void zoom(double factor, Vec2 about_pixel);
    void pan(Vec2 pixels);

protected:
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

    virtual Viewport fitting(const Box& box) const { return Viewport::fitting(rect(), box, margin_); }

    bool panning() const { return grip_.has_value(); }

private:
    Box box_;
    double margin_ = 0;
    bool fitted_ = true;
    Viewport moved_;
    std::optional<Vec2> grip_;
};

}  // namespace centrode
