#pragma once

#include <QPainter>

#include <memory>

#include "ui/drawing/sheet.h"
#include "ui/drawing/theme.h"
#include "ui/plots/plot_data.h"

class QChart;
class QGraphicsScene;
class QLineSeries;
class QValueAxis;

namespace centrode {

/// Paints a plot, the same way on screen and into a file. Qt Charts draws the curves. The text and the
/// grid are ours: Qt Charts would read names as HTML and cut labels short, and it lays out an axis slowly.
class PlotPainter {
public:
    PlotPainter();
    ~PlotPainter();
    PlotPainter(const PlotPainter&) = delete;
    PlotPainter& operator=(const PlotPainter&) = delete;

    /// `reserved` is room at the right of the heading, for buttons. With `for_cursor`, the legend is short
    /// and left to paint_cursor, which adds the values.
    void paint(QPainter& painter, const Theme& theme, const QRectF& rect, const PlotData& plot,
               bool for_cursor = false, double reserved = 0);

    /// Over the last paint(): a line at x, and each curve's value there.
    void paint_cursor(QPainter& painter, const Theme& theme, const PlotData& plot, double x,
                      const std::vector<double>& values) const;

    /// The inside of the frame in the last paint().
    const QRectF& frame() const { return frame_; }

private:
    Vec2 pixel(const PlotData& plot, Vec2 value, Index axis = 0) const;
    void lay_out(const PlotData& plot, bool for_cursor);
    void paint_chart(QPainter& painter, const Theme& theme, const PlotData& plot);
    void paint_grid(QPainter& painter, const Theme& theme, const PlotData& plot) const;
    void paint_shading(QPainter& painter, const Theme& theme, const PlotData& plot) const;
    void paint_axes(QPainter& painter, const Theme& theme, const PlotData& plot) const;
    void paint_markers(QPainter& painter, const Theme& theme, const PlotData& plot);

    void add_extremes(Sheet& sheet, const PlotData& plot) const;

    /// Returns the number of rows. With no painter it only counts them.
    int paint_legend(QPainter* painter, const Theme& theme, const PlotData& plot,
                     const std::vector<double>* values) const;

    std::unique_ptr<QGraphicsScene> scene_;
    QChart* chart_;
    QValueAxis* x_axis_;
    QValueAxis* y_axis_;
    std::vector<QLineSeries*> series_;
    QRectF rect_;
    QRectF frame_;
    std::vector<QRectF> labels_;  ///< Inside the frame, from top to bottom. The cursor passes behind them.
    double reserved_ = 0;
};

}  // namespace centrode
