#pragma once

#include <QWidget>

#include <functional>

#include "ui/figures/drawing/sheet.h"

namespace centrode {

/// Shows whatever a function paints, and tells which of its marks is pointed at or clicked.
class FigureView : public QWidget {
public:
    using Paint = std::function<std::vector<Mark>(QPainter&, const Theme&, const QRectF&)>;

    FigureView(const QString& name, Paint paint);

    /// Null for none.
    std::function<void(const Mark*)> on_hover;
    std::function<void(const Mark*)> on_click;
    std::function<void()> on_resize;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    Paint paint_;
    std::vector<Mark> marks_;
};

}  // namespace centrode
