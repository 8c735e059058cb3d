#pragma once

#include <QAbstractSlider>

#include "core/simulation/run_event.h"
#include "ui/document/player.h"

namespace centrode {

/// The driver's position over its range. It marks locks, limit positions, change points, and the stretches
/// where a transmission angle is poor. Two brackets set a rotary driver's working range.
class PositionSlider : public QAbstractSlider {
public:
    PositionSlider(Document& document, Player& player);

    /// The x at which this position is drawn.
    double pixel_of(double position) const;

    /// The x of the bracket at the start or the end of the range.
    double bracket_pixel(Index end) const;

    QSize sizeHint() const override { return {300, 36}; }
    QSize minimumSizeHint() const override { return {120, 36}; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    Interval range() const { return document_.shown()->source().range().cycle; }
    /// All that the groove shows, which is more than a working range.
    Interval scale() const;
    double position_at(double x) const;
    bool has_brackets() const;
    std::optional<Index> bracket_at(QPointF pixel) const;
    void move_handle(QPointF pixel);
    void move_bracket(Index end, double x);
    void follow();
    void paint_brackets(Sheet& sheet) const;
    void paint_marks(Sheet& sheet, const Study& study) const;
    void paint_events(Sheet& sheet, const std::vector<RunEvent>& events) const;
    void paint_scale(Sheet& sheet, const Study& study) const;

    Document& document_;
    Player& player_;

    /// A bracket that is being dragged. The groove keeps its scale meanwhile.
    struct Grip {
        Index end;
        Interval scale;
        double offset;  ///< From the pointer to the end of the range, in pixels.
        bool moved = false;
    };
    std::optional<Grip> grip_;
};

}  // namespace centrode
