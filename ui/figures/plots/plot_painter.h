#pragma once

#include <QPainter>

#include <memory>

#include "ui/figures/drawing/sheet.h"
#include "ui/figures/drawing/theme.h"
#include "ui/figures/plots/plot_data.h"
#include "ui/figures/plots/plot_heading.h"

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
                      const std::vector<double>& values);

    /// What the last cursor said of the values that were off the plot.
    const std::vector<PlacedLabel>& cursor_labels() const { return cursor_labels_; }

    /// The inside of the frame in the last paint().
    const QRectF& frame() const { return frame_; }

private:
    Vec2 pixel(const PlotData& plot, Vec2 value, Index axis = 0) const;
    void lay_out(const PlotData& plot, bool for_cursor);
    void paint_chart(QPainter& painter, const PlotData& plot);
    void paint_grid(QPainter& painter, const Theme& theme, const PlotData& plot) const;
    void paint_shading(QPainter& painter, const Theme& theme, const PlotData& plot) const;
    void paint_axes(QPainter& painter, const Theme& theme, const PlotData& plot) const;
    void paint_markers(QPainter& painter, const Theme& theme, const PlotData& plot);

    void add_extremes(Sheet& sheet, const PlotData& plot) const;

    HeadingRoom heading_room() const { return {rect_, reserved_}; }

    std::unique_ptr<QGraphicsScene> scene_;
    QChart* chart_;
    QValueAxis* x_axis_;
    QValueAxis* y_axis_;
    std::vector<QLineSeries*> series_;
    QRectF rect_;
    QRectF frame_;
    std::vector<PlacedLabel>
        labels_;  ///< Inside the frame, from top to bottom. The cursor passes behind them.
    std::vector<PlacedLabel> cursor_labels_;
    std::vector<QPen> pens_;
    double reserved_ = 0;
    bool compact_ = false;
};

}  // namespace centrode
