#pragma once

#include <QWidget>

#include "core/geometry/vec2.h"
#include "ui/figures/plots/plot_painter.h"

namespace centrode {

/// The error of some designs against their least transmission angle. A click takes the nearest.
class TradeChart : public QWidget {
public:
    TradeChart();

    /// Each is (transmission angle, relative error).
    void show_designs(std::vector<Vec2> designs, std::optional<Vec2> chosen);

    /// Where a design is drawn.
    Vec2 pixel_of(Vec2 design) const;

    std::function<void(Index)> on_click;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;

private:
    std::vector<Vec2> designs_;
    std::optional<Vec2> chosen_;
    PlotAxis angles_;
    PlotAxis errors_;
};

}  // namespace centrode
