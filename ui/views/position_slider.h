#pragma once

#include <QAbstractSlider>

#include "ui/document/player.h"

namespace centrode {

/// The driver's position over its range. It marks locks, limit positions, change points, and the stretches
/// where a transmission angle is poor.
class PositionSlider : public QAbstractSlider {
public:
    PositionSlider(Document& document, Player& player);

    /// The x at which this position is drawn.
    double pixel_of(double position) const;

    QSize sizeHint() const override { return {300, 36}; }
    QSize minimumSizeHint() const override { return {120, 36}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    Interval range() const { return document_.shown()->source().range().cycle; }
    void follow();
    void paint_marks(Sheet& sheet, const Study& study) const;
    void paint_scale(Sheet& sheet, const Study& study) const;

    Document& document_;
    Player& player_;
};

}  // namespace centrode
