#pragma once

#include <QPainter>

#include <string>
#include <vector>

#include "ui/drawing/theme.h"
#include "ui/drawing/viewport.h"

namespace centrode {

/// In pixels.
struct Label {
    std::string text;
    Vec2 anchor;
    QColor color;
    Vec2 toward{0.7, -0.7};  ///< The side that it would rather be on.
    double gap = 7;
    int priority = 0;  ///< Higher ones are placed first. Below zero, it is left out if there is no room.
    int size = 12;
    bool bold = false;
};

/// Collects a figure's labels, and puts each where it hides the least.
class Labels {
public:
    void add(Label label) { labels_.push_back(std::move(label)); }
    void avoid(const Segment& line) { lines_.push_back(line); }
    void avoid(const QRectF& area) { areas_.push_back(area); }

    /// How much text in this area would hide: 1.5 for each line, and 8 or more for each symbol or text.
    double crowding(const QRectF& rect) const;

    /// Returns where the labels went.
    std::vector<QRectF> draw(QPainter& painter, const Theme& theme, const QRectF& bounds);

private:
    struct Place {
        QRectF rect;
        double cost = infinity;
        bool crowded = false;
        bool far = false;
    };

    double area_cost(const QRectF& rect) const;
    double line_cost(const QRectF& rect, double enough = infinity) const;
    Place best_place(const Label& label, const QRectF& bounds) const;

    std::vector<Label> labels_;
    std::vector<Segment> lines_;
    std::vector<QRectF> areas_;
};

}  // namespace centrode
