#pragma once

#include <QPointF>
#include <QRectF>

#include "core/geometry/shapes.h"

namespace centrode {

inline QPointF to_qt(Vec2 pixel) {
    return {pixel.x, pixel.y};
}

inline Vec2 from_qt(QPointF pixel) {
    return {pixel.x(), pixel.y()};
}

inline Box box_of(const QRectF& rect) {
    return {{rect.left(), rect.right()}, {rect.top(), rect.bottom()}};
}

/// A world vector as it points on the screen, where y is down. It is its own inverse.
inline Vec2 on_screen(Vec2 vector) {
    return {vector.x, -vector.y};
}

/// Maps world coordinates to the pixels of a rectangle.
struct Viewport {
    QRectF rect;
    Vec2 center;
    double scale = 1;  ///< Pixels for one SI unit.

    Vec2 pixel(Vec2 world) const { return from_qt(rect.center()) + scale * on_screen(world - center); }
    Vec2 world(Vec2 pixel) const { return center + on_screen(pixel - from_qt(rect.center())) / scale; }

    static Viewport fitting(const QRectF& rect, const Box& box, double margin) {
        const double least = box.diagonal() > 0 ? 1e-3 * box.diagonal() : 0.2;
        if (box.empty()) {
            return fitting(rect, {{-0.03, 0.15}, {-0.03, 0.11}}, margin);
        }
        const double width = std::max(rect.width() - 2 * margin, 20.0);
        const double height = std::max(rect.height() - 2 * margin, 20.0);
        return {rect, box.center(),
                std::min(width / std::max(box.x.span(), least), height / std::max(box.y.span(), least))};
    }
};

}  // namespace centrode
